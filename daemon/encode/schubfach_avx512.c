/* schubfach_vector.h on AVX-512. */
#include "encode/schubfach.h"

#ifdef __x86_64__

#include <immintrin.h>

#define TARGET __attribute__((target("avx512f,avx512dq,avx512bw,avx512cd")))
#define INLINE TARGET __attribute__((always_inline)) static inline

enum { LANES = 8 };
typedef __m512d reals;
typedef uint64_t words __attribute__((vector_size(64), may_alias));

INLINE reals all(double value)
{
    return _mm512_set1_pd(value);
}

INLINE reals load_doubles(const double *values)
{
    return _mm512_loadu_pd(values);
}

INLINE reals load_floats(const float *values)
{
    return _mm512_cvtps_pd(_mm256_loadu_ps(values));
}

INLINE void store_pairs(words out[2], words first, words second)
{
    out[0] = __builtin_shufflevector(first, second, 0, 8, 1, 9, 2, 10, 3, 11);
    out[1] = __builtin_shufflevector(first, second, 4, 12, 5, 13, 6, 14, 7, 15);
}

INLINE reals multiply_add(reals a, reals b, reals c)
{
    return _mm512_fmadd_pd(a, b, c);
}

INLINE reals round_to_even(reals x)
{
    return _mm512_roundscale_pd(x, _MM_FROUND_TO_NEAREST_INT);
}

INLINE reals round_down(reals x)
{
    return _mm512_floor_pd(x);
}

INLINE reals if_less(reals a, reals b, reals then, reals otherwise)
{
    return _mm512_mask_blend_pd(_mm512_cmplt_pd_mask(a, b), otherwise, then);
}

INLINE uint64_t lanes_outside(reals x, double low, double high)
{
    return _mm512_cmplt_pd_mask(x, all(low)) | _mm512_cmple_pd_mask(all(high), x);
}

INLINE reals power_of_ten(words exponent)
{
    const reals ones = {1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7}, eights = {1e0, 1e8, 1e16};
    return _mm512_permutexvar_pd((__m512i)exponent, ones) *
           _mm512_permutexvar_pd((__m512i)(exponent >> 3), eights);
}

INLINE words multiply_halves(words x, int factor)
{
    return (words)_mm512_mul_epu32((__m512i)x, _mm512_set1_epi64(factor));
}

INLINE words multiply_shorts_high(words x, short factor)
{
    return (words)_mm512_mulhi_epu16((__m512i)x, _mm512_set1_epi16(factor));
}

INLINE words bytes_in_use(words x)
{
    return 8 - ((words)_mm512_lzcnt_epi64((__m512i)x) >> 3);
}

#include "encode/schubfach_vector.h"

TARGET void schubfach_avx512_f64(decimal_batch *batch, const void *values, size_t count)
{
    find(batch, values, count, true);
}

TARGET void schubfach_avx512_f32(decimal_batch *batch, const void *values, size_t count)
{
    find(batch, values, count, false);
}

#endif
