/* A square table whose first column repeats its first row, as a covariance's labels do. */
#ifndef FILES_REPEATED_H
#define FILES_REPEATED_H

#include "files/grid.h"

/* Whether `row` and the first column below it are the same labels, though some are numbers. */
bool repeated_labels(const grid *cells, size_t row);

#endif
