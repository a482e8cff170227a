/*
 * The functions of C's <math.h>, for every double, with the special cases of its Annex F. They are
 * out of line, and slower than those of exp.h, log.h and trig.h, whose domains are narrow. Of a
 * NaN, only that it is one is the same on every CPU.
 */
#ifndef MATH_ELEMENTARY_H
#define MATH_ELEMENTARY_H

#include "simd/simd.h"

/* Each is within this many units in the last place. */
#define ELEMENTARY_MAX_ULP 8.0

vf elementary_exp(vf x) SIMD_SYMBOL(elementary_exp);
vf elementary_expm1(vf x) SIMD_SYMBOL(elementary_expm1);
vf elementary_sinh(vf x) SIMD_SYMBOL(elementary_sinh);
vf elementary_cosh(vf x) SIMD_SYMBOL(elementary_cosh);
vf elementary_tanh(vf x) SIMD_SYMBOL(elementary_tanh);
vf elementary_asinh(vf x) SIMD_SYMBOL(elementary_asinh);

vf elementary_log(vf x) SIMD_SYMBOL(elementary_log);
vf elementary_log1p(vf x) SIMD_SYMBOL(elementary_log1p);
vf elementary_log2(vf x) SIMD_SYMBOL(elementary_log2);
vf elementary_log10(vf x) SIMD_SYMBOL(elementary_log10);
vf elementary_pow(vf x, vf y) SIMD_SYMBOL(elementary_pow);

vf elementary_sin(vf x) SIMD_SYMBOL(elementary_sin);
vf elementary_cos(vf x) SIMD_SYMBOL(elementary_cos);
vf elementary_tan(vf x) SIMD_SYMBOL(elementary_tan);
vf elementary_atan(vf x) SIMD_SYMBOL(elementary_atan);

vf elementary_erf(vf x) SIMD_SYMBOL(elementary_erf);
vf elementary_erfc(vf x) SIMD_SYMBOL(elementary_erfc);

/* ln |gamma(x)|. For x < 0, where it has many zeros, the unit is that of at least 1. */
vf elementary_lgamma(vf x) SIMD_SYMBOL(elementary_lgamma);
vf elementary_gamma(vf x) SIMD_SYMBOL(elementary_gamma);

#endif
