/* The logarithm of a quotient, for tails and ranges that are powers of it. */
#ifndef MATH_LOG_RATIO_H
#define MATH_LOG_RATIO_H

#include "math/elementary.h"
#include "math/log.h"

/*
 * ln(x / unit), for a finite x and a finite unit > 0; -infinity unless x > 0. It is precise near
 * 0, and where the quotient is beyond the doubles.
 */
SIMD_INLINE vf vf_log_ratio(vf x, vf unit)
{
    vf ratio = x / unit;
    vmask near = vf_less(vf_all(0.5), ratio) & vf_less(ratio, vf_all(2));
    vmask usual = vf_at_most(vf_all(DBL_MIN), ratio) & vf_at_most(ratio, vf_all(DBL_MAX));
    vf lost = vf_select(near, ((x - unit) / unit - (ratio - 1)) / ratio, vf_all(0));
    vf result = vf_log(ratio) + lost;

    if (!vm_any(vm_not(usual)))
        return result;
    return vf_select(usual, result, elementary_log(vf_max(x, vf_all(0))) - elementary_log(unit));
}

#endif
