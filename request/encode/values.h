/* The values of a JSON or CSV body, and the text around them. */
#ifndef ENCODE_VALUES_H
#define ENCODE_VALUES_H

#include "encode/nesting.h"
#include "parse/checked.h"
#include "text/digit_dispatch.h"

enum {
    VALUES_LONGEST = DECIMAL_LONGEST + NESTING_LONGEST, /* One item and what follows it. */
    VALUES_SLACK = DECIMAL_SLACK + sizeof "]]}\n",
};

typedef struct values_writer {
    variate_dtype dtype;
    decimal_finder *find;         /* NULL for whole numbers. */
    const variate_model *records; /* A model whose columns are not all f64; or NULL. */
    bool json;
    nesting nesting;

    /* Items that hold no value, and come first: CSV's column names, or JSON's empty arrays. */
    uint64_t blanks, blanks_written;
    const char *last_column; /* Its name, if that is not a number's. */
} values_writer;

/* `lengths` is the shape of the whole answer. `model` may be NULL; its names are the head's. */
void values_start(values_writer *self, const request *checked, const variate_model *model,
                  const shape *lengths);

/* The most that one item and what follows it can take; not above VALUES_LONGEST. */
size_t values_longest(const values_writer *self);

/* Opens the values. If there are no items, it also closes the body. */
char *values_open(const values_writer *self, char *out);

/* Goes on at this value, and so past the blanks unless it is the first. */
void values_move(values_writer *self, uint64_t value);

/*
 * Each writes `count` > 0 items and returns the end; `last` closes the body after them. `out` needs
 * room for count * values_longest + VALUES_SLACK bytes.
 */
char *values_write_blanks(values_writer *self, char *out, size_t count);
char *values_write(values_writer *self, char *out, const void *values, size_t count, bool last);

#endif
