/* The options that any law with a quantile takes as numbers or lists: id, u and the bounds. */
#ifndef GENERATOR_EXTRAS_H
#define GENERATOR_EXTRAS_H

#include "bounded/bounds.h"
#include "generator/kernels.h"
#include "points/listed.h"

enum extra { EXTRA_ID, EXTRA_U, EXTRA_AT_LEAST, EXTRA_AT_MOST, EXTRA_COUNT };

enum { NAME_MOST_BYTES = 64 };

struct extras {
    variate_argument of[EXTRA_COUNT]; /* The name is NULL unless it was given. */
    size_t entries;                   /* In each list, the law's too; 0 if there is none. */
    bool empty;                       /* There are lists, but they have no entries. */
    struct listed listed;             /* The ids, or the given uniforms. */
    struct bounds *bounds;            /* NULL without any. */
};

static inline bool extras_wanted(const variate_options *options)
{
    return options->id || options->u || options->at_least || options->at_most;
}

/* Refuses a name that is too long or short, or that would have no use. */
variate_status extras_check_name(const struct setup *setup);

/*
 * Refuses what does not go together, and makes setup->method a quantile: `direct` if the law has
 * it, unless the caller `named` a method.
 */
variate_status extras_choose_method(struct setup *setup, bool named);

/* After the law's own lists. Unless those are deferred, it checks the entries too. */
variate_status extras_bind(struct setup *setup, struct extras **made);

/* Refuses the first of `count` entries that is outside its domain. */
variate_status extras_check(struct setup *setup, const struct extras *extras, size_t count);

/* Makes extras->bounds, if there is a bound and a value to keep within it. */
variate_status extras_start_bounds(struct setup *setup, const struct kernels *kernels,
                                   const struct key *key, struct extras *extras);

/* The source of uniforms for the finished plan, if there are ids or given uniforms; else NULL. */
struct points *extras_source(const struct setup *setup, const struct kernels *kernels,
                             struct extras *extras);

#endif
