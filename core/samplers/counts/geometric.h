/* The geometric law on 1, 2, ..., with P(X > k) = e^(-rate k). */
#ifndef SAMPLERS_COUNTS_GEOMETRIC_H
#define SAMPLERS_COUNTS_GEOMETRIC_H

#include "kernel/entries.h"
#include "samplers/continuous/exponential.h"

/*
 * floor(E / rate) + 1. At a tiny rate one uniform has too few bits to reach every whole number, so
 * the quotient and the remainder by 2^24, which are independent, take a draw each.
 */
SIMD_INLINE vf geometric_of(vf rate, vf exponential, vu odd)
{
    const double span = 0x1p24;
    vf waited = exponential / rate, failures = vf_floor(waited);
    vmask tiny = vf_less(rate, vf_all(1 / span));

    if (vm_any(tiny)) {
        vf remainder = vf_floor(exponential_below(odd, -vf_expm1(-span * rate)) / rate);
        vf parts = span * vf_floor(waited / span) + vf_min(remainder, vf_all(span - 1));
        failures = vf_select(tiny, parts, failures);
    }
    return failures + 1;
}

/* Value i from pair i of supply 0. `rates` may be `out`. */
SIMD_INLINE void geometric_fill(struct operand rates, const struct block *block, size_t count,
                                double *out)
{
    SCRATCH(double, waits);
    SCRATCH(uint64_t, odd);

    supply_pairs(block, 0, 0, count, (uint64_t *)waits, odd);
    exponentials_of((uint64_t *)waits, count, waits);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i,
                 geometric_of(operand_load(rates, i), vf_load(waits + i), vu_load(odd + i)));
}

#endif
