/* erf by a series near 0, erfc by its scaled form elsewhere, and each from the other. */
#include "math/classify.h"
#include "math/elementary.h"
#include "math/elementary_terms.h"
#include "math/pair.h"
#include "math/polynomial.h"

#define CENTRE_END 0.5
#define TAIL_END 28.0 /* erfc has underflowed by here. */

static vf centre_erf(vf x)
{
    return x + x * POLYNOMIAL(erf_terms, x * x);
}

/* erfc |x|. The change of variable is Shepherd and Laframboise's (1981). */
static vf tail_erfc(vf x)
{
    vf size = vf_clamp(vf_abs(x), CENTRE_END, TAIL_END);
    vf scaled = POLYNOMIAL(erfc_terms, (size - 3) / (size + 3)) / (size + 0.5);

    return vf_pass_nan(x, pair_times_exp(scaled, pair_scale(pair_of(size), -size)));
}

vf elementary_erf(vf x)
{
    return vf_select(vf_is_within(x, CENTRE_END), centre_erf(x), vf_flip(1 - tail_erfc(x), (vu)x));
}

vf elementary_erfc(vf x)
{
    vf tail = tail_erfc(x);
    return vf_select(vf_is_within(x, CENTRE_END), 1 - centre_erf(x),
                     vf_select(vf_less(x, vf_all(0)), 2 - tail, tail));
}
