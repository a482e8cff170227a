/* Requests with a parameter for each value, spread over a law's whole domain. */
#ifndef TESTS_SPREAD_H
#define TESTS_SPREAD_H

#include "grid.h"

/*
 * Visits, for each law that takes lists, requests whose lists hold all its points in the grid and
 * many wild ones. There is a request for each set of parameters that can be in force together.
 */
void spread_each(grid_visitor *visit);

size_t spread_entries(const recipe *lists);

/* The same request with the single numbers of one entry. It borrows, so just `free` it. */
recipe *spread_single(const recipe *lists, size_t entry);

/* Sets an entry of one of the lists from a real or whole argument. */
void spread_set(variate_argument *list, size_t entry, const variate_argument *single);

#endif
