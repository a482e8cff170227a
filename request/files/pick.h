/* Chooses the cells of a table that are a parameter's value, and reads them. */
#ifndef FILES_PICK_H
#define FILES_PICK_H

#include "files/table.h"
#include "input/array.h"

/* One column, as a list. */
bool pick_column(table *self, size_t column, const variate_parameter *parameter, array *out);

/*
 * All the numbers: one row or column as a list, and more as a matrix. Unless `named`, nothing says
 * that the table is meant for this parameter, so headed columns such as id,expected are refused.
 */
bool pick_all(table *self, const variate_parameter *parameter, bool named, array *out);

/* The columns that chosen_find has listed. */
bool pick_chosen(table *self, const variate_parameter *parameter, array *out);

#endif
