/* The gamma function and its logarithm: by recurrence near 0, and by Stirling's series beyond. */
#include "math/classify.h"
#include "math/elementary.h"
#include "math/elementary_terms.h"
#include "math/pair.h"
#include "math/trig.h"

#define STIRLING_START 6.0
#define TINY 0x1p-60 /* Below this, gamma(x) rounds to 1 / x. */
#define VAST 0x1p60  /* Above this, ln gamma(x) rounds to x (ln x - 1). */

/* gamma(x) is e^exponent times the factor, or over it where `divides`. */
struct parts {
    struct pair exponent;
    vf factor;
    vmask divides;
};

/* With x = n + t, gamma(x + 1) = x gamma(x) leads from gamma(2 + t) up or down to gamma(x). */
static struct parts by_recurrence(vf x)
{
    vf n = vf_round(x), t = x - n, factor = vf_all(1), two = vf_all(2), end = vf_max(n, two);
    struct pair line = pair_scale(pair_constant(digamma_of_two_parts), t);

    for (vf k = vf_min(n, two); vm_any(vf_less(k, end)); k += 1)
        factor = vf_select(vf_less(k, end), factor * (t + k), factor);
    return (struct parts){pair_add(line, pair_of(t * t * POLYNOMIAL(log_gamma_terms, t))), factor,
                          vf_less(n, two)};
}

/* sin(pi x), for x >= 0. */
static vf sin_pi(vf x)
{
    vf whole = vf_floor(x), quarters = 2 * vf_min(x - whole, whole + 1 - x), sine, cosine;
    vmask steep = vf_less(vf_all(0.5), quarters);

    vf_sincos_quarter(vf_select(steep, 1 - quarters, quarters), &sine, &cosine);
    sine = vf_select(steep, cosine, sine);
    return vf_select(vf_is_odd(whole), -sine, sine);
}

/* Negative numbers by Euler's reflection: gamma(-z) = -pi / (z sin(pi z) gamma(z)). */
static struct parts by_stirling(vf x)
{
    vf z = vf_clamp(vf_abs(x), STIRLING_START, VAST), inverse = 1 / z;
    struct pair rest = pair_add(pair_constant(log_root_two_pi_parts),
                                pair_of(inverse * POLYNOMIAL(stirling_terms, inverse * inverse)));
    struct pair lead = pair_add(pair_scale(pair_log(z), z - 0.5), pair_of(-z));
    struct parts parts = {pair_add(lead, rest), vf_all(1), vf_less(x, vf_all(0))};

    if (vm_any(parts.divides)) {
        parts.exponent = pair_select(parts.divides, pair_negate(parts.exponent), parts.exponent);
        parts.factor = vf_select(parts.divides, z * sin_pi(z) / -M_PI, parts.factor);
    }
    return parts;
}

static struct parts parts_of(vf x)
{
    vmask near = vf_is_within(x, STIRLING_START);

    if (!vm_any(near))
        return by_stirling(x);
    struct parts a = by_recurrence(vf_select(near, x, vf_all(2)));
    if (!vm_any(vm_not(near)))
        return a;
    struct parts b = by_stirling(x);
    return (struct parts){pair_select(near, a.exponent, b.exponent),
                          vf_select(near, a.factor, b.factor),
                          (near & a.divides) | (vm_not(near) & b.divides)};
}

static vmask is_pole(vf x)
{
    return vf_at_most(x, vf_all(0)) & vf_is_whole(x);
}

vf elementary_lgamma(vf x)
{
    struct parts parts = parts_of(x);
    struct pair log = pair_log(vf_abs(parts.factor));
    vf result =
        pair_round(pair_add(parts.exponent, pair_select(parts.divides, pair_negate(log), log)));
    vmask tiny = vf_is_within(x, TINY), vast = vm_not(vf_is_within(x, VAST));

    if (vm_any(tiny | vast)) {
        vf log_x = elementary_log(vf_abs(x));
        result = vf_select(tiny, -log_x, vf_select(vast, x * (log_x - 1), result));
    }
    return vf_select(is_pole(x), vf_all(INFINITY), result);
}

vf elementary_gamma(vf x)
{
    struct parts parts = parts_of(x);
    vf factor = vf_select(parts.divides, 1 / parts.factor, parts.factor);
    vf result = vf_select(is_pole(x), vf_all(NAN), pair_times_exp(factor, parts.exponent));

    return vf_pass_nan(x, vf_select(vf_is_within(x, TINY), 1 / x, result));
}
