/*
 * The open cursors of the runs that were read last. They are only a cache, so a generator holds no
 * pointer: it can be saved, copied or dropped like any R value.
 */
#ifndef R_CURSORS_H
#define R_CURSORS_H

#include <Rinternals.h>

#include "cursor.h"

/* A place in a run. */
typedef struct place {
    const char *law;
    SEXP name;       /* A symbol. */
    SEXP parameters; /* From plain_parameters. Those of one run are one object. */
    variate_seed seed;
    uint64_t stream, offset;
} place;

void cursors_start(void);
void cursors_stop(void);

/* Good until R code runs. NULL if the call needs the request floor. */
cursor *cursors_at(const place *wanted);

#endif
