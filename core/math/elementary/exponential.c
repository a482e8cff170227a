/* The exponential and the hyperbolic functions. */
#include "math/classify.h"
#include "math/elementary.h"
#include "math/exp.h"

/* Beyond this, e^x + 1 and e^x - 1 round to e^x. */
#define SWAMPS_ONE 40.0

vf elementary_exp(vf x)
{
    return vf_pass_nan(x, vf_exp(x));
}

vf elementary_expm1(vf x)
{
    vmask large = vf_less(vf_all(SWAMPS_ONE), x);
    vf result = vf_expm1(vf_min(x, vf_all(SWAMPS_ONE)));

    if (vm_any(large))
        result = vf_select(large, elementary_exp(x), result);
    return vf_select(vf_less(vf_all(0), vf_abs(x)), result, x);
}

/* e^|x| / 2, which is finite a little further than e^|x|. */
static vf half_exp(vf x)
{
    return vf_pass_nan(x, vf_times_exp(vf_all(0.5), vf_abs(x)));
}

/* With t = e^x - 1, it is (t + t / (t + 1)) / 2, in which nothing cancels. */
vf elementary_sinh(vf x)
{
    vmask large = vf_less(vf_all(SWAMPS_ONE), vf_abs(x));
    vf t = elementary_expm1(vf_abs(x)), size = (t + t / (t + 1)) * 0.5;

    if (vm_any(large))
        size = vf_select(large, half_exp(x), size);
    return vf_flip(size, (vu)x);
}

vf elementary_cosh(vf x)
{
    vf half = half_exp(x);
    return half + 0.25 / half;
}

/* ln(x + sqrt(1 + x^2)), with the 1 taken out of the sum. */
vf elementary_asinh(vf x)
{
    const double vast = 0x1p28; /* Beyond this, the root rounds to x. */
    vf size = vf_abs(x), square = size * size;
    vf result = elementary_log1p(size + square / (1 + vf_sqrt(1 + square)));
    vmask large = vf_less(vf_all(vast), size);

    if (vm_any(large))
        result = vf_select(large, elementary_log(size) + M_LN2, result);
    return vf_flip(result, (vu)x);
}

/* With t = e^-2x - 1, it is -t / (t + 2). */
vf elementary_tanh(vf x)
{
    vf t = elementary_expm1(-2 * vf_abs(x));
    return vf_flip(-t / (t + 2), (vu)x);
}
