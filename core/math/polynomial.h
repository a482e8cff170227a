/*
 * Polynomials, for the functions in this folder. libm's and SLEEF's functions would do, but their
 * bits change between libraries and releases, and the stream contract forbids that.
 */
#ifndef MATH_POLYNOMIAL_H
#define MATH_POLYNOMIAL_H

#include "math/coefficients.h"
#include "simd/simd.h"

#define POLYNOMIAL(terms, x) vf_polynomial(terms, (int)(sizeof(terms) / sizeof *(terms)), x)

/* Horner's rule in x^2 on terms[last], terms[last - 2], ... down to terms[1] or terms[2]. */
SIMD_INLINE vf vf_every_second_term(const double *terms, int last, vf square)
{
    vf sum = vf_all(terms[last]);
#pragma GCC unroll 16
    for (int i = last - 2; i >= 1; i -= 2)
        sum = vf_fma(sum, square, vf_all(terms[i]));
    return sum;
}

/*
 * t0 + x (t1 + t3 x^2 + ... + x (t2 + t4 x^2 + ...)), for an odd count of terms: two chains that
 * run side by side, with the leading term added last, for accuracy.
 */
SIMD_INLINE vf vf_polynomial(const double *terms, int count, vf x)
{
    vf square = x * x;
    vf odd = vf_every_second_term(terms, count - 2, square);
    vf even = vf_every_second_term(terms, count - 1, square);
    return vf_fma(vf_fma(even, x, odd), x, vf_all(terms[0]));
}

#endif
