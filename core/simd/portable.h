/* The vector layer in GNU C, two lanes wide: SSE2 on x86-64, NEON on arm64. See simd.h. */
#ifndef SIMD_PORTABLE_H
#define SIMD_PORTABLE_H

#include <math.h>
#include <string.h>

#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

typedef vu vmask;

SIMD_INLINE vmask vf_less(vf a, vf b)
{
    return (vmask)(a < b);
}

SIMD_INLINE vmask vf_at_most(vf a, vf b)
{
    return (vmask)(a <= b);
}

SIMD_INLINE vmask vu_less(vu a, vu b)
{
    return (vmask)(a < b);
}

/* Whether the given bit of x is set. */
SIMD_INLINE vmask vu_has_bit(vu x, int bit)
{
    return -((x >> bit) & 1);
}

SIMD_INLINE vmask vm_not(vmask mask)
{
    return ~mask;
}

/* Bit i is lane i. */
SIMD_INLINE unsigned vm_bits(vmask mask)
{
    return (unsigned)((mask[0] & 1) | (mask[1] & 2));
}

SIMD_INLINE vf vf_select(vmask mask, vf yes, vf no)
{
    return (vf)((mask & (vu)yes) | (~mask & (vu)no));
}

/* Each gives b when the two are equal or either is NaN. */
SIMD_INLINE vf vf_min(vf a, vf b)
{
    return vf_select(vf_less(a, b), a, b);
}

SIMD_INLINE vf vf_max(vf a, vf b)
{
    return vf_select(vf_less(b, a), a, b);
}

/*
 * a * b + c, rounded once. The factors must be below 2^990 in size, and their product either 0,
 * above 2^-960, or too small to change c.
 */
#if defined(__aarch64__)
SIMD_INLINE vf vf_fma(vf a, vf b, vf c)
{
    return vfmaq_f64(c, a, b);
}
#else
vf vf_fma(vf a, vf b, vf c) __attribute__((const));
#endif

SIMD_INLINE vf vf_sqrt(vf x)
{
    return (vf){sqrt(x[0]), sqrt(x[1])};
}

SIMD_INLINE vf vf_floor(vf x)
{
    return (vf){floor(x[0]), floor(x[1])};
}

/* The product of the low 32 bits of each. Compilers do not find the instruction by themselves. */
SIMD_INLINE vu vu_mul32(vu a, vu b)
{
#if defined(__SSE2__)
    return (vu)_mm_mul_epu32((__m128i)a, (__m128i)b);
#elif defined(__aarch64__)
    return (vu)vmull_u32(vmovn_u64((uint64x2_t)a), vmovn_u64((uint64x2_t)b));
#else
    return (a & UINT32_MAX) * (b & UINT32_MAX);
#endif
}

SIMD_INLINE vu vu_xor3(vu a, vu b, vu c)
{
    return a ^ b ^ c;
}

/* To the left, by a constant. */
SIMD_INLINE vu32 vu32_rotate(vu32 x, int bits)
{
    return x << bits | x >> (32 - bits);
}

/* A word from the low 32 bits of each. */
SIMD_INLINE vu vu_join32(vu low, vu high)
{
    return (low & UINT32_MAX) | high << 32;
}

/* The next five work on each 128 bits of a wider vector apart, which is cheap on every CPU. */
SIMD_INLINE vu vu_firsts(vu a, vu b)
{
    return (vu){a[0], b[0]};
}

SIMD_INLINE vu vu_seconds(vu a, vu b)
{
    return (vu){a[1], b[1]};
}

/* The low 32 bits of a's two words and then of b's. */
SIMD_INLINE vu vu_low_halves(vu a, vu b)
{
    return (vu)(vu32){((vu32)a)[0], ((vu32)a)[2], ((vu32)b)[0], ((vu32)b)[2]};
}

SIMD_INLINE vu vu_high_halves(vu a, vu b)
{
    return (vu)(vu32){((vu32)a)[1], ((vu32)a)[3], ((vu32)b)[1], ((vu32)b)[3]};
}

/* Undoes those two. */
SIMD_INLINE void vu_zip32(vu low, vu high, vu *a, vu *b)
{
    vu32 x = (vu32)low, y = (vu32)high;
    *a = (vu)(vu32){x[0], y[0], x[1], y[1]};
    *b = (vu)(vu32){x[2], y[2], x[3], y[3]};
}

/* Two values from `from`, two from `stride` further on, and so on. */
SIMD_INLINE vf vf_load_twos(const double *from, size_t stride)
{
    (void)stride;
    return vf_load(from);
}

/* Two values from `column` on, of rows 0, 2, 4 and so on. */
SIMD_INLINE vf vf_gather_twos(const double *const *rows, size_t column)
{
    return vf_load(rows[0] + column);
}

/* a[0], b[0], a[1], b[1], ... over two vectors. */
SIMD_INLINE void vf_interleave(vf a, vf b, vf *first, vf *second)
{
    *first = (vf){a[0], b[0]};
    *second = (vf){a[1], b[1]};
}

/* Stores the lanes in `mask`, in order, and counts them. May write a whole vector. */
SIMD_INLINE size_t vf_keep(double *to, vf x, vmask mask)
{
    double first = x[0], second = x[1];
    memcpy(to, &first, sizeof first);
    memcpy(to + (mask[0] & 1), &second, sizeof second);
    return (size_t)((mask[0] & 1) + (mask[1] & 1));
}

/* table[words[lane] & mask]: quicker than a gather, for indices that are in memory already. */
SIMD_INLINE vf vf_lookup(const double *table, const uint64_t *words, unsigned mask)
{
    return (vf){table[words[0] & mask], table[words[1] & mask]};
}

/* To the nearest whole number, and of two the even one. For sizes below 2^51. */
SIMD_INLINE vf vf_round(vf x)
{
    return (x + 0x1.8p52) - 0x1.8p52;
}

/* A whole number of at most 2^53 in size, as an integer. */
SIMD_INLINE vi vf_to_whole(vf x)
{
    return __builtin_convertvector(x, vi);
}

/* The upper 16 bits of the product of each 16-bit part of x with `factor`. */
SIMD_INLINE vu vu_mul16_high(vu x, uint16_t factor)
{
    vu product = {0};
    for (int shift = 0; shift < 64; shift += 16)
        product |= (x >> shift & UINT16_MAX) * factor >> 16 << shift;
    return product;
}

/* How many bytes there are up to the highest that is not 0. */
SIMD_INLINE vu vu_bytes_in_use(vu x)
{
    vu count = {0};
    for (int shift = 0; shift < 64; shift += 8)
        count -= (vu)(x >> shift != 0);
    return count;
}

/* 10^exponent, exactly, up to 10^20. Any larger exponent gives some finite number. */
SIMD_INLINE vf vf_power_of_ten(vu exponent)
{
    return (vf){simd_powers_of_ten[exponent[0] & 31], simd_powers_of_ten[exponent[1] & 31]};
}

#endif
