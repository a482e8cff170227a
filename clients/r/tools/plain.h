/* The parameters of a plain call (see docs/streams.md), from R's values to the library's. */
#ifndef R_PLAIN_H
#define R_PLAIN_H

#include <Rinternals.h>

#include "variate.h"

enum { PLAIN_MOST_ARGUMENTS = 8 };

/* False unless `x` is one integer or double, of no class, and is not NA. */
bool plain_number(SEXP x, double *number);

/* Likewise, from 0 and below 2^53. It is rounded down. */
bool plain_count(SEXP x, uint64_t *count);

/*
 * The parameters as a run records them, which is as `recorded` in R/streams.R does; or
 * R_NilValue if that takes more than turning short vectors to doubles. With `singles`, each must be
 * one number, and may have any attribute but a class.
 */
SEXP plain_parameters(SEXP given, bool singles);

/*
 * Gives `spec` the `law`, and those `parameters` as its method and its `arguments`. False
 * if one needs the request floor: it is no name of the catalogue's own, or needs reading.
 */
bool plain_arguments(const variate_distribution *law, SEXP parameters,
                     variate_argument arguments[PLAIN_MOST_ARGUMENTS], variate_spec *spec);

#endif
