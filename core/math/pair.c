#include "math/pair.h"

#include "math/classify.h"
#include "math/elementary_terms.h"
#include "math/exp.h"

/* As vf_log: k ln 2 + 2s + 2s^3 / 3 + ..., with these three terms in pairs. */
struct pair pair_log(vf x)
{
    vmask subnormal = vf_less(x, vf_all(DBL_MIN));
    vf k, f = vf_log_reduce(vf_select(subnormal, x * 0x1p52, x), &k);
    struct pair below = pair_add(pair_of(vf_all(2)), pair_of(f)), s = {.high = f / below.high};

    s.low = (vf_fma(-s.high, below.high, f) - s.high * below.low) / below.high;
    struct pair square = pair_multiply(s, s);
    vf rest = square.high * POLYNOMIAL(fine_atanh_terms, square.high);
    struct pair series = pair_add(pair_constant(two_thirds_parts), pair_of(rest));
    struct pair near = pair_add((struct pair){2 * s.high, 2 * s.low},
                                pair_multiply(pair_multiply(square, s), series));

    return pair_add(pair_scale(pair_constant(ln2_parts), vf_select(subnormal, k - 52, k)), near);
}

vf pair_times_exp(vf factor, struct pair x)
{
    const double reach = 1400; /* Half of it is within the range of vf_power_of_two. */
    vf n, near = vf_exp_reduce(vf_clamp(x.high, -reach, reach), &n);
    vf low = vf_select(vf_is_within(x.high, reach), x.low, vf_all(0)), half = vf_round(n * 0.5);

    near += low * (1 + near);
    return (factor + factor * near) * vf_power_of_two(half) * vf_power_of_two(n - half);
}
