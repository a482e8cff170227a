#include "custom/bound/model.h"

enum { N = MODEL_DEGREE };

/* Terms this many binades below the others count as error, so that none underflows unseen. */
enum { APART = 900 };

/* A series that converges more slowly than this is of no use at our degree. */
#define SLOWEST 0.75

static double size_of(const double *terms)
{
    double size = 0;
    for (int k = 0; k <= N; k++)
        size += fabs(terms[k]);
    return size;
}

static void widen(struct model *a, wide error)
{
    a->centre = ball_widen(a->centre, error);
}

static void normalise(struct model *a)
{
    wide size = wide_of(size_of(a->terms));

    if (size.e < -APART) {
        *a = model_constant(ball_widen(a->centre, wide_shift(size, a->exponent)));
        return;
    }
    for (int k = 1; k <= N; k++)
        a->terms[k] *= power_of_two(-size.e);
    a->size = size.m;
    a->exponent += size.e;
}

/* Adds factor (terms[1] t + ...), whose terms have `size`, and carry so many roundings. */
static void add_terms(struct model *sum, wide factor, const double *terms, double size,
                      double roundings)
{
    if (size == 0 || factor.m == 0)
        return;
    if (sum->size == 0 || sum->exponent < factor.e - APART) {
        *sum = model_constant(ball_widen(sum->centre, wide_make(sum->size, sum->exponent)));
        sum->exponent = factor.e;
    } else if (factor.e < sum->exponent - APART) {
        widen(sum, wide_times(factor, size));
        return;
    }
    double exponent = sum->exponent > factor.e ? sum->exponent : factor.e;
    double own = power_of_two(sum->exponent - exponent);
    double other = factor.m * power_of_two(factor.e - exponent);
    double error = roundings * ROUNDING * size * fabs(other), lost;

    for (int k = 1; k <= N; k++) {
        sum->terms[k] = exact_sum(sum->terms[k] * own, terms[k] * other, &lost);
        error += fabs(lost);
    }
    sum->exponent = exponent;
    widen(sum, wide_make(error, exponent));
    normalise(sum);
}

struct model model_line(struct ball centre, struct ball slope)
{
    static const double t[N + 1] = {0, 1};
    struct model line = model_constant(ball_widen(ball_widen(centre, slope.low), slope.radius));

    add_terms(&line, slope.high, t, 1, 0);
    return line;
}

struct model model_negate(const struct model *a)
{
    struct model negated = *a;

    negated.centre = ball_negate(a->centre);
    for (int k = 1; k <= N; k++)
        negated.terms[k] = -a->terms[k];
    return negated;
}

struct model model_add(const struct model *a, const struct model *b)
{
    struct model sum = *a;

    sum.centre = ball_add(a->centre, b->centre);
    add_terms(&sum, (wide){1, b->exponent}, b->terms, b->size, 0);
    return sum;
}

/* Multiplies polynomials, of which `a` has no constant term. Returns the size of what it cuts off.
 */
static double convolve(const double *a, const double *restrict b, double *restrict product)
{
    double dropped = 0, top = 0;

    memset(product, 0, (N + 1) * sizeof *product);
    for (int i = 1; i <= N; i++) {
        top += fabs(b[N + 1 - i]);
        if (a[i] == 0)
            continue;
        dropped += fabs(a[i]) * top;
        for (int j = 0; i + j <= N; j++)
            product[i + j] += a[i] * b[j];
    }
    return dropped;
}

/* Adds the terms of `a` times the ball. */
static void add_multiple(struct model *sum, const struct model *a, struct ball factor)
{
    widen(sum, wide_multiply(factor.radius, wide_make(a->size, a->exponent)));
    add_terms(sum, wide_shift(factor.high, a->exponent), a->terms, a->size, 2);
}

struct model model_multiply(const struct model *a, const struct model *b)
{
    struct model product = model_constant(ball_multiply(a->centre, b->centre));
    double terms[N + 1], exponent = a->exponent + b->exponent;

    add_multiple(&product, a, b->centre);
    add_multiple(&product, b, a->centre);
    if (a->size != 0 && b->size != 0) {
        widen(&product, wide_make(convolve(a->terms, b->terms, terms), exponent));
        add_terms(&product, (wide){1, exponent}, terms, a->size * b->size, N);
    }
    return product;
}

struct range model_range(const struct model *a)
{
    return ball_range((struct ball){a->centre.high, a->centre.low, model_reach(a)});
}

/* terms[1] + terms[2] u + ... by Horner's rule, where |u| <= reach. Returns its error. */
static double horner(const struct expansion *function, const struct model *a, double reach,
                     double *sum)
{
    double scale = a->size == 0 ? 0 : wide_ratio((wide){1, a->exponent}, function->unit);
    double blur = wide_ratio(a->centre.radius, function->unit), u[N + 1], last[N + 1] = {0};
    double error = function->next / (1 - function->growth * reach);

    for (int k = 0; k <= N; k++)
        u[k] = a->terms[k] * scale;
    for (int k = N; k >= 1; k--) {
        error = error * reach + blur * size_of(last) + convolve(u, last, sum);
        sum[0] = function->terms[k];
        error += 8 * k * ROUNDING * fabs(sum[0]); /* In making the term, and in its k products. */
        memcpy(last, sum, sizeof last);
    }
    return error + DBL_MIN;
}

struct model model_compose(const struct expansion *function, const struct model *a)
{
    struct model value = model_constant(function->value), step = *a;
    double reach = wide_ratio(model_reach(a), function->unit), sum[N + 1];

    if (isinf(value.centre.radius.m) || !(function->growth * reach <= SLOWEST))
        return model_constant(BALL_ALL);
    if (model_reach(a).m == 0)
        return value;

    wide error = wide_times(function->slope, horner(function, a, reach, sum));
    struct model slope =
        model_constant(ball_widen(ball_at(wide_times(function->slope, sum[0])), error));
    sum[0] = 0;
    add_terms(&slope, function->slope, sum, size_of(sum), 1);
    step.centre.high = step.centre.low = WIDE_ZERO;
    step = model_multiply(&step, &slope);
    return model_add(&value, &step);
}
