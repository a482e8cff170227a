/* The vector layer on AVX2 with FMA. portable.h says what each operation does. */
#ifndef SIMD_AVX2_H
#define SIMD_AVX2_H

#include <immintrin.h>

typedef vu vmask;

SIMD_INLINE vmask vf_less(vf a, vf b)
{
    return (vmask)_mm256_cmp_pd(a, b, _CMP_LT_OQ);
}

SIMD_INLINE vmask vf_at_most(vf a, vf b)
{
    return (vmask)_mm256_cmp_pd(a, b, _CMP_LE_OQ);
}

SIMD_INLINE vmask vu_less(vu a, vu b)
{
    return (vmask)_mm256_cmpgt_epi64((__m256i)(b ^ SIGN_BIT), (__m256i)(a ^ SIGN_BIT));
}

SIMD_INLINE vmask vu_has_bit(vu x, int bit)
{
    return (vmask)((vi)(x << (63 - bit)) < 0);
}

SIMD_INLINE vmask vm_not(vmask mask)
{
    return mask ^ UINT64_MAX;
}

SIMD_INLINE unsigned vm_bits(vmask mask)
{
    return (unsigned)_mm256_movemask_pd((vf)mask);
}

SIMD_INLINE vf vf_select(vmask mask, vf yes, vf no)
{
    return _mm256_blendv_pd(no, yes, (vf)mask);
}

SIMD_INLINE vf vf_min(vf a, vf b)
{
    return _mm256_min_pd(a, b);
}

SIMD_INLINE vf vf_max(vf a, vf b)
{
    return _mm256_max_pd(a, b);
}

SIMD_INLINE vf vf_fma(vf a, vf b, vf c)
{
    return _mm256_fmadd_pd(a, b, c);
}

SIMD_INLINE vf vf_sqrt(vf x)
{
    return _mm256_sqrt_pd(x);
}

SIMD_INLINE vf vf_floor(vf x)
{
    return _mm256_floor_pd(x);
}

SIMD_INLINE vu vu_mul32(vu a, vu b)
{
    return (vu)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

SIMD_INLINE vu vu_xor3(vu a, vu b, vu c)
{
    return a ^ (b ^ c);
}

SIMD_INLINE vu32 vu32_rotate(vu32 x, int bits)
{
    const vu32 bytes = 0x03020100 + 0x04040404 * (vu32){0, 1, 2, 3, 0, 1, 2, 3};

    if (bits % 8 == 0)
        return (vu32)_mm256_shuffle_epi8((__m256i)x,
                                         (__m256i)(bytes << bits | bytes >> (32 - bits)));
    return x << bits | x >> (32 - bits);
}

SIMD_INLINE vu vu_join32(vu low, vu high)
{
    return (vu)_mm256_blend_epi32((__m256i)low, (__m256i)(high << 32), 0xaa);
}

SIMD_INLINE vu vu_firsts(vu a, vu b)
{
    return (vu)_mm256_unpacklo_epi64((__m256i)a, (__m256i)b);
}

SIMD_INLINE vu vu_seconds(vu a, vu b)
{
    return (vu)_mm256_unpackhi_epi64((__m256i)a, (__m256i)b);
}

SIMD_INLINE vu vu_low_halves(vu a, vu b)
{
    return (vu)_mm256_shuffle_ps((__m256)a, (__m256)b, _MM_SHUFFLE(2, 0, 2, 0));
}

SIMD_INLINE vu vu_high_halves(vu a, vu b)
{
    return (vu)_mm256_shuffle_ps((__m256)a, (__m256)b, _MM_SHUFFLE(3, 1, 3, 1));
}

SIMD_INLINE void vu_zip32(vu low, vu high, vu *a, vu *b)
{
    *a = (vu)_mm256_unpacklo_epi32((__m256i)low, (__m256i)high);
    *b = (vu)_mm256_unpackhi_epi32((__m256i)low, (__m256i)high);
}

SIMD_INLINE vf vf_load_twos(const double *from, size_t stride)
{
    return _mm256_loadu2_m128d(from + stride, from);
}

SIMD_INLINE vf vf_gather_twos(const double *const *rows, size_t column)
{
    return _mm256_loadu2_m128d(rows[2] + column, rows[0] + column);
}

SIMD_INLINE void vf_interleave(vf a, vf b, vf *first, vf *second)
{
    vf even = _mm256_unpacklo_pd(a, b), odd = _mm256_unpackhi_pd(a, b);
    *first = _mm256_permute2f128_pd(even, odd, 0x20);
    *second = _mm256_permute2f128_pd(even, odd, 0x31);
}

SIMD_INLINE size_t vf_keep(double *to, vf x, vmask mask)
{
    /* For each mask, the 32-bit halves of its lanes, a byte each. */
    static const uint64_t halves[16] = {
        0,          0x0100,         0x0302,         0x03020100,         0x0504,     0x05040100,
        0x05040302, 0x050403020100, 0x0706,         0x07060100,         0x07060302, 0x070603020100,
        0x07060504, 0x070605040100, 0x070605040302, 0x0706050403020100,
    };
    unsigned bits = vm_bits(mask);
    __m256i order = _mm256_cvtepu8_epi32(_mm_loadu_si64(&halves[bits]));
    _mm256_storeu_pd(to, (vf)_mm256_permutevar8x32_epi32((__m256i)x, order));
    return (size_t)__builtin_popcount(bits);
}

SIMD_INLINE vf vf_lookup(const double *table, const uint64_t *words, unsigned mask)
{
    vf low = _mm256_blend_pd(vf_all(table[words[0] & mask]), vf_all(table[words[1] & mask]), 2);
    vf high = _mm256_blend_pd(vf_all(table[words[2] & mask]), vf_all(table[words[3] & mask]), 8);
    return _mm256_blend_pd(low, high, 12);
}

SIMD_INLINE vf vf_round(vf x)
{
    return _mm256_round_pd(x, _MM_FROUND_TO_NEAREST_INT);
}

/* AVX2 cannot convert, but adding 1.5 * 2^52 does so for each 32-bit part. */
SIMD_INLINE vi vf_to_whole(vf x)
{
    const vf rounder = vf_all(0x1.8p52);
    vf high = vf_fma(x, vf_all(0x1p-32), rounder);
    vf low = vf_fma(high - rounder, vf_all(-0x1p32), x) + rounder;
    return (vi)(((vu)high << 32) + ((vu)low - (vu)rounder));
}

SIMD_INLINE vu vu_mul16_high(vu x, uint16_t factor)
{
    return (vu)_mm256_mulhi_epu16((__m256i)x, _mm256_set1_epi16((short)factor));
}

SIMD_INLINE vu vu_bytes_in_use(vu x)
{
    x |= x >> 8;
    x |= x >> 16;
    x |= x >> 32;
    __m256i ones = _mm256_min_epu8((__m256i)x, _mm256_set1_epi8(1));
    return (vu)_mm256_sad_epu8(ones, _mm256_setzero_si256());
}

SIMD_INLINE vf vf_power_of_ten(vu exponent)
{
    const double *powers = simd_powers_of_ten;
    vu index = exponent & 31;
    return (vf){powers[index[0]], powers[index[1]], powers[index[2]], powers[index[3]]};
}

#endif
