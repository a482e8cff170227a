/*
 * The standard gamma, with density x^(a-1) e^-x / Gamma(a).
 *
 * A value is kept in two parts, core * e^(boost / a). For a >= 1 the core is the value and the
 * boost is 0. Below 1 the core has shape a + 1 and the boost is ln U (Stuart, 1962). So a law can
 * take ratios of values that by themselves would underflow.
 */
#ifndef SAMPLING_GAMMA_H
#define SAMPLING_GAMMA_H

#include "law/setup.h"
#include "math/scalar.h"
#include "sampling/settle.h"
#include "sampling/ziggurat.h"

enum { GAMMA_SUPPLIES = ZIGGURAT_SUPPLIES + 2 };

struct gamma {
    double shape, d, c; /* d and c are the core's, named as in Marsaglia and Tsang's paper. */
};

/* `shape` may be 0, whose values are all 0. */
static inline struct gamma gamma_of_shape(double shape)
{
    double d = shape < 1 ? shape + 2.0 / 3 : shape - 1.0 / 3;
    return (struct gamma){.shape = shape, .d = d, .c = 1 / (3 * sqrt(d))};
}

static inline bool gamma_is_boosted(const struct gamma *gamma)
{
    return gamma->shape < 1;
}

/* Each reads a part of the GAMMA_SUPPLIES supplies from `supply` on. At most a block's worth. */
void gamma_cores(const struct gamma *gamma, const struct block *block, unsigned supply,
                 size_t count, double *out) SIMD_SYMBOL(gamma_cores);

/* Writes boost * weight: with a weight of 1 / a, the logarithm of the core's factor. */
void gamma_boosts(const struct gamma *gamma, const struct block *block, unsigned supply,
                  size_t count, double weight, double *out) SIMD_SYMBOL(gamma_boosts);

/* Whole values, as core * scale / rate * e^(boost / a), which underflows only if the result does.
 */
void gamma_fill(const struct gamma *gamma, double scale, double rate, const struct block *block,
                unsigned supply, size_t count, double *out) SIMD_SYMBOL(gamma_fill);

/* A core for each lane's own shape, parameter 0. */
attempt_fn gamma_core_attempt SIMD_SYMBOL(gamma_core_attempt);

/* Rarely passed: the law is sub-gamma, so P(X > a + sqrt(2 a t) + t) <= e^-t. */
static inline double gamma_reach(double shape)
{
    return shape + sqrt(2 * RARE_EXPONENTIAL) * sqrt(shape) + RARE_EXPONENTIAL;
}

/* ln(a / X) rarely passes this, by Chernoff's bound P(X < r a) <= (r e)^a. */
static inline double gamma_log_inverse_reach(double shape)
{
    return 1 + RARE_EXPONENTIAL / shape;
}

#endif
