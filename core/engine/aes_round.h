/*
 * The CPU's AES instructions, on a vector of VLANES / 2 blocks. They come apart from the vector
 * instruction sets, so functions that use them are marked AES_TARGET, and wait for aes_supported.
 *
 * Encryption is aes_first with key 0, aes_round with keys 1 to 8, and aes_last with keys 9 and 10.
 */
#ifndef ENGINE_AES_ROUND_H
#define ENGINE_AES_ROUND_H

#include "simd/simd.h"

#if defined(__x86_64__)
#include <immintrin.h>

#if defined(SIMD_AVX512)
#define AES_TARGET __attribute__((target("aes,vaes")))
#define AES_ROUND(name, a, b) ((vu)_mm512_##name##_epi128((__m512i)(a), (__m512i)(b)))
#define AES_REPEAT _mm512_broadcast_i32x4
#elif defined(SIMD_AVX2)
#define AES_TARGET __attribute__((target("aes,vaes")))
#define AES_ROUND(name, a, b) ((vu)_mm256_##name##_epi128((__m256i)(a), (__m256i)(b)))
#define AES_REPEAT _mm256_broadcastsi128_si256
#else
#define AES_TARGET __attribute__((target("aes")))
#define AES_ROUND(name, a, b) ((vu)_mm_##name##_si128((__m128i)(a), (__m128i)(b)))
#define AES_REPEAT
#endif

/* Older compilers cannot ask for VAES. Every CPU that has VPCLMULQDQ has it too. */
#if __clang_major__ >= 19 || __GNUC__ >= 11
#define AES_WIDE_FEATURE "vaes"
#else
#define AES_WIDE_FEATURE "vpclmulqdq"
#endif

static inline bool aes_supported(void)
{
    return __builtin_cpu_supports("aes") &&
           (VLANES == 2 || __builtin_cpu_supports(AES_WIDE_FEATURE));
}

SIMD_INLINE vu aes_key(const uint32_t key[4])
{
    return (vu)AES_REPEAT(_mm_loadu_si128((const __m128i *)key));
}

SIMD_INLINE vu aes_first(vu x, vu key)
{
    return x ^ key;
}

SIMD_INLINE AES_TARGET vu aes_round(vu x, vu key)
{
    return AES_ROUND(aesenc, x, key);
}

SIMD_INLINE AES_TARGET vu aes_last(vu x, vu key, vu last_key)
{
    return AES_ROUND(aesenclast, aes_round(x, key), last_key);
}

#elif defined(__aarch64__)
#ifdef __linux__
#include <sys/auxv.h>
#endif

/* Assembly, because clang before 16 hides the intrinsics unless the whole file may use them. */
#define AES_TARGET
#define AES_ASSEMBLY(text) ".arch_extension aes\n\t" text

static inline bool aes_supported(void)
{
#if defined(__linux__)
    return getauxval(AT_HWCAP) & HWCAP_AES;
#elif defined(__APPLE__)
    return true; /* Each of Apple's 64-bit processors has them. */
#else
    return false;
#endif
}

SIMD_INLINE vu aes_key(const uint32_t key[4])
{
    return (vu)vld1q_u32(key);
}

/* Arm's round adds its key at the start, and so is one key ahead of x86's. */
SIMD_INLINE vu aes_round(vu x, vu key)
{
    __asm__(AES_ASSEMBLY("aese %0.16b, %1.16b\n\taesmc %0.16b, %0.16b") : "+w"(x) : "w"(key));
    return x;
}

SIMD_INLINE vu aes_first(vu x, vu key)
{
    return aes_round(x, key);
}

SIMD_INLINE vu aes_last(vu x, vu key, vu last_key)
{
    __asm__(AES_ASSEMBLY("aese %0.16b, %1.16b") : "+w"(x) : "w"(key));
    return x ^ last_key;
}
#endif

#endif
