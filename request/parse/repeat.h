/* A name that is sent again: harmless, the next entry of a list, or a contradiction. */
#ifndef PARSE_REPEAT_H
#define PARSE_REPEAT_H

#include "parse/checked.h"
#include "text/names.h"

typedef enum field_source { FIELD_IN_QUERY, FIELD_IN_FORM, FIELD_IN_JSON } field_source;

/* How a field was sent. It is a copy, since the client's text may be gone when it comes again. */
typedef struct spelling {
    names_word name;
    field_source source;
    bool one_entry; /* A list that may be coming entry by entry. */
    char value[sizeof(quotation)];
    size_t value_length;
} spelling;

void repeat_spell(spelling *out, span name, span value, field_source source);

/* Two values of one parameter, which are `equal` or not. `takes_list` if it may be a list. */
bool repeat_check(request *out, const char *name, bool takes_list, bool equal,
                  const spelling *first, const spelling *second, problem *why);

/* A second argument for the parameter of argument `index`. It is not kept. */
bool repeat_argument(request *out, size_t index, const variate_argument *again,
                     const spelling *first, const spelling *second, problem *why);

#endif
