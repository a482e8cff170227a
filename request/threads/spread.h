/* Light pieces that have their places already, so that a crew can make them in any order. */
#ifndef THREADS_SPREAD_H
#define THREADS_SPREAD_H

#include "threads/crew.h"

/* Makes the pieces from `first` to before `end`; false if it broke off. */
typedef bool spread_make_fn(const void *context, void *maker, uint64_t first, uint64_t end);

/*
 * Makes them all, with `maker` on this thread, and leaves no helper running. Gives the first piece
 * that may be missing, which is the job's count if none is.
 */
uint64_t spread_run(crew *helpers, spread_make_fn *make, const void *context, void *maker);

#endif
