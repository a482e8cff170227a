/* The ranges of a law that offers its `tails` and `quantile`. */
#ifndef BOUNDED_BY_TAILS_H
#define BOUNDED_BY_TAILS_H

#include "bounded/run.h"

variate_status by_tails_find(const struct run *run);

#endif
