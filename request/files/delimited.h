/*
 * Cuts delimited text into cells, and finds out what delimits it. libcsv would need to be told the
 * separator, knows neither comments nor runs of spaces, and copies every cell.
 */
#ifndef FILES_DELIMITED_H
#define FILES_DELIMITED_H

#include "files/grid.h"

typedef struct dialect {
    char separator;         /* A space stands for any run of spaces and tabs. */
    bool may_be_decimals;   /* It has lines such as 1,5 that could each be one number, too. */
    bool may_be_groups;     /* The same for lines such as 1,250.75 under one heading. */
    bool hash_was_label;    /* A line that starts with '#' was taken for a row. */
    bool hash_may_be_label; /* One that looks like a row was taken for a comment. */
    bool comment_is_row_0;  /* The comment above the first row, where NumPy puts headings. */
} dialect;

/* `may_be_column` is false if one column of fractions could not be what is wanted. */
dialect delimited_guess(span text, bool may_be_column);

/* A separator that gives more rows equally many cells than that of `guess` does; or `guess`. */
dialect delimited_guess_by_rows(span text, dialect guess);

/* Adds the rows of the grid's file, but for comments and empty rows. */
bool delimited_split(grid *cells, dialect *style);

#endif
