/* The vector layer on AVX-512 (F, DQ, VL, BW and CD). portable.h says what each operation does. */
#ifndef SIMD_AVX512_H
#define SIMD_AVX512_H

#include <immintrin.h>

typedef __mmask8 vmask;

SIMD_INLINE vmask vf_less(vf a, vf b)
{
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
}

SIMD_INLINE vmask vf_at_most(vf a, vf b)
{
    return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ);
}

SIMD_INLINE vmask vu_less(vu a, vu b)
{
    return _mm512_cmplt_epu64_mask((__m512i)a, (__m512i)b);
}

SIMD_INLINE vmask vu_has_bit(vu x, int bit)
{
    return _mm512_test_epi64_mask((__m512i)x, (__m512i)vu_all(UINT64_C(1) << bit));
}

SIMD_INLINE vmask vm_not(vmask mask)
{
    return (vmask)~mask;
}

SIMD_INLINE unsigned vm_bits(vmask mask)
{
    return mask;
}

SIMD_INLINE vf vf_select(vmask mask, vf yes, vf no)
{
    return _mm512_mask_blend_pd(mask, no, yes);
}

SIMD_INLINE vf vf_min(vf a, vf b)
{
    return _mm512_min_pd(a, b);
}

SIMD_INLINE vf vf_max(vf a, vf b)
{
    return _mm512_max_pd(a, b);
}

SIMD_INLINE vf vf_fma(vf a, vf b, vf c)
{
    return _mm512_fmadd_pd(a, b, c);
}

SIMD_INLINE vf vf_sqrt(vf x)
{
    return _mm512_sqrt_pd(x);
}

SIMD_INLINE vf vf_floor(vf x)
{
    return _mm512_floor_pd(x);
}

SIMD_INLINE vu vu_mul32(vu a, vu b)
{
    return (vu)_mm512_mul_epu32((__m512i)a, (__m512i)b);
}

SIMD_INLINE vu vu_xor3(vu a, vu b, vu c)
{
    return (vu)_mm512_ternarylogic_epi64((__m512i)a, (__m512i)b, (__m512i)c, 0x96);
}

SIMD_INLINE vu32 vu32_rotate(vu32 x, int bits)
{
    return x << bits | x >> (32 - bits);
}

SIMD_INLINE vu vu_join32(vu low, vu high)
{
    return (vu)_mm512_mask_shuffle_epi32((__m512i)low, 0xaaaa, (__m512i)high, _MM_PERM_CCAA);
}

SIMD_INLINE vu vu_firsts(vu a, vu b)
{
    return (vu)_mm512_unpacklo_epi64((__m512i)a, (__m512i)b);
}

SIMD_INLINE vu vu_seconds(vu a, vu b)
{
    return (vu)_mm512_unpackhi_epi64((__m512i)a, (__m512i)b);
}

SIMD_INLINE vu vu_low_halves(vu a, vu b)
{
    return (vu)_mm512_shuffle_ps((__m512)a, (__m512)b, _MM_SHUFFLE(2, 0, 2, 0));
}

SIMD_INLINE vu vu_high_halves(vu a, vu b)
{
    return (vu)_mm512_shuffle_ps((__m512)a, (__m512)b, _MM_SHUFFLE(3, 1, 3, 1));
}

SIMD_INLINE void vu_zip32(vu low, vu high, vu *a, vu *b)
{
    *a = (vu)_mm512_unpacklo_epi32((__m512i)low, (__m512i)high);
    *b = (vu)_mm512_unpackhi_epi32((__m512i)low, (__m512i)high);
}

SIMD_INLINE vf vf_load_twos(const double *from, size_t stride)
{
    __m256d low = _mm256_loadu2_m128d(from + stride, from);
    __m256d high = _mm256_loadu2_m128d(from + 3 * stride, from + 2 * stride);
    return _mm512_insertf64x4(_mm512_castpd256_pd512(low), high, 1);
}

SIMD_INLINE vf vf_gather_twos(const double *const *rows, size_t column)
{
    __m256d low = _mm256_loadu2_m128d(rows[2] + column, rows[0] + column);
    __m256d high = _mm256_loadu2_m128d(rows[6] + column, rows[4] + column);
    return _mm512_insertf64x4(_mm512_castpd256_pd512(low), high, 1);
}

SIMD_INLINE void vf_interleave(vf a, vf b, vf *first, vf *second)
{
    *first = _mm512_permutex2var_pd(a, (__m512i)(vu){0, 8, 1, 9, 2, 10, 3, 11}, b);
    *second = _mm512_permutex2var_pd(a, (__m512i)(vu){4, 12, 5, 13, 6, 14, 7, 15}, b);
}

/* Compressing straight to memory is microcoded on Zen 4. */
SIMD_INLINE size_t vf_keep(double *to, vf x, vmask mask)
{
    _mm512_storeu_pd(to, _mm512_mask_compress_pd(x, mask, x));
    return (size_t)__builtin_popcount(mask);
}

/* Four entries, in each half of a vector. A masked broadcast load needs no shuffle unit. */
SIMD_INLINE vf avx512_lookup_four(const double *table, const uint64_t *words, unsigned mask)
{
    vf x = _mm512_set1_pd(table[words[0] & mask]);
    x = _mm512_mask_mov_pd(x, 0x22, _mm512_set1_pd(table[words[1] & mask]));
    x = _mm512_mask_mov_pd(x, 0x44, _mm512_set1_pd(table[words[2] & mask]));
    return _mm512_mask_mov_pd(x, 0x88, _mm512_set1_pd(table[words[3] & mask]));
}

SIMD_INLINE vf vf_lookup(const double *table, const uint64_t *words, unsigned mask)
{
    return vf_select(0xf0, avx512_lookup_four(table, words + 4, mask),
                     avx512_lookup_four(table, words, mask));
}

SIMD_INLINE vf vf_round(vf x)
{
    return _mm512_roundscale_pd(x, _MM_FROUND_TO_NEAREST_INT);
}

SIMD_INLINE vi vf_to_whole(vf x)
{
    return __builtin_convertvector(x, vi);
}

SIMD_INLINE vu vu_mul16_high(vu x, uint16_t factor)
{
    return (vu)_mm512_mulhi_epu16((__m512i)x, _mm512_set1_epi16((short)factor));
}

SIMD_INLINE vu vu_bytes_in_use(vu x)
{
    return 8 - ((vu)_mm512_lzcnt_epi64((__m512i)x) >> 3);
}

SIMD_INLINE vf vf_power_of_ten(vu exponent)
{
    const vf eights = {1e0, 1e8, 1e16};
    return _mm512_permutexvar_pd((__m512i)exponent, vf_load(simd_powers_of_ten)) *
           _mm512_permutexvar_pd((__m512i)(exponent >> 3), eights);
}

#endif
