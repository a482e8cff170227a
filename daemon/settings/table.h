/* The one list of settings, which flags, the environment, the file and the help all go by. */
#ifndef SETTINGS_TABLE_H
#define SETTINGS_TABLE_H

#include "settings/kinds.h"
#include "text/names.h"

/* Where a value was given. `place` starts any message about it: "FILE:LINE", "--max-n". */
typedef struct table_origin {
    settings_source source;
    const char *place;
} table_origin;

void table_set_defaults(settings *out);

/* Letter case, '-' and '_' do not matter. */
const setting *table_find(span name);

/* Each gives false, with the error filled in. */
bool table_refuse_name(span name, const char *place, settings_error *error);
__attribute__((format(printf, 3, 4))) bool table_refuse(settings_error *error, const char *place,
                                                        const char *format, ...);

/* Keeps a warning on a value that has just been assigned. `why` is words to follow `text`. */
void table_doubt(settings *self, const setting *entry, const char *place, span text,
                 const char *why);

/* Sources must be applied in rising order of precedence. */
bool table_assign(settings *self, const setting *entry, span text, table_origin origin,
                  settings_error *error);

#endif
