/* Both tails of a law to their own precision: closed forms by MPFR, and counts by R's library. */
#ifndef TESTS_EXACT_TAILS_H
#define TESTS_EXACT_TAILS_H

#include "recipe.h"

enum { BELOW, ABOVE };

/* P(X <= x) and P(X > x), for a law that is no constant. Fails the test if it is not known here. */
void exact_tails(const recipe *request, double x, double tails[2]);

#endif
