/* Finds the title, the headings and the index of delimited text. */
#ifndef FILES_LAYOUT_H
#define FILES_LAYOUT_H

#include "files/table.h"

/* Reads the table's file. `may_be_column` is as for delimited_guess. */
bool layout_read(table *self, bool may_be_column);

#endif
