#include "math/normal_tail.h"

#include "math/elementary.h"
#include "math/elementary_terms.h"
#include "math/normal_quantile.h"
#include "math/pair.h"

#define TAIL_START (0.5 * M_SQRT2) /* The scaled form holds from here ... */
#define TAIL_END 39.0              /* ... to where the tail has underflowed. */
#define ROOT_TWO_PI 2.5066282746310005024

/* P(Z > z) e^(z^2 / 2), by the polynomial of error_function.c. */
static vf scaled_tail(vf z)
{
    vf x = z * M_SQRT1_2;
    return POLYNOMIAL(erfc_terms, (x - 3) / (x + 3)) / (2 * x + 1);
}

/* erfc(z / sqrt 2) would magnify the rounding of its argument by z^2. */
vf normal_tail(vf z)
{
    vf far = vf_clamp(z, TAIL_START, TAIL_END), x = vf_min(z, vf_all(TAIL_START)) * M_SQRT1_2;

    return vf_select(vf_less(z, vf_all(TAIL_START)),
                     0.5 - 0.5 * (x + x * POLYNOMIAL(erf_terms, x * x)),
                     pair_times_exp(scaled_tail(far), pair_scale(pair_of(far), -0.5 * far)));
}

/* Newton's method on the logarithm, from the asymptotic root, which is within 1e-2. */
static vf far_quantile(vf chance)
{
    vf depth = -elementary_log(chance);
    vf z = vf_sqrt(2 * depth - vf_log(4 * M_PI * depth));

    for (int step = 0; step < 3; step++) {
        vf scaled = scaled_tail(z);
        z += (vf_fma(-0.5 * z, z, depth) + vf_log(scaled)) * scaled * ROOT_TWO_PI;
    }
    return z;
}

vf normal_tail_quantile(vf chance)
{
    const vf least_uniform = vf_all(0x1p-53);
    vf z = vf_abs(vf_normal_quantile(vf_max(chance, least_uniform)));
    vmask far = vf_less(chance, least_uniform);

    return vm_any(far) ? vf_select(far, far_quantile(vf_min(chance, least_uniform)), z) : z;
}
