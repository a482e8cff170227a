/* The ranges of a law that offers only its sampler. */
#ifndef BOUNDED_BY_SEARCH_H
#define BOUNDED_BY_SEARCH_H

#include "bounded/run.h"

variate_status by_search_find(const struct run *run);

#endif
