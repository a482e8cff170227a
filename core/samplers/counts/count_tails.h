/* The tails of the laws of counts.h, each to about 1e-11 of itself, at any size of the law. */
#ifndef SAMPLERS_COUNTS_COUNT_TAILS_H
#define SAMPLERS_COUNTS_COUNT_TAILS_H

#include "kernel/tails.h"
#include "samplers/counts/counts.h"

/* From the tails of k to those of the value, or back. */
SIMD_INLINE struct tails count_tails_directed(const struct counts *law, struct tails chance)
{
    return tails_select(vf_less(law->direction, vf_all(0)), tails_swapped(chance), chance);
}

/* The chance that k is 0. */
vf count_tails_first_mass(const struct counts *law) SIMD_SYMBOL(count_tails_first_mass);

/* At a value, which is any whole number. */
struct tails count_tails(const struct counts *law, vf value) SIMD_SYMBOL(count_tails);

/* The quantile of k in the `wanted` lanes, which is quick if the guess is near. Others keep it. */
vf count_tails_invert(const struct counts *law, struct tails chance, vf guess, vmask wanted)
    SIMD_SYMBOL(count_tails_invert);

#endif
