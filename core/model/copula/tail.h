/*
 * From Gaussians, or Student's t, back to uniforms. With r^2 = df ln(1 + x^2 / df), which is x^2
 * for the Gaussian, the tail is e^(-r^2 / 2) times a smooth function of r. One series for that
 * serves every row, at a fifth of the cost of an incomplete beta function.
 */
#ifndef MODEL_COPULA_TAIL_H
#define MODEL_COPULA_TAIL_H

#include "generator/generator.h"
#include "simd/simd.h"

enum { TAIL_MOST_TERMS = 96 };

/* Chebyshev's, in (stretch r - centre) / (r + centre). It is within 1e-13 of the tail, relatively.
 */
struct tail {
    double df; /* 0 for the Gaussian. */
    double centre, stretch;
    size_t count;
    double terms[TAIL_MOST_TERMS];
};

/* `law` is Student's t with that df, by `direct`; or NULL, with a df of 0. */
void tail_fit(struct tail *tail, double df, const variate_generator *law) SIMD_SYMBOL(tail_fit);

/*
 * Turns standard Gaussians into uniforms, in place, and so may change BLOCK_SLACK more. For a t,
 * each is first divided by the root of a chi-squared over df; `shares` are 1 / those chi-squareds.
 */
void tail_to_uniforms(const struct tail *tail, const double *shares, size_t count, double *values)
    SIMD_SYMBOL(tail_to_uniforms);

#endif
