/*
 * A law between two bounds. Its value is the law's quantile at B + U M, where B is the chance below
 * the range and M that of the range. bounded/ finds those for each entry, and this makes values.
 */
#ifndef POINTS_BOUNDED_H
#define POINTS_BOUNDED_H

#include "kernel/points.h"
#include "law/law.h"
#include "law/plan.h"
#include "simd/simd.h"

/*
 * The operands of a range. Without the law's `quantile`, BELOW and MASS count steps of U. A MASS of
 * 0 marks a range so narrow that a value's share of it is taken as a cubic in v = U - 1/2:
 * U + (v^2 - 1/4) (BELOW + ABOVE v).
 */
enum { RANGE_LOW, RANGE_HIGH, RANGE_BELOW, RANGE_ABOVE, RANGE_MASS, RANGE_OPERANDS };

struct bounded {
    struct points points;      /* Where the law's own sampler gets its uniforms. */
    const struct block *outer; /* And where those come from in turn. */
    struct plan law;           /* The law's own, but for its state. */
    const void *state;
    quantile_fn *quantile; /* NULL if the range was found by a search. */
    variate_dtype dtype;
    double largest;
    struct operands range;
};

/* Writes a block's values, moved, scaled and inside their bounds. */
typedef void bounded_sample_fn(struct bounded *self, const struct block *block, size_t count,
                               double *out);
bounded_sample_fn bounded_sample SIMD_SYMBOL(bounded_sample);

#endif
