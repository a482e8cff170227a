/*
 * The vector layer. A kernel is written once against it and compiled for each instruction set.
 *
 * vf holds VLANES doubles and vu as many 64-bit words; both take C's operators, and a cast between
 * them keeps the bits. A vmask holds a truth value for each lane. Every operation here gives the
 * same bits on every instruction set. A kernel keeps that true by never letting one lane's value
 * depend on another: it may skip work when no lane needs it, but must then choose lane by lane.
 *
 * portable.h defines each operation in plain C, and so is their specification.
 */
#ifndef SIMD_SIMD_H
#define SIMD_SIMD_H

#include <float.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if FLT_EVAL_METHOD != 0 || defined(__FAST_MATH__)
#error "The stream contract needs each operation rounded to double, and no fast-math."
#endif
#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "Only little-endian machines are supported."
#endif

#if defined(SIMD_AVX512)
#define VLANES 8
#define SIMD_SUFFIX "_avx512"
#elif defined(SIMD_AVX2)
#define VLANES 4
#define SIMD_SUFFIX "_avx2"
#else
#define VLANES 2
#define SIMD_SUFFIX "_portable"
#endif

/* What the system puts before a C name: nothing in ELF, an underscore in Mach-O. */
#define SIMD_QUOTE(text) #text
#define SIMD_PREFIX(prefix) SIMD_QUOTE(prefix)

/* Follows a declaration, so that each instruction set's copy links under a name of its own. */
#define SIMD_SYMBOL(name) __asm__(SIMD_PREFIX(__USER_LABEL_PREFIX__) #name SIMD_SUFFIX)
#define SIMD_INLINE static inline __attribute__((always_inline))

typedef double vf __attribute__((vector_size(VLANES * 8)));
typedef uint64_t vu __attribute__((vector_size(VLANES * 8)));
typedef int64_t vi __attribute__((vector_size(VLANES * 8)));
typedef float vf32 __attribute__((vector_size(VLANES * 4)));
typedef uint32_t vu32 __attribute__((vector_size(VLANES * 8))); /* Twice as many lanes. */
typedef vf vf_unaligned __attribute__((aligned(8)));
typedef vu vu_unaligned __attribute__((aligned(8)));

#define SIGN_BIT (UINT64_C(1) << 63)

SIMD_INLINE vu vu_all(uint64_t x)
{
    return (vu){0} + x;
}

SIMD_INLINE vu32 vu32_all(uint32_t x)
{
    return (vu32){0} + x;
}

SIMD_INLINE vf vf_all(double x)
{
    return x - (vf){0};
}

SIMD_INLINE vf vf_load(const double *from)
{
    return *(const vf_unaligned *)from;
}

SIMD_INLINE vu vu_load(const uint64_t *from)
{
    return *(const vu_unaligned *)from;
}

SIMD_INLINE void vf_store(double *to, vf x)
{
    *(vf_unaligned *)to = x;
}

SIMD_INLINE void vu_store(uint64_t *to, vu x)
{
    *(vu_unaligned *)to = x;
}

static const double simd_powers_of_ten[32] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,
                                              1e7,  1e8,  1e9,  1e10, 1e11, 1e12, 1e13,
                                              1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20};

#if defined(SIMD_AVX512)
#include "simd/avx512.h"
#elif defined(SIMD_AVX2)
#include "simd/avx2.h"
#else
#include "simd/portable.h"
#endif

/* 0, 1, 2, ... */
SIMD_INLINE vu vu_lane_numbers(void)
{
    static const uint64_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    return vu_load(numbers);
}

SIMD_INLINE bool vm_any(vmask mask)
{
    return vm_bits(mask) != 0;
}

SIMD_INLINE vu vu_select(vmask mask, vu yes, vu no)
{
    return (vu)vf_select(mask, (vf)yes, (vf)no);
}

SIMD_INLINE size_t vu_keep(uint64_t *to, vu x, vmask mask)
{
    return vf_keep((double *)to, (vf)x, mask);
}

SIMD_INLINE vf vf_abs(vf x)
{
    return (vf)((vu)x & ~SIGN_BIT);
}

/* -x where the top bit of `sign` is set. */
SIMD_INLINE vf vf_flip(vf x, vu sign)
{
    return (vf)((vu)x ^ (sign & SIGN_BIT));
}

/* NaN becomes `low`. */
SIMD_INLINE vf vf_clamp(vf x, double low, double high)
{
    return vf_min(vf_max(x, vf_all(low)), vf_all(high));
}

/* A whole number below 2^52, as a double, and back. */
SIMD_INLINE vf vf_from_index(vu x)
{
    return (vf)(x | (vu)vf_all(0x1p52)) - 0x1p52;
}

SIMD_INLINE vu vf_to_index(vf x)
{
    return (vu)(x + 0x1p52) ^ (vu)vf_all(0x1p52);
}

/* Loads lane by lane, which on most CPUs is at least as fast as the gather instruction. */
SIMD_INLINE vu vu_gather(const uint64_t *table, vu index)
{
    vu x = {0};
#pragma GCC unroll 8
    for (int i = 0; i < VLANES; i++)
        x[i] = table[index[i]];
    return x;
}

SIMD_INLINE vf vf_gather(const double *table, vu index)
{
    vf x = {0};
#pragma GCC unroll 8
    for (int i = 0; i < VLANES; i++)
        x[i] = table[index[i]];
    return x;
}

SIMD_INLINE void vf_scatter(double *table, vu index, vf x)
{
#pragma GCC unroll 8
    for (int i = 0; i < VLANES; i++)
        table[index[i]] = x[i];
}

/* The high half of the 128-bit product; the low half goes to *low. */
SIMD_INLINE vu vu_mul_wide(vu a, vu b, vu *low)
{
    vu bottom = vu_mul32(a, b);
    vu middle = vu_mul32(a >> 32, b) + (bottom >> 32);
    vu carry = vu_mul32(a, b >> 32) + (middle & UINT32_MAX);
    *low = vu_join32(bottom, carry);
    return vu_mul32(a >> 32, b >> 32) + (middle >> 32) + (carry >> 32);
}

#endif
