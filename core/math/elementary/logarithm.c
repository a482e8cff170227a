/* Logarithms and powers. */
#include "math/classify.h"
#include "math/elementary.h"
#include "math/elementary_terms.h"
#include "math/log.h"
#include "math/pair.h"

/* `logarithm` where x is finite and above 0; elsewhere what any logarithm of x is. */
static vf with_ends(vf x, vf logarithm)
{
    vf result = vf_select(vf_less(x, vf_all(INFINITY)), logarithm, x);

    result = vf_select(vf_at_most(x, vf_all(0)), vf_all(-INFINITY), result);
    return vf_select(vf_less(x, vf_all(0)), vf_all(NAN), result);
}

vf elementary_log(vf x)
{
    vmask usual = vf_at_most(vf_all(DBL_MIN), x) & vf_at_most(x, vf_all(DBL_MAX));
    vf result = vf_log(x);

    if (__builtin_expect(!vm_any(vm_not(usual)), 1))
        return result;
    return vf_select(usual, result, with_ends(x, vf_log(x * 0x1p52) - 52 * M_LN2));
}

vf elementary_log1p(vf x)
{
    return vf_select(vf_equal(x, vf_all(0)), x, with_ends(1 + x, vf_log1p(x)));
}

/* In pairs, so that a power of the base gives a whole number. */
vf elementary_log2(vf x)
{
    return with_ends(x, pair_round(pair_multiply(pair_log(x), pair_constant(log2e_parts))));
}

vf elementary_log10(vf x)
{
    return with_ends(x, pair_round(pair_multiply(pair_log(x), pair_constant(log10e_parts))));
}

/* x^y = e^(y ln x), for x >= 0 and y other than 0. */
static vf power_of_size(vf x, vf y)
{
    /* Unless x is 1, 2^-53 <= |ln x| < 2^10, so outside these bounds only the sign of y counts. */
    vf bounded = vf_flip(vf_clamp(vf_abs(y), 0x1p-70, 0x1p70), (vu)y);
    vf result = pair_times_exp(vf_all(1), pair_scale(pair_log(x), bounded));
    vmask inside = vf_less(vf_all(0), x) & vf_less(x, vf_all(INFINITY));

    if (vm_any(vm_not(inside)))
        result = vf_select(inside, result, vf_select(vf_less(y, vf_all(0)), 1 / x, x));
    return vf_pass_nan(y, result);
}

vf elementary_pow(vf x, vf y)
{
    vf result = power_of_size(vf_abs(x), y);
    vmask negative = vu_has_bit((vu)x, 63);

    if (vm_any(negative)) {
        vmask whole = vf_is_whole(y);
        vmask complex = vf_less(x, vf_all(0)) & vf_less(vf_all(-INFINITY), x) & vm_not(whole);
        result = vf_select(negative & whole & vf_is_odd(y), -result, result);
        result = vf_select(complex, vf_all(NAN), result);
    }
    return vf_select(vf_equal(x, vf_all(1)) | vf_equal(y, vf_all(0)), vf_all(1), result);
}
