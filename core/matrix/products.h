/* The inner loop of work on triangular matrices: a weighted sum of rows. */
#ifndef MATRIX_PRODUCTS_H
#define MATRIX_PRODUCTS_H

#include "simd/simd.h"

/* Row k starts at rows[k * stride], and has the weight weights[k * weight_stride]. */
struct products {
    const double *rows, *weights;
    size_t stride, weight_stride, count;
};

SIMD_INLINE void products_subtract_vectors(struct products p, size_t j, size_t vectors, double *to)
{
    vf sums[8];

#pragma GCC unroll 8
    for (size_t v = 0; v < vectors; v++)
        sums[v] = vf_load(to + j + v * VLANES);
    for (size_t k = 0; k < p.count; k++) {
        double weight = p.weights[k * p.weight_stride];
#pragma GCC unroll 8
        for (size_t v = 0; v < vectors; v++)
            sums[v] -= weight * vf_load(p.rows + k * p.stride + j + v * VLANES);
    }
#pragma GCC unroll 8
    for (size_t v = 0; v < vectors; v++)
        vf_store(to + j + v * VLANES, sums[v]);
}

/* Takes each weighted row from to[0 .. length - 1], in order of k whatever the vector width. */
SIMD_INLINE void products_subtract(struct products p, size_t length, double *to)
{
    size_t j = 0;

    /* Eight sums at a time hide the latency of each. */
#pragma GCC unroll 4
    for (size_t vectors = 8; vectors > 0; vectors /= 2)
        for (; j + vectors * VLANES <= length; j += vectors * VLANES)
            products_subtract_vectors(p, j, vectors, to);
    for (; j < length; j++) {
        double sum = to[j];
        for (size_t k = 0; k < p.count; k++)
            sum -= p.weights[k * p.weight_stride] * p.rows[k * p.stride + j];
        to[j] = sum;
    }
}

#endif
