/* The geometric law on 1, 2, ..., with P(X > k) = e^(-rate k). */
#ifndef SAMPLING_GEOMETRIC_H
#define SAMPLING_GEOMETRIC_H

#include "sampling/exponential.h"

/*
 * floor(E / rate) + 1. At a tiny rate one uniform has too few bits to reach every whole number, so
 * the quotient and the remainder by 2^24, which are independent, take a draw each.
 */
SIMD_INLINE vf geometric_of(vf rate, vu even, vu odd)
{
    const double span = 0x1p24;
    vf waited = exponential_of(even) / rate, failures = vf_floor(waited);
    vmask tiny = vf_less(rate, vf_all(1 / span));

    if (vm_any(tiny)) {
        vf remainder = vf_floor(exponential_below(odd, -vf_expm1(-span * rate)) / rate);
        vf parts = span * vf_floor(waited / span) + vf_min(remainder, vf_all(span - 1));
        failures = vf_select(tiny, parts, failures);
    }
    return failures + 1;
}

#endif
