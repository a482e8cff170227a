/* A model's rows, as R's columns. */
#ifndef R_FRAME_H
#define R_FRAME_H

#include <Rinternals.h>

#include "request.h"

/* Whether each holds whole numbers. */
SEXP frame_wholes(const variate_model *model);

/* A named list of doubles; or NULL if a whole number is beyond 2^53 in size. */
SEXP frame_read(answer *body);

#endif
