/* The regularised incomplete gamma and beta functions, and the way to and from log_f.h's y. */
#ifndef SAMPLERS_BETA_INCOMPLETE_H
#define SAMPLERS_BETA_INCOMPLETE_H

#include "samplers/beta/log_f.h"

/*
 * The tails at x of the gamma of shape a, and of the beta of shapes a and b. Shapes are finite and
 * above 0, and x is any finite number. So P(Poisson <= k) is incomplete_gamma(k + 1, mean).above,
 * and P(binomial <= k) is incomplete_beta(k + 1, trials - k, p).above.
 */
struct tails incomplete_gamma(vf a, vf x) SIMD_SYMBOL(incomplete_gamma);
struct tails incomplete_beta(vf a, vf b, vf x) SIMD_SYMBOL(incomplete_beta);

/*
 * ln(a b / (c d)), to its own precision even near 0, for finite numbers. Only a may be negative,
 * which gives -inf. 0 / 0 gives +inf, as befits a value of 0 at a scale of 0.
 */
vf incomplete_log_quotient(vf a, vf b, vf c, vf d) SIMD_SYMBOL(incomplete_log_quotient);

/* The y at which a beta has the value x. */
vf incomplete_log_odds(vf a, vf b, vf x) SIMD_SYMBOL(incomplete_log_odds);

/* a b / c * e^y, where the result alone need be in range. b may be 0. */
vf incomplete_times_exp(vf a, vf b, vf c, vf y) SIMD_SYMBOL(incomplete_times_exp);

#endif
