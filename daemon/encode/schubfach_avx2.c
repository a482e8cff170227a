/* schubfach_vector.h on AVX2. */
#include "encode/schubfach.h"

#ifdef __x86_64__

#include <immintrin.h>

#define TARGET __attribute__((target("avx2,fma")))
#define INLINE TARGET __attribute__((always_inline)) static inline

enum { LANES = 4 };
typedef __m256d reals;
typedef uint64_t words __attribute__((vector_size(32), may_alias));

INLINE reals all(double value)
{
    return _mm256_set1_pd(value);
}

INLINE reals load_doubles(const double *values)
{
    return _mm256_loadu_pd(values);
}

INLINE reals load_floats(const float *values)
{
    return _mm256_cvtps_pd(_mm_loadu_ps(values));
}

INLINE void store_pairs(words out[2], words first, words second)
{
    out[0] = __builtin_shufflevector(first, second, 0, 4, 1, 5);
    out[1] = __builtin_shufflevector(first, second, 2, 6, 3, 7);
}

INLINE reals multiply_add(reals a, reals b, reals c)
{
    return _mm256_fmadd_pd(a, b, c);
}

INLINE reals round_to_even(reals x)
{
    return _mm256_round_pd(x, _MM_FROUND_TO_NEAREST_INT);
}

INLINE reals round_down(reals x)
{
    return _mm256_floor_pd(x);
}

INLINE reals if_less(reals a, reals b, reals then, reals otherwise)
{
    return _mm256_blendv_pd(otherwise, then, (reals)(a < b));
}

INLINE uint64_t lanes_outside(reals x, double low, double high)
{
    return (uint64_t)_mm256_movemask_pd((reals)((x < low) | (x >= high)));
}

/* Plain loads: on many processors a gather is slower. */
INLINE reals power_of_ten(words exponent)
{
    static const double powers[32] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,
                                      1e7,  1e8,  1e9,  1e10, 1e11, 1e12, 1e13,
                                      1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20};
    words index = exponent & 31;
    return (reals){powers[index[0]], powers[index[1]], powers[index[2]], powers[index[3]]};
}

INLINE words multiply_halves(words x, int factor)
{
    return (words)_mm256_mul_epu32((__m256i)x, _mm256_set1_epi64x(factor));
}

INLINE words multiply_shorts_high(words x, short factor)
{
    return (words)_mm256_mulhi_epu16((__m256i)x, _mm256_set1_epi16(factor));
}

INLINE words bytes_in_use(words x)
{
    x |= x >> 8;
    x |= x >> 16;
    x |= x >> 32;
    __m256i ones = _mm256_min_epu8((__m256i)x, _mm256_set1_epi8(1));
    return (words)_mm256_sad_epu8(ones, _mm256_setzero_si256());
}

#include "encode/schubfach_vector.h"

TARGET void schubfach_avx2_f64(decimal_batch *batch, const void *values, size_t count)
{
    find(batch, values, count, true);
}

TARGET void schubfach_avx2_f32(decimal_batch *batch, const void *values, size_t count)
{
    find(batch, values, count, false);
}

#endif
