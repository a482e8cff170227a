/* `variated get`: an answer's body on standard output, with no server. */
#ifndef GET_H
#define GET_H

#include "request.h"

/*
 * `target` is a path and query, or a whole URL whose host is ignored; `words` are as in operands.h.
 * Errors and progress go to standard error. Returns the exit status. variate_init must have been
 * called.
 */
int get_run(const char *target, char *const *words, const request_host *host);

#endif
