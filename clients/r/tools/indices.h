/* The short cut for sample.int. It makes the calls that next_indices in R/sample.R makes. */
#ifndef R_INDICES_H
#define R_INDICES_H

#include <Rinternals.h>

void indices_start(void);

/* Indices from 1; or NULL for a call that it leaves to R. */
SEXP indices_next(SEXP self, SEXP n, SEXP size, SEXP replace, SEXP prob);

#endif
