/*
 * The standard gamma, with density x^(a-1) e^-x / Gamma(a).
 *
 * A value is kept in two parts, core * e^(boost / a). For a >= 1 the core is the value and the
 * boost is 0. Below 1 the core has shape a + 1 and the boost is ln U (Stuart, 1962). So a law can
 * take ratios of values that by themselves would underflow.
 */
#ifndef SAMPLERS_CONTINUOUS_GAMMA_H
#define SAMPLERS_CONTINUOUS_GAMMA_H

#include "kernel/settle.h"
#include "law/setup.h"
#include "math/exp.h"
#include "samplers/continuous/ziggurat.h"

enum { GAMMA_SUPPLIES = ZIGGURAT_SUPPLIES + 2 };

/* From this shape on a core is its shape to the bit, so it stands in for an infinite one. */
#define GAMMA_ENDLESS 0x1p999

/*
 * Each reads a part of the GAMMA_SUPPLIES supplies from `supply` on, and makes at most a block's
 * worth. A shape may be 0, whose values are all 0. Under a method `each`, a core depends on its own
 * shape and position alone.
 */
void gamma_cores(struct operand shapes, const struct block *block, unsigned supply, size_t count,
                 double *out) SIMD_SYMBOL(gamma_cores);

/* The same, but sqrt(a / core). */
void gamma_roots(struct operand shapes, const struct block *block, unsigned supply, size_t count,
                 double *out) SIMD_SYMBOL(gamma_roots);

static inline bool gamma_is_boosted(struct operand shapes, size_t count)
{
    return operand_meets(shapes, count, 0, 1);
}

/* Writes boost * unit / a: with a unit of 1, the logarithm of the core's factor. */
void gamma_boosts(struct operand shapes, struct operand units, const struct block *block,
                  unsigned supply, size_t count, double *out) SIMD_SYMBOL(gamma_boosts);

/* Whole values: core * scale / rate * e^(boost / a), which underflows only if the result does. */
void gamma_fill(struct operand shapes, struct operand scales, struct operand rates,
                const struct block *block, unsigned supply, size_t count, double *out)
    SIMD_SYMBOL(gamma_fill);

/* Any number of cores, each of its own shape, from the pairs of one supply. See settle.h. */
void gamma_cores_from_pairs(const double *shapes, const struct block *block, unsigned supply,
                            size_t count, double *out) SIMD_SYMBOL(gamma_cores_from_pairs);

/* A core for each lane's own shape, parameter 0. */
attempt_fn gamma_core_attempt SIMD_SYMBOL(gamma_core_attempt);

/* Rarely passed: the law is sub-gamma, so P(X > a + sqrt(2 a t) + t) <= e^-t. */
SIMD_INLINE vf gamma_reach(vf shape)
{
    return shape + sqrt(2 * RARE_EXPONENTIAL) * vf_sqrt(shape) + RARE_EXPONENTIAL;
}

/* ln(a / X) rarely passes this, by Chernoff's bound P(X < r a) <= (r e)^a. */
SIMD_INLINE vf gamma_log_inverse_reach(vf shape)
{
    return 1 + RARE_EXPONENTIAL / shape;
}

#endif
