/* The value of PARAMETER.column: headings, or numbers from 1, with commas between them. */
#ifndef FILES_COLUMNS_H
#define FILES_COLUMNS_H

#include "files/file.h"
#include "files/label.h"

enum { COLUMNS_MOST = 64 };

typedef struct column_name {
    label heading;
    uint64_t number; /* 0 if it can only be a heading. */
} column_name;

typedef struct column_names {
    size_t count;
    column_name each[COLUMNS_MOST];
} column_names;

/* Reads the file's `columns`. A number in quotes is a heading, except in a JSON array. */
bool columns_read(const file *source, column_names *out);

/* Refuses a number beyond the `width` columns that there are. Returns false. */
bool columns_refuse_number(const file *source, uint64_t number, uint64_t width);

#endif
