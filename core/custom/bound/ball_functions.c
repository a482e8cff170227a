/* Each function reduces its argument, and then adds up a hypergeometric series. */
#include "custom/bound/ball_functions.h"

#include "math/exp.h"

/* Term k is term k - 1 times z (p[0] + p[1] k) / (q[0] + q[1] k + q[2] k^2), and term 0 is 1. */
struct series {
    double p[2], q[3];
};

static const struct series expm1_series = {{1}, {1, 1}};     /* (e^z - 1) / z */
static const struct series atanh_series = {{-1, 2}, {1, 2}}; /* atanh(x) / x, z = x^2 */
static const struct series sinh_series = {{1}, {0, 2, 4}};   /* sinh(x) / x, z = x^2 */
static const struct series cosh_series = {{1}, {0, -2, 4}};  /* cosh(x), z = x^2 */
static const struct series erf_series = {{2}, {1, 2}};       /* DLMF 7.6.2, z = x^2 */

#define LAST_TERM 0x1p-106 /* As a share of the sum. */
#define TERM_ERROR                                                                                 \
    0x1p-102 /* What each term in two doubles can add to the sum's relative error.                 \
              */

/* The sum of two doubles (Dekker, 1971). The series need no wide exponent. */
struct twofold {
    double high, low;
};

static struct twofold twofold_of(double high, double low)
{
    double sum = high + low;
    return (struct twofold){sum, low - (sum - high)};
}

static struct twofold twofold_add(struct twofold a, struct twofold b)
{
    double lost, sum = exact_sum(a.high, b.high, &lost);
    return twofold_of(sum, lost + (a.low + b.low));
}

static struct twofold twofold_multiply(struct twofold a, struct twofold b)
{
    double lost, product = exact_product(a.high, b.high, &lost);
    return twofold_of(product, lost + (a.high * b.low + a.low * b.high));
}

static struct twofold term_ratio(const struct series *s, double k)
{
    double p = s->p[0] + s->p[1] * k, q = s->q[0] + (s->q[1] + s->q[2] * k) * k;
    double lost, ratio = p / q, back = exact_product(ratio, q, &lost);
    return (struct twofold){ratio, (p - back - lost) / q};
}

/* As 1 + z T(z), so that a small z keeps its precision. In each series here, |T'| <= |T|. */
static struct ball sum_series(const struct series *s, struct ball z)
{
    struct twofold at = {wide_to_double(z.high), wide_to_double(z.low)};
    struct twofold term = term_ratio(s, 1), sum = term;
    double tail = 0;
    int k = 2;

    if (z.radius.e >= -1)
        return BALL_ALL;
    for (; fabs(term.high) > ROUNDING * fabs(sum.high); k++) {
        term = twofold_multiply(term, twofold_multiply(at, term_ratio(s, k)));
        sum = twofold_add(sum, term);
    }
    wide error = wide_add(wide_of(TERM_ERROR * k), wide_shift(z.radius, 1));
    for (; fabs(term.high) > LAST_TERM * fabs(sum.high); k++) {
        term.high *= at.high * term_ratio(s, k).high;
        tail += term.high;
    }
    sum = twofold_add(sum, (struct twofold){tail, 0});
    struct ball t = {wide_of(sum.high), wide_of(sum.low), wide_times(error, fabs(sum.high))};
    return ball_add(ball_of(1), ball_multiply(z, t));
}

/* x = n unit + the result, with a whole n. */
static struct ball reduce(struct ball x, struct ball unit, double *n)
{
    *n = 0;
    if (x.high.e >= BALL_REDUCIBLE)
        return BALL_ALL;
    *n = wide_ratio(x.high, unit.high) + ROUNDER - ROUNDER;
    return *n == 0 ? x : ball_subtract(x, ball_multiply(ball_of(*n), unit));
}

struct ball ball_exp(struct ball x)
{
    double n;
    struct ball r = reduce(x, BALL_LN2, &n);

    return ball_shift(ball_add(ball_of(1), ball_multiply(r, sum_series(&expm1_series, r))), n);
}

/* (x - 1) / (x + 1) */
static struct ball centred(struct ball x)
{
    return ball_multiply(ball_add(x, ball_of(-1)), ball_reciprocal(ball_add(x, ball_of(1))));
}

struct ball ball_log(struct ball x)
{
    if (x.high.m <= 0)
        return BALL_ALL;
    double n = x.high.e + (x.high.m > M_SQRT2);
    struct ball s = centred(ball_shift(x, -n));
    struct ball atanh = ball_multiply(s, sum_series(&atanh_series, ball_multiply(s, s)));

    return ball_add(ball_multiply(ball_of(n), BALL_LN2), ball_shift(atanh, 1));
}

struct ball ball_sin(struct ball x, int quarter_turns)
{
    double n;
    struct ball r = reduce(x, ball_shift(BALL_PI, -1), &n), z = ball_negate(ball_multiply(r, r));
    int64_t quadrant = (int64_t)n + quarter_turns;
    struct ball size =
        quadrant & 1 ? sum_series(&cosh_series, z) : ball_multiply(r, sum_series(&sinh_series, z));

    return quadrant & 2 ? ball_negate(size) : size;
}

/* Reduced as in vf_atan. */
struct ball ball_atan(struct ball x)
{
    bool negative = x.high.m < 0;
    double size = fabs(wide_to_double(x.high));
    struct ball t = negative ? ball_negate(x) : x, base = ball_of(0);

    if (size > M_SQRT2 + 1) {
        base = ball_shift(BALL_PI, -1);
        t = ball_negate(ball_reciprocal(t));
    } else if (size > M_SQRT2 - 1) {
        base = ball_shift(BALL_PI, -2);
        t = centred(t);
    }
    struct ball z = ball_negate(ball_multiply(t, t));
    struct ball angle = ball_add(base, ball_multiply(t, sum_series(&atanh_series, z)));
    return negative ? ball_negate(angle) : angle;
}

struct ball ball_erf(struct ball x)
{
    if (fabs(wide_to_double(x.high)) > BALL_ERF_REACH)
        return BALL_ALL;
    struct ball z = ball_multiply(x, x);
    struct ball slope = ball_multiply(BALL_2_BY_ROOT_PI, ball_exp(ball_negate(z)));

    return ball_multiply(ball_multiply(x, slope), sum_series(&erf_series, z));
}
