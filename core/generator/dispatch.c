#include "generator/dispatch.h"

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
    if (!variate_isa_supported(isa))
        return NULL;
    return copies[isa == VARIATE_ISA_AUTO ? variate_isa_best() : isa];
}
