#include "kernel/finish.h"

#include <string.h>

struct mapping {
    double location, scale, divisor, low, high;
};

/* Stores the first `count` lanes. */
SIMD_INLINE void serve(struct mapping m, bool divide, variate_dtype dtype, vf x, size_t count,
                       char *out)
{
    x = m.location + m.scale * x;
    x = vf_clamp(divide ? x / m.divisor : x, m.low, m.high);
    if (dtype == VARIATE_F32) {
        vf32 singles = __builtin_convertvector(x, vf32);
        memcpy(out, &singles, count * sizeof(float));
    } else if (dtype == VARIATE_I64) {
        vi wholes = vf_to_whole(x);
        memcpy(out, &wholes, count * sizeof(int64_t));
    } else {
        memcpy(out, &x, count * sizeof(double));
    }
}

SIMD_INLINE void serve_all(struct mapping m, bool divide, variate_dtype dtype, const double *in,
                           size_t count, char *out)
{
    size_t size = dtype == VARIATE_F32 ? 4 : 8, whole = count - count % VLANES;

#pragma GCC unroll 2
    for (size_t i = 0; i < whole; i += VLANES)
        serve(m, divide, dtype, vf_load(in + i), VLANES, out + i * size);
    if (whole < count)
        serve(m, divide, dtype, vf_load(in + whole), count % VLANES, out + whole * size);
}

static void serve_integers(const char *in, size_t count, char *out)
{
    for (size_t i = 0; i < count; i++) {
        int64_t whole;
        memcpy(&whole, in + i * sizeof whole, sizeof whole);
        double real = (double)whole;
        memcpy(out + i * sizeof real, &real, sizeof real);
    }
}

void finish_values(const struct plan *plan, variate_dtype dtype, const double *block, size_t first,
                   size_t count, void *out)
{
    struct mapping m = {plan->location, plan->scale, plan->divisor, plan->low, plan->high};
    size_t size = variate_dtype_size(dtype);
    bool divide = m.divisor != 1;

    /* The type is a constant in each call, so that each gets a loop of its own. */
    if (plan->content == BLOCK_FINAL)
        memcpy(out, (const char *)block + first * size, count * size);
    else if (plan->content == BLOCK_INTEGERS)
        serve_integers((const char *)(block + first), count, out);
    else if (dtype == VARIATE_I64)
        serve_all(m, false, VARIATE_I64, block + first, count, out);
    else if (dtype == VARIATE_F32)
        serve_all(m, divide, VARIATE_F32, block + first, count, out);
    else if (divide)
        serve_all(m, true, VARIATE_F64, block + first, count, out);
    else
        serve_all(m, false, VARIATE_F64, block + first, count, out);
}
