/*
 * The choice of schubfach.c, for eight values at a time.
 *
 * For v = c * 2^q from 2^-14 up to where q is 0, the scale 10^-k is itself a double, so a product
 * and a fused multiply-add give v * 10^-k exactly, and no table of long powers is needed. There the
 * ends of the interval are never multiples of 10^(k+1), and powers of two need no special care.
 * Values outside that range go to the scalar code.
 */
#include "encode/schubfach.h"

#ifdef __x86_64__

#include <immintrin.h>

#include "encode/digits.h"

#define AVX512 __attribute__((target("avx512f,avx512dq,avx512vl,avx512bw,avx512cd")))
#define INLINE AVX512 __attribute__((always_inline)) static inline

typedef __m512d reals;
typedef __m512i words;

/* The nine upper and eight lower digits of a 17-digit number, and the exponent of the first. */
typedef struct decimals {
    reals upper, lower;
    words exponent;
} decimals;

/* For values whose last bit is worth 2^q. */
typedef struct scaling {
    words k;
    reals scale; /* 10^-k */
    reals reach; /* Half a last bit, scaled: from 0.5 to below 5. */
    __mmask8 in_range;
} scaling;

bool schubfach_avx512_supported(void)
{
    return variate_isa_supported(VARIATE_ISA_AVX512) && __builtin_cpu_supports("avx512bw") &&
           __builtin_cpu_supports("avx512cd");
}

INLINE reals all(double value)
{
    return _mm512_set1_pd(value);
}

INLINE reals nearest(reals x)
{
    return _mm512_roundscale_pd(x, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
}

/* floor(x / 10^8) for whole x below 10^10; the half keeps rounding from crossing a whole number. */
INLINE reals groups_in(reals x)
{
    return _mm512_roundscale_pd((x + 0.5) * 1e-8, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC);
}

INLINE reals less_groups(reals x, reals groups)
{
    return _mm512_fnmadd_pd(groups, all(1e8), x);
}

INLINE scaling scaling_of(reals size, int fraction_bits)
{
    const reals ones = {1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7}, eights = {1e0, 1e8, 1e16};
    words binade = _mm512_srli_epi64((words)size, 52) - 1023;
    words q = binade - fraction_bits;
    words k = _mm512_mul_epi32(q, _mm512_set1_epi64(SCHUBFACH_LOG10_2)) >> SCHUBFACH_LOG_BITS;
    reals scale = _mm512_permutexvar_pd(-k, ones) * _mm512_permutexvar_pd(-k >> 3, eights);
    return (scaling){
        .k = k,
        .scale = scale,
        .reach = scale * (reals)_mm512_slli_epi64(q + 1022, 52),
        .in_range = _mm512_cmple_epu64_mask(binade + 14, _mm512_set1_epi64(fraction_bits + 14)),
    };
}

/* The multiple of ten within `reach` of the exact sum x + error, or else its nearest integer. */
INLINE reals choose(reals x, reals error, reals reach)
{
    reals tens = nearest((x + error) * 0.1) * 10;
    reals beyond = (x - tens) + error; /* Exact: it is below 8, with at most 46 bits of fraction. */
    __mmask8 too_far = _mm512_cmp_pd_mask(_mm512_abs_pd(beyond), reach, _CMP_GT_OQ);
    return _mm512_mask_add_pd(tens, too_far, tens, nearest(beyond));
}

INLINE void shift_left(decimals *number, __mmask8 where)
{
    number->upper = _mm512_mask_mul_pd(number->upper, where, number->upper, all(10));
    number->lower = _mm512_mask_mul_pd(number->lower, where, number->lower, all(10));
    number->exponent =
        _mm512_mask_sub_epi64(number->exponent, where, number->exponent, _mm512_set1_epi64(1));
}

INLINE decimals decimals_f64(reals size, scaling by)
{
    reals product = size * by.scale, error = _mm512_fmsub_pd(size, by.scale, product);
    reals upper = nearest(product * 1e-8);
    /* `lower` may be negative until the carry below. */
    decimals number = {upper, choose(less_groups(product, upper), error, by.reach), by.k + 16};
    reals above_1e16 = _mm512_fmadd_pd(upper - 1e8, all(1e8), number.lower);
    shift_left(&number, _mm512_cmp_pd_mask(above_1e16, all(0), _CMP_LT_OQ));
    reals carry = groups_in(number.lower);
    return (decimals){number.upper + carry, less_groups(number.lower, carry), number.exponent};
}

INLINE decimals decimals_f32(reals size, scaling by)
{
    decimals number = {choose(size * by.scale, all(0), by.reach), all(0), by.k + 8};
    shift_left(&number, _mm512_cmp_pd_mask(number.upper, all(1e8), _CMP_LT_OQ));
    shift_left(&number, _mm512_cmp_pd_mask(number.upper, all(1e8), _CMP_LT_OQ));
    return number;
}

/* digits_spread in each lane. */
INLINE words spread(reals group)
{
    words value = _mm512_cvttpd_epi64(group);
    words high = _mm512_srli_epi64(_mm512_mul_epu32(value, _mm512_set1_epi64(109951163)), 40);
    words fours =
        high | _mm512_slli_epi64(value - _mm512_mul_epu32(high, _mm512_set1_epi64(10000)), 32);
    high = _mm512_srli_epi16(_mm512_mulhi_epu16(fours, _mm512_set1_epi16(5243)), 3);
    words twos =
        high | _mm512_slli_epi32(fours - _mm512_mullo_epi16(high, _mm512_set1_epi16(100)), 16);
    high = _mm512_mulhi_epu16(twos, _mm512_set1_epi16(6554));
    return high | _mm512_slli_epi16(twos - _mm512_mullo_epi16(high, _mm512_set1_epi16(10)), 8);
}

INLINE void store(decimal_batch *batch, size_t index, reals values, decimals number)
{
    reals first = groups_in(number.upper);
    words middle = spread(less_groups(number.upper, first)), low = spread(number.lower);
    words zero_bits = _mm512_lzcnt_epi64(low);
    zero_bits = _mm512_mask_add_epi64(zero_bits, _mm512_testn_epi64_mask(low, low), zero_bits,
                                      _mm512_lzcnt_epi64(middle));
    words heads = (_mm512_cvttpd_epi64(first) + '0') |
                  _mm512_slli_epi64(_mm512_srli_epi64((words)values, 63), 8) |
                  _mm512_slli_epi64(17 - (zero_bits >> 3), 16) |
                  _mm512_slli_epi64(number.exponent, 32);
    _mm512_store_si512(&batch->heads[index], heads);

    const words interleave = {0, 8, 1, 9, 2, 10, 3, 11}, ascii = _mm512_set1_epi8('0');
    _mm512_store_si512(&batch->rests[index],
                       _mm512_permutex2var_epi64(middle, interleave, low) | ascii);
    _mm512_store_si512(&batch->rests[index + 4],
                       _mm512_permutex2var_epi64(middle, interleave + 4, low) | ascii);
}

/* The values are doubles, or else floats. */
INLINE void find(decimal_batch *batch, const void *values, size_t count, bool doubles)
{
    const double *f64 = values;
    const float *f32 = values;
    uint64_t others = 0;
    for (size_t i = 0; i < count; i += 8) {
        __mmask8 present = (__mmask8)(count - i < 8 ? (1U << (count - i)) - 1 : 0xFF);
        reals x = doubles ? _mm512_maskz_loadu_pd(present, f64 + i)
                          : _mm512_cvtps_pd(_mm256_maskz_loadu_ps(present, f32 + i));
        reals size = _mm512_abs_pd(x);
        scaling by = scaling_of(size, doubles ? 52 : 23);
        store(batch, i, x, doubles ? decimals_f64(size, by) : decimals_f32(size, by));
        others |= (uint64_t)(present & ~by.in_range) << i;
    }
    for (; others; others &= others - 1) {
        size_t i = (size_t)__builtin_ctzll(others);
        if (doubles)
            decimal_find_f64(batch, i, f64[i]);
        else
            decimal_find_f32(batch, i, f32[i]);
    }
}

AVX512 void schubfach_avx512_f64(decimal_batch *batch, const void *values, size_t count)
{
    find(batch, values, count, true);
}

AVX512 void schubfach_avx512_f32(decimal_batch *batch, const void *values, size_t count)
{
    find(batch, values, count, false);
}

#endif
