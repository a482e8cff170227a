/* Finds the columns that PARAMETER.column names. What the others hold does not matter. */
#ifndef FILES_CHOSEN_H
#define FILES_CHOSEN_H

#include "files/table.h"

/* For a table that has its cells. It finds the rows of values too, unless JSON's labels gave them.
 */
bool chosen_find(table *self);

#endif
