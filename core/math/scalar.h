/* The vector functions on one number, for set-up code and slow paths, where libm is forbidden too.
 */
#ifndef MATH_SCALAR_H
#define MATH_SCALAR_H

#include "math/exp.h"

static inline double scalar_log(double x)
{
    return vf_log(vf_all(x))[0];
}

static inline double scalar_log1p(double x)
{
    return vf_log1p(vf_all(x))[0];
}

static inline double scalar_times_exp(double factor, double x)
{
    return vf_times_exp(vf_all(factor), vf_all(x))[0];
}

static inline double scalar_expm1(double x)
{
    return vf_expm1(vf_all(x))[0];
}

#endif
