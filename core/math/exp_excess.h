/* The exponential function beyond its tangent at 0, for densities in a logarithm. */
#ifndef MATH_EXP_EXCESS_H
#define MATH_EXP_EXCESS_H

#include "math/scalar.h"

/* e^y - 1 - y, which near 0 is the exponential's own series without its first two terms. */
static inline double exp_excess(double y)
{
    if (fabs(y) < M_LN2 / 2)
        return y * y * POLYNOMIAL(exp_terms, vf_all(y))[0];
    return scalar_times_exp(1, y) - 1 - y;
}

#endif
