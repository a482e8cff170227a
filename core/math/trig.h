/* Sine, cosine, tangent and arc tangent. Angles come in turns, so none needs range reduction. */
#ifndef MATH_TRIG_H
#define MATH_TRIG_H

#include <math.h>

#include "math/polynomial.h"

#define SINCOS_MAX_ULP 2.2
#define TAN_MAX_ULP 4.0
#define ATAN_MAX_ULP 2.5

/* sin and cos of x quarter turns, x pi / 2, for |x| <= 1/2. */
SIMD_INLINE void vf_sincos_quarter(vf x, vf *sine, vf *cosine)
{
    vf square = x * x;
    *sine = x * POLYNOMIAL(sin_terms, square);
    *cosine = vf_fma(square, POLYNOMIAL(cos_terms, square), vf_all(1));
}

/* tan(pi x), for |x| < 1/2. Near the poles it is the cotangent of the exact distance to them. */
SIMD_INLINE vf vf_tan_pi(vf x)
{
    vf quarters = 2 * vf_abs(x), sine, cosine;
    vmask steep = vf_less(vf_all(0.5), quarters);

    vf_sincos_quarter(vf_select(steep, 1 - quarters, quarters), &sine, &cosine);
    return vf_flip(vf_select(steep, cosine, sine) / vf_select(steep, sine, cosine), (vu)x);
}

/*
 * atan x, for a finite x. Beyond tan(pi/8) it is pi/4 + atan((x - 1) / (x + 1)), and beyond
 * tan(3 pi/8) it is pi/2 + atan(-1 / x).
 */
SIMD_INLINE vf vf_atan(vf x)
{
    vf size = vf_abs(x), one = vf_all(1);
    vmask middle = vf_less(vf_all(M_SQRT2 - 1), size), far = vf_less(vf_all(M_SQRT2 + 1), size);
    vf above = vf_select(far, -one, vf_select(middle, size - 1, size));
    vf below = vf_select(far, size, vf_select(middle, size + 1, one));
    vf base = vf_select(far, vf_all(M_PI_2), vf_select(middle, vf_all(M_PI_4), vf_all(0)));
    vf t = above / below, square = t * t;

    return vf_flip(base + (t + t * square * POLYNOMIAL(atan_terms, square)), (vu)x);
}

#endif
