/* The transpose of a small matrix. */
#ifndef SIMD_TRANSPOSE_H
#define SIMD_TRANSPOSE_H

#include "simd/simd.h"

/* to[c * to_stride + r] = from[r * from_stride + c]. It touches no other entries. */
SIMD_INLINE void transpose_into(const double *from, size_t from_stride, size_t rows, size_t columns,
                                double *to, size_t to_stride)
{
    size_t r = 0;

    for (; r + VLANES <= rows; r += VLANES, from += VLANES * from_stride) {
        size_t c = 0;
#pragma GCC unroll 4
        for (; c + 2 <= columns; c += 2) {
            vu a = (vu)vf_load_twos(from + c, 2 * from_stride);
            vu b = (vu)vf_load_twos(from + from_stride + c, 2 * from_stride);
            vf_store(to + c * to_stride + r, (vf)vu_firsts(a, b));
            vf_store(to + (c + 1) * to_stride + r, (vf)vu_seconds(a, b));
        }
        if (c < columns)
            vf_store(to + c * to_stride + r, vf_gather(from + c, vu_lane_numbers() * from_stride));
    }
    for (; r < rows; r++, from += from_stride) {
#pragma GCC unroll 8
        for (size_t c = 0; c < columns; c++)
            to[c * to_stride + r] = from[c];
    }
}

#endif
