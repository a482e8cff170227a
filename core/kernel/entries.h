/*
 * A law's parameters as vectors, so that each formula and check is written once, for single
 * numbers and for lists. `x` is always an array with a vector for each parameter, in the law's
 * order. One that is not in force has its `fallback` there.
 */
#ifndef KERNEL_ENTRIES_H
#define KERNEL_ENTRIES_H

#include "kernel/supply.h"
#include "law/setup.h"

/* ---- In a sampler ---- */

/* The same number for every value. It lasts to the end of the enclosing block of code. */
#define OPERAND_OF(number) ((struct operand){(const double *)(const vf[]){vf_all(number)}, 0})

static inline bool operand_varies(struct operand operand)
{
    return operand.mask != 0;
}

/* For values i, i + 1, ... of the block. */
SIMD_INLINE vf operand_load(struct operand operand, size_t i)
{
    return vf_load(operand.values + (i & operand.mask));
}

SIMD_INLINE vf operand_gather(struct operand operand, vu index)
{
    return operand_varies(operand) ? vf_gather(operand.values, index) : vf_load(operand.values);
}

/* The same for the first `used` of several operands. */
SIMD_INLINE void operands_load(const struct operand *operands, size_t used, size_t i, vf x[])
{
#pragma GCC unroll 8
    for (size_t p = 0; p < used; p++)
        x[p] = operand_load(operands[p], i);
}

SIMD_INLINE void operands_gather(const struct operand *operands, size_t used, vu index, vf x[])
{
#pragma GCC unroll 8
    for (size_t p = 0; p < used; p++)
        x[p] = operand_gather(operands[p], index);
}

/* Whether any of `count` values lies in [low, high). A few spare lanes may count too. */
SIMD_INLINE bool operand_meets(struct operand operand, size_t count, double low, double high)
{
    for (size_t i = 0; i < (operand_varies(operand) ? count : 1); i += VLANES) {
        vf x = operand_load(operand, i);
        if (vm_any(vf_at_most(vf_all(low), x) & vf_less(x, vf_all(high))))
            return true;
    }
    return false;
}

SIMD_INLINE struct operand entries_operand(const struct block *block, size_t parameter)
{
    return block->operands->of[parameter];
}

SIMD_INLINE void entries_load(const struct operands *operands, size_t i, vf x[OPERANDS_MOST])
{
    operands_load(operands->of, OPERANDS_MOST, i, x);
}

/* An operand of formula(x) in `room`, a SCRATCH. Without lists it is worked out just once. */
SIMD_INLINE struct operand entries_derive(const struct block *block, size_t count, double *room,
                                          vf formula(const vf x[]))
{
    bool listed = block->operands->entries;

    for (size_t i = 0; i < (listed ? count : 1); i += VLANES) {
        vf x[OPERANDS_MOST];
        entries_load(block->operands, i, x);
        vf_store(room + i, formula(x));
    }
    return (struct operand){room, listed ? SIZE_MAX : 0};
}

/* ---- In a law's `check` ---- */

/* Makes the entries from setup->entry on the ones in `x`. False past the last, or if cancelled. */
SIMD_INLINE bool entries_next(struct setup *setup, vf x[OPERANDS_MOST])
{
    struct operands *operands = setup->operands;
    size_t entry = setup->entry;

    if (entry && (entry >= operands->entries ||
                  (entry % ENTRIES_A_CHECK == 0 && cancel_check(setup->cancel)))) {
        setup->entry = 0;
        return false;
    }
    /* Spare lanes repeat earlier entries, so they are never the first to fail. */
    if (operands->entries && entry % BLOCK_VALUES == 0)
        operands_show(operands, entry, least(operands->entries - entry, BLOCK_VALUES));
    entries_load(operands, entry % BLOCK_VALUES, x);
    return true;
}

/* A loop of checks over all entries, or once over the single numbers. It declares `x`. */
#define FOR_ENTRIES(setup, x)                                                                      \
    for (vf x[OPERANDS_MOST]; entries_next(setup, x); (setup)->entry += VLANES)

/* In that loop: whether a lane is bad. If so, setup_number and setup_show speak of its entry. */
SIMD_INLINE bool entries_fail(struct setup *setup, vmask bad)
{
    if (__builtin_expect(!vm_any(bad), 1))
        return false;
    setup->entry += (size_t)__builtin_ctz(vm_bits(bad));
    return true;
}

/* In that loop: setup_ordered on each lane, for reals. */
SIMD_INLINE variate_status entries_ordered(struct setup *setup, const vf x[], size_t lower,
                                           size_t upper)
{
    if (entries_fail(setup, vf_less(x[upper], x[lower])))
        return setup_ordered(setup, lower, upper, true);
    return VARIATE_OK;
}

/* In that loop: setup_reach on each lane. */
SIMD_INLINE variate_status entries_reach(struct setup *setup, size_t parameter, vf reach)
{
    if (entries_fail(setup, vm_not(vf_at_most(reach, vf_all(setup->largest)))))
        return setup_reach(setup, parameter, INFINITY);
    return VARIATE_OK;
}

#endif
