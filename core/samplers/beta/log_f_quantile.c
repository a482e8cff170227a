/*
 * A guess, and then steps on the logarithm of the smaller tail, which is concave in y. The
 * quantile obeys a polynomial differential equation, so a step of high order costs far less than
 * a tail does, and most values need just one.
 */
#include "samplers/beta/log_f_quantile.h"

#include "math/beta_terms.h"

#define NORMAL_SHAPE 1.5 /* From here on, the cube root of a gamma is nearly Gaussian. */

enum { ORDER = 10, MOST_ROUNDS = 30 };

/* ln P(Y <= y) and ln P(Y > y). */
SIMD_INLINE struct tails logs_of_tails(struct tails chance)
{
    return (struct tails){tails_log_below(chance), tails_log_above(chance)};
}

/* ln u to 8 digits with no division, where u = 1 + d and each is given to its own precision. */
SIMD_INLINE vf rough_log_of(vf u, vf d)
{
    vf k, f = vf_log_reduce(u, &k);

    f = vf_select(vf_less(vf_abs(k), vf_all(1)), d, f);
    return k * M_LN2 + f * POLYNOMIAL(rough_log_terms, f);
}

SIMD_INLINE vf rough_log(vf x)
{
    return rough_log_of(x, x - 1);
}

SIMD_INLINE vf rough_log1p(vf x)
{
    return rough_log_of(1 + x, x);
}

/* In the two guesses, the lower tail is the smaller. */

/*
 * Paulson, "An approximate normalization of the analysis of variance distribution" (1942), solved
 * for the cube root of F, less 1. Where that is poor, `fits` is false.
 */
SIMD_INLINE vf normal_guess(vf a, vf b, vf log_chance, vmask *fits)
{
    vf r = vf_sqrt(-2 * log_chance), z = r - POLYNOMIAL(shortfall_terms, 1 / vf_sqrt(r));
    vf va = 1 / (9 * a), vb = 1 / (9 * b), ca = 1 - va, cb = 1 - vb, fall = z * z * va;
    vf spread = z * vf_sqrt((ca * ca - fall) * vb + cb * cb * va);

    *fits = vf_at_most(vf_all(NORMAL_SHAPE), vf_min(a, b)) & vf_less(fall, 0.2 * ca * ca);
    return 3 * rough_log1p((ca * (vb - va) - fall - spread) / (ca * cb + spread));
}

/*
 * The tail from 0 to x is about x^a (1 - a x / (a + 1))^(b - 1) / (a B(a, b)). This is one step of
 * Newton's on that in ln x, from the root with x = 0 in the bracket, or with x = 1 if b is small.
 * A small b may also hold the quantile so near to 1 that it is better sought from there.
 */
static vf power_guess(const struct log_f *law, vmask lower, struct tails logs)
{
    vf a = vf_select(lower, law->a, law->b), b = vf_select(lower, law->b, law->a);
    vf p = vf_select(lower, law->p, law->q), q = vf_select(lower, law->q, law->p);
    vf log_p = rough_log_of(p, -q), log_q = rough_log_of(q, -p), log_a = rough_log(a / law->factor);
    vf rest = a * log_p + b * log_q - law->lift, log_mean = log_p - log_q;
    vf near = (logs.below + log_a + rest) / a, far = (logs.above + log_a - log_mean + rest) / b;
    vf after_a = rough_log1p(a), after_b = rough_log1p(b);

    /* At a tiny b, rounding swamps ln(b B(a, b)), which is near -ln p - b (psi(a + 1) - psi(1)). */
    far = vf_select(vf_less(b, vf_all(1e-3)),
                    (logs.above - log_p) / b - after_a - 0.577 * a / (a + 0.75), far);
    vmask turn = vf_less(b, vf_all(NORMAL_SHAPE)) & vf_less(far + after_a - after_b, vf_all(-0.9));
    vf own = vf_select(turn, b, a), other = vf_select(turn, a, b), power = (1 - other) / own;
    vmask steep = vf_less(other, vf_all(NORMAL_SHAPE));

    vf start = vf_select(turn, far, near) -
               vf_select(steep, power * vf_select(turn, after_b, after_a), vf_all(0));
    vf most = -0.1 / vf_select(steep, own + 1, vf_all(1));
    start = vf_min(start, most);
    vf n, small = vf_exp_reduce(vf_max(start, vf_all(-EXP_MODERATE)), &n), two = vf_power_of_two(n);
    vf x = two * small + two, w = (1 - two) - two * small;
    vf miss = power * rough_log1p(own * vf_select(steep, w, -x / (own + 1)));
    vf log_x =
        vf_min(start + miss / vf_max(1 + (1 - other) * x / (1 + own * w), vf_all(0.5)), most);
    vf log_odds = log_x - rough_log(-vf_expm1(log_x));

    return vf_select(turn, -log_odds, log_odds) - log_mean;
}

static vf guess(const struct log_f *law, vmask lower, struct tails logs)
{
    vmask fits = vf_at_most(vf_all(NORMAL_SHAPE), vf_min(law->a, law->b));
    vf y = vf_all(0);

    logs = tails_select(lower, logs, tails_swapped(logs));
    if (vm_any(fits))
        y = normal_guess(vf_select(lower, law->a, law->b), vf_select(lower, law->b, law->a),
                         logs.below, &fits);
    if (vm_any(vm_not(fits)))
        y = vf_select(fits, y, power_guess(law, lower, logs));
    return vf_select(lower, y, -y);
}

vf log_f_guess(vf a, vf b, struct tails chance)
{
    struct log_f law;

    log_f_set(&law, a, b);
    return guess(&law, tails_is_lower(chance), logs_of_tails(chance));
}

/* Term n of the product of two series. */
SIMD_INLINE vf product_term(const vf f[], const vf g[], int n)
{
    vf sum = f[0] * g[0];

    if (n > 0) {
        sum = f[0] * g[n] + f[n] * g[0];
        vf inner = vf_all(0);
#pragma GCC unroll 16
        for (int i = 1; i < n; i++)
            inner += f[i] * g[n - i];
        sum += inner;
    }
    return sum;
}

SIMD_INLINE vf square_term(const vf f[], int n)
{
    vf half = n % 2 ? f[n / 2] * f[n / 2 + 1] : 0.5 * f[n / 2] * f[n / 2];

#pragma GCC unroll 16
    for (int i = n / 2 - 1; i >= 0; i--)
        half += f[i] * f[n - i];
    return 2 * half;
}

/*
 * The change in y that adds `miss` to the tail's logarithm, by Taylor's series; `error` is the size
 * of its last terms. Against that logarithm, with R the tail's ratio, negative for the upper one,
 * y' = R, R' = R (1 + e R) and e' = R (nu + (q - p) e - e^2 / (a + b)).
 */
SIMD_INLINE vf series_step(const struct log_f *law, vf ratio, vf excess, vf miss, vf *error)
{
    vf r[ORDER], e[ORDER], bend[ORDER], curve[ORDER];
    vf skew = law->q - law->p, share = 1 / (law->a + law->b), step = vf_all(0);

    r[0] = ratio;
    e[0] = excess;
#pragma GCC unroll 16
    for (int n = 0; n + 1 < ORDER; n++) {
        vf part = miss * (1.0 / (n + 1));
        bend[n] = product_term(e, r, n);
        curve[n] = skew * e[n] - share * square_term(e, n);
        if (n == 0) {
            bend[0] += 1;
            curve[0] += law->nu;
        }
        r[n + 1] = part * product_term(r, bend, n);
        e[n + 1] = part * product_term(r, curve, n);
    }
#pragma GCC unroll 16
    for (int n = ORDER - 1; n >= 0; n--)
        step += r[n] * (1.0 / (n + 1));
    *error = (vf_abs(r[ORDER - 1]) + vf_abs(r[ORDER - 2] * miss)) * vf_abs(miss);
    return step * miss;
}

/* The same from afar: exact where ln R is a line in y, as it is in the steepest tails. */
static vf long_step(vf ratio, vf excess, vf miss)
{
    vf bend = vf_max(1 + excess * ratio, vf_all(0x1p-40));
    return -vf_log1p(vf_max(-bend * miss, vf_all(-0.9))) * ratio / bend;
}

vf log_f_quantile(vf a, vf b, struct tails chance)
{
    struct log_f law;
    struct log_f_tail tail;
    struct tails logs = logs_of_tails(chance);

    log_f_set(&law, a, b);
    vf y = guess(&law, tails_is_lower(chance), logs);
    vmask going = vf_less(vf_all(0), law.a);

    for (int round = 0; round < MOST_ROUNDS && vm_any(going); round++) {
        log_f_tail_at(&law, y, &tail);
        vf miss =
            vf_select(tail.upper, logs.above, logs.below) - tail.exponent - vf_log(tail.factor);
        vf ratio = vf_select(tail.upper, -tail.ratio, tail.ratio), error;
        vf step = series_step(&law, ratio, tail.excess, miss, &error);
        vf unit = vf_min(tail.ratio, vf_all(1));
        vmask near = vf_less(vf_abs(step), vf_all(1)) & vf_less(error, 0.01 * unit);

        if (vm_any(going & vm_not(near)))
            step = vf_select(near, step, long_step(ratio, tail.excess, miss));
        y = vf_select(going, y + step, y);
        going &=
            vm_not(near & vf_less(error, 0x1p-40 * unit)) & vf_less(vf_all(0x1p-40), vf_abs(miss));
    }
    return y;
}
