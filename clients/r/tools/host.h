/* What the process around us has chosen: where values are made, and how arithmetic rounds. */
#ifndef R_HOST_H
#define R_HOST_H

#include <Rinternals.h>
#include <stdbool.h>

void host_start(void);

/* The id of this process if it is a fork of the one that loaded the package, and else 0. */
int host_fork(void);

/* `daemon` is list(url, token), as in R/daemon.R. */
bool host_wants_engine(SEXP daemon);

/* Whether arithmetic rounds to nearest and keeps subnormals. */
bool host_rounds_as_usual(void);

/* Sets that mode, and gives the one before it for host_restore_mode. */
SEXP host_enter_mode(void);
SEXP host_restore_mode(SEXP saved);

#endif
