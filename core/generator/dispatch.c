#include "generator/dispatch.h"

#include "engine/aes.h"
#include "engine/chacha20.h"
#include "engine/philox.h"

variate_isa variate_isa_best(void)
{
#ifdef __x86_64__
    /* These also check that the operating system saves the wide registers. */
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512cd"))
        return VARIATE_ISA_AVX512;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return VARIATE_ISA_AVX2;
#endif
    return VARIATE_ISA_PORTABLE;
}

bool variate_isa_supported(variate_isa isa)
{
    return (unsigned)isa <= (unsigned)variate_isa_best();
}

const struct kernels *dispatch_kernels(variate_isa isa)
{
    static const struct kernels *const copies[] = {
        [VARIATE_ISA_PORTABLE] = &kernels_portable,
#ifdef __x86_64__
        [VARIATE_ISA_AVX2] = &kernels_avx2,
        [VARIATE_ISA_AVX512] = &kernels_avx512,
#endif
    };
    if (isa == VARIATE_ISA_AUTO)
        return copies[variate_isa_best()];
    return variate_isa_supported(isa) ? copies[isa] : NULL;
}

const struct engine *dispatch_engine(variate_engine engine, variate_isa isa)
{
    /* The quickest first. Each engine ends with code that runs anywhere. */
    static const struct variant {
        variate_engine engine;
        variate_isa needs;
        const struct engine *code;
    } variants[] = {
#ifdef __x86_64__
        {VARIATE_PHILOX, VARIATE_ISA_AVX512, &philox_engine_avx512},
        {VARIATE_PHILOX, VARIATE_ISA_AVX2, &philox_engine_avx2},
        {VARIATE_CHACHA20, VARIATE_ISA_AVX512, &chacha20_engine_avx512},
        {VARIATE_CHACHA20, VARIATE_ISA_AVX2, &chacha20_engine_avx2},
        {VARIATE_AES, VARIATE_ISA_AVX512, &aes_engine_avx512},
        {VARIATE_AES, VARIATE_ISA_AVX2, &aes_engine_avx2},
#endif
#if defined(__x86_64__) || defined(__aarch64__)
        {VARIATE_AES, VARIATE_ISA_PORTABLE, &aes_engine_portable},
#endif
        {VARIATE_PHILOX, VARIATE_ISA_PORTABLE, &philox_engine_portable},
        {VARIATE_CHACHA20, VARIATE_ISA_PORTABLE, &chacha20_engine_portable},
        {VARIATE_AES, VARIATE_ISA_PORTABLE, &aes_plain_engine},
    };
    variate_isa widest = isa == VARIATE_ISA_AUTO ? variate_isa_best() : isa;
    bool plain = isa == VARIATE_ISA_PORTABLE; /* Asked for by name, it uses no optional part. */

    for (const struct variant *variant = variants;; variant++)
        if (variant->engine == engine && variant->needs <= widest &&
            (!variant->code->supported || (!plain && variant->code->supported())))
            return variant->code;
}
