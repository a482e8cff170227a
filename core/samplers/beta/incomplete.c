#include "samplers/beta/incomplete.h"

/* x = 2^k m with m near 1, for a finite x. One that is not above 0 is taken for the least that is.
 */
SIMD_INLINE vf split(vf x, vf *k)
{
    vmask tiny = vf_less(x, vf_all(DBL_MIN));
    vf m = 1 + vf_log_reduce(vf_select(tiny, vf_max(x * 0x1p54, vf_all(0x1p-1020)), x), k);

    *k -= vf_select(tiny, vf_all(54), vf_all(0));
    return m;
}

vf incomplete_log_quotient(vf a, vf b, vf c, vf d)
{
    vf ka, kb, kc, kd, ma = split(a, &ka), mb = split(b, &kb), mc = split(c, &kc),
                       md = split(d, &kd);
    vf k = ka + kb - kc - kd, kept = vf_clamp(k, -8, 8);

    ma *= vf_power_of_two(kept);
    vf top = ma * mb, bottom = mc * md, quotient = top / bottom;
    vf lost = vf_fma(-quotient, bottom, top) +
              (vf_fma(ma, mb, -top) - quotient * vf_fma(mc, md, -bottom));
    vf y = vf_log(quotient) + lost / top + (k - kept) * M_LN2;

    y = vf_select(vf_at_most(vf_min(a, b), vf_all(0)), vf_all(-INFINITY), y);
    return vf_select(vf_at_most(vf_min(c, d), vf_all(0)) & vf_at_most(vf_all(0), a),
                     vf_all(INFINITY), y);
}

/* The second term puts back what rounding 1 - x lost. */
vf incomplete_log_odds(vf a, vf b, vf x)
{
    x = vf_clamp(x, 0, 1);
    vf w = 1 - x;
    return incomplete_log_quotient(x, b, w, a) - (1 - w - x) / vf_max(w, vf_all(0.5));
}

vf incomplete_times_exp(vf a, vf b, vf c, vf y)
{
    vf factor = a * b / c;
    vmask usual =
        vf_at_most(vf_all(DBL_MIN), vf_min(a * b, factor)) & vf_at_most(factor, vf_all(DBL_MAX));

    if (vm_any(vm_not(usual))) {
        vf ka, kb, kc, digits = split(a, &ka) * split(b, &kb) / split(c, &kc);
        vf k = ka + kb - kc, kept = vf_clamp(k, -1020, 1020);

        digits = vf_select(vf_less(vf_all(0), b), digits, vf_all(0));
        y = vf_select(usual, y, y + (k - kept) * M_LN2);
        factor = vf_select(usual, factor, digits * vf_power_of_two(kept));
    }
    return vf_times_exp(factor, y);
}

struct tails incomplete_gamma(vf a, vf x)
{
    return log_f_tails(a, vf_all(INFINITY), incomplete_log_quotient(x, vf_all(1), a, vf_all(1)));
}

struct tails incomplete_beta(vf a, vf b, vf x)
{
    return log_f_tails(a, b, incomplete_log_odds(a, b, x));
}
