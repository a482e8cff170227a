/* The values of a JSON or CSV body, and what closes it. */
#ifndef ENCODE_TEXT_H
#define ENCODE_TEXT_H

#include "encode/decimal.h"
#include "request/request.h"

enum {
    TEXT_LONGEST = DECIMAL_LONGEST + sizeof "],[" - 1, /* One value and what follows it. */
    TEXT_SLACK = DECIMAL_SLACK + sizeof "]]}\n",
};

typedef struct text_writer {
    variate_dtype dtype;
    decimal_finder *find; /* NULL for whole numbers. */
    bool json, rows;
    size_t width, column;
} text_writer;

text_writer text_start(const request *checked, size_t width);

/* The most that one value and what follows it can take; not above TEXT_LONGEST. */
size_t text_longest(const text_writer *self);

/* Opens the values. With `empty`, also closes the body. */
char *text_open(const text_writer *self, char *out, bool empty);

/*
 * Writes `count` > 0 values and returns the end; `last` closes the body after them. `out` needs
 * room for count * text_longest + TEXT_SLACK bytes.
 */
char *text_write(text_writer *self, char *out, const void *values, size_t count, bool last);

#endif
