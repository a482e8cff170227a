#include "text/digit_dispatch.h"

decimal_finder *digit_dispatch(variate_dtype dtype, variate_isa isa)
{
    static const schubfach_finders *const copies[] = {
        [VARIATE_ISA_PORTABLE] = &schubfach_scalar,
#ifdef __x86_64__
        [VARIATE_ISA_AVX2] = &schubfach_avx2,
        [VARIATE_ISA_AVX512] = &schubfach_avx512,
#endif
    };
    const schubfach_finders *chosen = copies[isa == VARIATE_ISA_AUTO ? variate_isa_best() : isa];
    return dtype == VARIATE_F32 ? chosen->f32 : chosen->f64;
}
