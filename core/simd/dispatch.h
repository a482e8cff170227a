/* The run-time choice between the compiled copies of the kernels. */
#ifndef SIMD_DISPATCH_H
#define SIMD_DISPATCH_H

#include "generator/plan.h"

/* One instruction set's copy of the catalogue. All copies list the same laws in the same order. */
struct kernels {
    const struct law *const *laws;
    size_t law_count;
    finish_fn *finish;
};

extern const struct kernels dist_catalogue_portable, dist_catalogue_avx2, dist_catalogue_avx512;

/* NULL if this CPU lacks `isa`. */
const struct kernels *simd_kernels(variate_isa isa);

#endif
