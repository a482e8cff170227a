/*
 * The incomplete beta function, in the variable y of log_f.h. Libraries have it, but not on
 * vectors, nor with the same bits everywhere.
 *
 * With x = p e^y / (q + p e^y), the beta's value, and w = 1 - x, the density is that at the mode
 * times e^-D, where D = a (x/p - 1 - ln(x/p)) + b (w/q - 1 - ln(w/q)). Its slope, the excess, is
 * e = (a + b) x - a. A tail is the density times a ratio, which comes from Temme's expansion near
 * the mode of large shapes, and from a continued fraction everywhere else.
 */
#include "samplers/beta/log_f.h"

#include "math/mills.h"

/* Temme's terms reach full precision from this nu on, and up to this zeta^2 / 2. */
#define TEMME_NU 10.0
#define TEMME_DEPTH 0.3

#define PIVOT 2.0    /* The fraction starts from 0 while x < (a + PIVOT) / (a + b + 2 PIVOT). */
#define FLAT_Y 400.0 /* Beyond this size of y, D is a line. */

enum { TEMME_TERMS = 24 };
enum { MOST_STEPS = 100 }; /* The fraction and the series converge well within so many. */

/* ln Gamma(x) less Stirling's formula, for x >= 1. */
SIMD_INLINE vf stirling_rest(vf x)
{
    vf v = 1 / (x + 0.5);
    return v * POLYNOMIAL(stirling_rest_terms, v);
}

/* Gamma(x) over Stirling's formula is sqrt(square) e^exponent. */
struct correction {
    vf square, exponent;
};

SIMD_INLINE struct correction correction_of(vf x)
{
    vmask small = vf_less(x, vf_all(1)), finite = vf_less(x, vf_all(LOG_F_ENDLESS));
    struct correction c = {vf_all(1), vf_all(0)};

    if (vm_any(finite))
        c.exponent = vf_select(finite, stirling_rest(vf_select(small, x + 1, x)), c.exponent);
    if (vm_any(small)) {
        c.square = vf_select(small, 1 + 1 / x, c.square);
        c.exponent = vf_select(small, c.exponent + (x * vf_log(c.square) - 1), c.exponent);
    }
    return c;
}

void log_f_set(struct log_f *law, vf a, vf b)
{
    a = vf_clamp(a, LOG_F_LEAST_SHAPE, LOG_F_ENDLESS);
    b = vf_clamp(b, LOG_F_LEAST_SHAPE, LOG_F_ENDLESS);
    struct correction of_a = correction_of(a), of_b = correction_of(b), sum = correction_of(a + b);
    vf share = 1 / (a + b), p = a * share, q = b * share, nu = a * q;

    *law = (struct log_f){a,
                          b,
                          p,
                          q,
                          nu,
                          vf_sqrt(nu * sum.square / (2 * M_PI * of_a.square * of_b.square)),
                          sum.exponent - of_a.exponent - of_b.exponent};
}

/* A point, as it is seen from one end of [0, 1]: x is its distance, and a the shape there. */
struct side {
    vf a, b, x, w, excess;
};

SIMD_INLINE struct side turned(vmask mask, struct side s)
{
    return (struct side){vf_select(mask, s.b, s.a), vf_select(mask, s.a, s.b),
                         vf_select(mask, s.w, s.x), vf_select(mask, s.x, s.w),
                         vf_select(mask, -s.excess, s.excess)};
}

/* d - ln u, where u = 1 + d and each is given to its own precision. */
SIMD_INLINE vf deviance(vf u, vf d)
{
    vf k, f = vf_log_reduce(u, &k);
    vf unit = vf_power_of_two(-k);

    f = vf_select(vf_less(vf_all(0.5), u), d * unit + (unit - 1), f);
    vf s = f / (2 + f), small = s * (f - s * s * POLYNOMIAL(atanh_terms, s * s));
    return (d - f - k * M_LN2) + small;
}

/*
 * Temme, "Incomplete Laplace integrals: uniform asymptotic expansion with application to the
 * incomplete beta function" (1987). With D = nu zeta^2 / 2 the density is Gaussian in zeta, times
 * the slope dy / dzeta, whose series depends on the skew q - p alone. Integrating it by parts is a
 * recurrence, as Gil, Segura and Temme (2012) have it for the gamma. This is the upper tail's
 * ratio.
 */
static vf temme_ratio(vf nu, vf skew, vf depth)
{
    const double *terms = slope_terms + sizeof slope_terms / sizeof *slope_terms;
    vf share = 1 / nu, root = vf_sqrt(share), z = vf_sqrt(2 * depth), zeta = z * root;
    vf square = skew * skew, sum = vf_all(0), next = sum, after = sum;

#pragma GCC unroll 24
    for (int n = TEMME_TERMS; n >= 1; n--) {
        vf slope = vf_all(*--terms);
#pragma GCC unroll 12
        for (int power = n / 2; power > 0; power--)
            slope = slope * square + *--terms;
        vf term = (n % 2 ? slope * skew : slope) + (double)(n + 1) * share * after;
        sum = sum * zeta + term;
        after = next;
        next = term;
    }
    return (1 + after * share) * vf_mills_ratio(z) * root + sum * share;
}

/*
 * The ratio of the tail from 0 to x, by the continued fraction of DiDonato and Morris, "Significant
 * digit computation of the incomplete beta function ratios" (1992), in which nothing cancels when
 * x is near 1.
 */
static vf fraction_ratio(struct side s, vmask going)
{
    vf gap = 1 - s.excess, inverse = 1 / (s.a + 1), share = s.a * inverse;
    vf top = share * gap, last_top = vf_all(1), bottom = last_top, last_bottom = vf_all(0);
    vf change = vf_all(0x1p52); /* The last step, times both denominators, over the tolerance. */
    vf final_top = top, final_bottom = bottom;

    for (int i = 1; i <= MOST_STEPS && vm_any(going); i++) {
        double n = i;
        vf part = n * (s.b - n) * s.x * inverse;
        vf alpha = share * part * (s.a + (n - 1) + s.b) * s.x;

        inverse = 1 / (s.a + (2 * n + 1));
        share = (s.a + n) * inverse;
        vf beta = n + part + share * (gap + n * (1 + s.w));
        vf next_top = beta * top + alpha * last_top,
           next_bottom = beta * bottom + alpha * last_bottom;

        last_top = top;
        last_bottom = bottom;
        top = next_top;
        bottom = next_bottom;
        change *= alpha;
        final_top = vf_select(going, top, final_top);
        final_bottom = vf_select(going, bottom, final_bottom);
        going &= vf_less(vf_abs(top * last_bottom), vf_abs(change));
    }
    return final_bottom / final_top;
}

/* ln Gamma(b + a) - ln Gamma(b) - a ln b, for b >= 1, with an error that is a share of a. */
static vf log_rise(vf b, vf a)
{
    vf from = 1 / (b + 0.5), to = 1 / (b + a + 0.5), value = vf_all(0), slope = value;

    /* Horner's rule, for the divided difference of stirling_rest. */
    for (size_t i = sizeof stirling_rest_terms / sizeof *stirling_rest_terms; i-- > 0;) {
        value = value * from + stirling_rest_terms[i];
        slope = slope * to + value;
    }
    return (b + a - 0.5) * vf_log1p(a / b) - a - a * from * to * slope;
}

/*
 * One less the tail from 0 to x, where a small shape a brings that near 1. The tail is
 * x^a / (a B(a, b)) (1 + a S), where S has the terms (1 - b)_n x^n / (n! (a + n)) from n = 1 on,
 * and each part of its logarithm is of the order of a. The true ln x is less by `flat`.
 */
static vf small_complement(struct side s, vf flat, vmask going)
{
    vf term = vf_all(1), sum = vf_all(0);

    for (int i = 1; i <= MOST_STEPS && vm_any(going); i++) {
        double n = i;
        term *= (n - s.b) * s.x * (1 / n);
        sum = vf_select(going, sum + term / (s.a + n), sum);
        going &= vf_less(vf_all(0x1p-54), vf_abs(term));
    }
    vf gammas = log_rise(s.b + 1, s.a) - log_rise(vf_all(1), s.a) - vf_log1p(s.a / s.b);
    return -vf_expm1(s.a * (vf_log(s.x * (s.b + 1)) - flat) + gammas + vf_log1p(s.a * sum));
}

/* The point at y = -size, or at size where `upper`, as it is seen from that end; and its D. */
SIMD_INLINE struct side locate(const struct log_f *law, vf size, vmask upper, vf *depth)
{
    vf a = vf_select(upper, law->b, law->a), b = vf_select(upper, law->a, law->b);
    vf p = vf_select(upper, law->q, law->p), q = vf_select(upper, law->p, law->q);
    vf n, near = vf_exp_reduce(-size, &n), power = vf_power_of_two(n);
    vf r = power * near + power, v = 1 / (q + p * r), change = (power * near + (power - 1)) * v;

    *depth = a * deviance(r * v, q * change) + b * deviance(v, -p * change);
    return (struct side){a, b, p * (r * v), q * v, law->nu * change};
}

void log_f_tail_at(const struct log_f *law, vf y, struct log_f_tail *tail)
{
    vmask upper = vf_less(vf_all(0), y);
    vf depth, ratio = vf_all(0);
    vf flat = vf_clamp(vf_abs(y) - FLAT_Y, 0, 0x1p300);
    struct side s = locate(law, vf_min(vf_abs(y), vf_all(FLAT_Y)), upper, &depth);

    depth += s.a * flat;
    vf excess = vf_select(upper, -s.excess, s.excess), exponent = law->lift - depth;
    vf density = vf_times_exp(law->factor, exponent);
    vmask central =
        vf_at_most(vf_all(TEMME_NU), law->nu) & vf_at_most(depth, TEMME_DEPTH * law->nu);

    if (vm_any(central))
        ratio = temme_ratio(law->nu, vf_select(upper, law->q - law->p, law->p - law->q), depth);
    if (vm_any(vm_not(central))) {
        vmask past = vm_not(central) & vf_less(PIVOT * (s.w - s.x), s.excess);
        s = turned(past, s);
        upper ^= past;
        ratio = vf_select(central, ratio, fraction_ratio(s, vm_not(central)));
    }

    /* A ratio is large only if a shape is small, and the density may then be subnormal. */
    vf factor = law->factor * ratio, chance = density * ratio, other = 1 - chance;
    vmask faint = vf_less(density, vf_all(DBL_MIN)), larger = vf_less(other, chance);
    vmask cancelled = vf_less(other, vf_all(0.1)) & vf_less(s.a, vf_all(0.25));

    if (vm_any(faint))
        chance = vf_select(faint, vf_times_exp(factor, exponent), chance);
    if (vm_any(cancelled))
        other = vf_select(cancelled, small_complement(s, flat, cancelled), other);
    *tail = (struct log_f_tail){upper ^ larger,
                                vf_select(larger, other, chance),
                                vf_select(larger, other, factor),
                                vf_select(larger, vf_all(0), exponent),
                                vf_select(larger, other / density, ratio),
                                excess};
}

struct tails log_f_tails(vf a, vf b, vf y)
{
    struct log_f law;
    struct log_f_tail tail;

    log_f_set(&law, a, b);
    log_f_tail_at(&law, y, &tail);
    struct tails lower = {tail.chance, 1 - tail.chance};
    return tails_select(tail.upper, tails_swapped(lower), lower);
}
