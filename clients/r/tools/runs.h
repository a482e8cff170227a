/*
 * The short cut for plain calls in this process: the next rows of a run, by the rule of
 * docs/streams.md. `self` is the environment of R/streams.R, and moves only once all values are
 * made. Each function gives NULL for a call that it leaves to R, which has the words for it.
 */
#ifndef R_RUNS_H
#define R_RUNS_H

#include <Rinternals.h>

void runs_start(void);

/* The values of a law whose parameters are the single `numbers`. */
SEXP runs_values(SEXP self, SEXP law, SEXP n, SEXP numbers);

/* The values, row after row, of a law whose `parameters` may be lists. */
SEXP runs_flat(SEXP self, SEXP law, SEXP n, SEXP parameters);

/* The `values` and their `shape`. For `unused`, see next_rows in R/streams.R. */
SEXP runs_rows(SEXP self, SEXP law, SEXP name, SEXP parameters, SEXP unused, SEXP n);

/* Scaled standard values. `numbers` are those of rnorm, runif or rexp, as `law` says. */
SEXP runs_scaled(SEXP self, SEXP law, SEXP parameters, SEXP numbers, SEXP unused, SEXP n);

#endif
