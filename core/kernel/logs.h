/* Logarithms of many uniforms, to the same bits as vf_log. */
#ifndef KERNEL_LOGS_H
#define KERNEL_LOGS_H

#include "basics.h"
#include "engine/uniform.h"
#include "math/log.h"

/*
 * out[i] = factor * ln(argument(draws[i])); `out` may be `draws`. The divisions have a pass of
 * their own, so that the polynomials do not wait for them.
 */
SIMD_INLINE void logs_of(const uint64_t *draws, size_t count, vf argument(vu draw), double factor,
                         double *out)
{
    enum { RUN = 128 };
    struct log_parts parts[RUN / VLANES];

    for (size_t first = 0; first < count; first += RUN) {
        size_t run = least(count - first, RUN);
        for (size_t v = 0, i = 0; i < run; v++, i += VLANES)
            parts[v] = vf_log_split(argument(vu_load(draws + first + i)));
        for (size_t v = 0, i = 0; i < run; v++, i += VLANES)
            vf_store(out + first + i, factor * vf_log_join(parts[v]));
    }
}

#endif
