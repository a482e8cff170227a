/* What is compiled once for each instruction set. */
#ifndef GENERATOR_KERNELS_H
#define GENERATOR_KERNELS_H

#include "law/law.h"
#include "law/plan.h"
#include "points/bounded.h"
#include "points/listed.h"

/* One instruction set's copy of the catalogue. All copies list the same laws in the same order. */
struct kernels {
    const struct law *const *laws;
    size_t law_count;
    finish_fn *finish;
    const struct source *const *sources; /* By variate_sampling. */
    size_t source_count;
    listed_fill_fn *fill_ids, *fill_given;
    bounded_sample_fn *sample_bounded;
};

extern const struct kernels kernels_portable, kernels_avx2, kernels_avx512;

#endif
