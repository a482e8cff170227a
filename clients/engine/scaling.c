#include "scaling.h"

#include "simd/float_mode.h"

/* Every CPU has vectors of two, and -O2 does not find them by itself. */
typedef double pair __attribute__((vector_size(16), aligned(8), may_alias));

void scaling_apply(double *values, size_t count, double location, double scale)
{
    float_mode mode = float_mode_enter();
    pair *pairs = (pair *)values;
#pragma GCC unroll 4
    for (size_t i = 0; i < count / 2; i++)
        pairs[i] = location + scale * pairs[i];
    if (count % 2)
        values[count - 1] = location + scale * values[count - 1];
    float_mode_restore(mode);
}
