/* The sum and the product of two doubles, with what rounding lost. */
#ifndef CUSTOM_BOUND_EXACT_H
#define CUSTOM_BOUND_EXACT_H

#include "simd/two_sum.h"

/* The most that one rounding errs by, as a share of its result. */
#define ROUNDING 0x1p-53

static inline double exact_sum(double a, double b, double *lost)
{
    vf lanes, sum = two_sum(vf_all(a), vf_all(b), &lanes);
    *lost = lanes[0];
    return sum[0];
}

static inline double exact_product(double a, double b, double *lost)
{
    vf lanes, product = two_product(vf_all(a), vf_all(b), &lanes);
    *lost = lanes[0];
    return product[0];
}

#endif
