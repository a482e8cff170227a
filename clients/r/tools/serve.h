/* One request, answered in this process as a daemon would answer it. */
#ifndef R_SERVE_H
#define R_SERVE_H

#include <Rinternals.h>

/*
 * `arrays` is a named list of doubles or raw files, and `shapes` has the dimensions of each as
 * doubles. `threads` is 0 for the default, and `move` NULL or a location and a scale. Gives the
 * `refusal`, or else the answer as `request` in R/request.R has it.
 */
SEXP serve_request(SEXP path, SEXP query, SEXP arrays, SEXP shapes, SEXP threads, SEXP move);

/* The catalogue's `name` for a law, and every name of its `per_value` parameters; or NULL. */
SEXP serve_law(SEXP name);

#endif
