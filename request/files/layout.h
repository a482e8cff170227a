/* Finds the title, the headings and the index of delimited text. */
#ifndef FILES_LAYOUT_H
#define FILES_LAYOUT_H

#include "files/table.h"

/* These two, in turn, are for a table that has its cells. Between them, `top` may be moved. */
bool layout_find_top(table *self);
bool layout_find_headings(table *self);

/* In their place, if the headings are known to be in `row`. */
bool layout_find_under(table *self, size_t row);

/* Whether `row` lies under a name for each of its cells, and so holds values. */
bool layout_is_headed(const grid *cells, size_t row);

#endif
