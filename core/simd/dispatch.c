#include "simd/dispatch.h"

variate_isa variate_isa_best(void)
{
#ifdef __x86_64__
    /* These also check that the operating system saves the wide registers. */
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl"))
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

const struct kernels *simd_kernels(variate_isa isa)
{
    static const struct kernels *const copies[] = {
        [VARIATE_ISA_PORTABLE] = &dist_catalogue_portable,
#ifdef __x86_64__
        [VARIATE_ISA_AVX2] = &dist_catalogue_avx2,
        [VARIATE_ISA_AVX512] = &dist_catalogue_avx512,
#endif
    };
    if (!variate_isa_supported(isa))
        return NULL;
    return copies[isa == VARIATE_ISA_AUTO ? variate_isa_best() : isa];
}
