/* The values of a JSON or CSV body, and what closes it. */
#ifndef ENCODE_VALUES_H
#define ENCODE_VALUES_H

#include "request/request.h"
#include "text/finder.h"

enum {
    VALUES_LONGEST = DECIMAL_LONGEST + sizeof "],[" - 1, /* One value and what follows it. */
    VALUES_SLACK = DECIMAL_SLACK + sizeof "]]}\n",
};

typedef struct values_writer {
    variate_dtype dtype;
    decimal_finder *find; /* NULL for whole numbers. */
    bool json, rows;
    size_t width, column;
} values_writer;

values_writer values_start(const request *checked, size_t width);

/* The most that one value and what follows it can take; not above VALUES_LONGEST. */
size_t values_longest(const values_writer *self);

/* Opens the values. With `empty`, also closes the body. */
char *values_open(const values_writer *self, char *out, bool empty);

/*
 * Writes `count` > 0 values and returns the end; `last` closes the body after them. `out` needs
 * room for count * values_longest + VALUES_SLACK bytes.
 */
char *values_write(values_writer *self, char *out, const void *values, size_t count, bool last);

#endif
