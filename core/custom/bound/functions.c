/* Each has a range from its values at the ends, and a model from its Taylor series. */
#include "custom/bound/functions.h"

#include "custom/bound/ball_functions.h"

enum { N = MODEL_DEGREE };

static const wide one = {1, 0};

/* Whether the model alone gives a range that is nearly as tight, and so saves two evaluations. */
static bool is_tight(const struct model *a)
{
    return model_reach(a).e < a->centre.high.e - 3;
}

/* `at` bounds a rising function at a point, which may be infinite. */
static struct enclosure rising(struct range (*at)(wide), struct range a, struct model model)
{
    if (is_tight(&model))
        return (struct enclosure){model_range(&model), model};
    return enclosure_make((struct range){at(a.low).low, at(a.high).high}, model);
}

struct enclosure enclosure_reciprocal(struct enclosure a)
{
    struct ball c = ball_middle(a.model.centre), value = ball_reciprocal(c);
    struct expansion series = {.value = value,
                               .slope = wide_multiply(value.high, value.high),
                               .unit = wide_abs(c.high),
                               .terms = {0, -1},
                               .next = 1,
                               .growth = 1};

    for (int k = 2; k <= N; k++)
        series.terms[k] = c.high.m > 0 ? -series.terms[k - 1] : series.terms[k - 1];
    return enclosure_make(range_reciprocal(a.range), model_compose(&series, &a.model));
}

/* The series of a function whose derivatives, from the first on, repeat these four. */
static struct expansion periodic(struct ball value, wide slope, const double derivatives[4])
{
    struct expansion series = {
        .value = value, .slope = slope, .unit = one, .growth = 1.0 / (N + 2)};
    double factorial = 1;

    for (int k = 1; k <= N; k++) {
        factorial *= k;
        series.terms[k] = derivatives[(k - 1) % 4] / factorial;
    }
    series.next = 1 / (factorial * (N + 1));
    return series;
}

static struct range exp_at(wide x)
{
    if (x.e < BALL_REDUCIBLE)
        return ball_range(ball_exp(ball_at(x)));
    return x.m > 0 ? (struct range){{1, EXP_REACH}, WIDE_INFINITY}
                   : (struct range){WIDE_ZERO, {1, -EXP_REACH}};
}

struct enclosure enclosure_exp(struct enclosure a)
{
    if (range_is_zero(a.range))
        return enclosure_of(1);
    struct ball value =
        model_reach(&a.model).e < 4 ? ball_exp(ball_middle(a.model.centre)) : BALL_ALL;
    struct expansion series = periodic(value, value.high, (const double[]){1, 1, 1, 1});

    return rising(exp_at, a.range, model_compose(&series, &a.model));
}

static struct range log_at(wide x)
{
    if (x.m > 0 && isfinite(x.m))
        return ball_range(ball_log(ball_at(x)));
    return x.m > 0 ? range_of(INFINITY, INFINITY) : range_of(-INFINITY, -INFINITY);
}

struct enclosure enclosure_log(struct enclosure a)
{
    struct ball c = ball_middle(a.model.centre);
    struct expansion series = {.value = ball_log(c),
                               .slope = wide_reciprocal(c.high),
                               .unit = wide_abs(c.high),
                               .next = 1.0 / (N + 1),
                               .growth = 1};

    for (int k = 1; k <= N; k++)
        series.terms[k] = (k % 2 ? 1.0 : -1.0) / k;
    return rising(log_at, a.range, model_compose(&series, &a.model));
}

/* Over less than half a turn, the sine is monotonic if its slope has one sign at both ends. */
static struct range sin_range(struct range a, int quarter_turns)
{
    struct range all = range_of(-1, 1);
    struct ball low = ball_at(a.low), high = ball_at(a.high);

    if (range_width(a).e >= 1)
        return all;
    struct range slopes = range_join(ball_range(ball_sin(low, quarter_turns + 1)),
                                     ball_range(ball_sin(high, quarter_turns + 1)));
    if (slopes.low.m < 0 && slopes.high.m > 0)
        return all;
    return range_meet(all, range_join(ball_range(ball_sin(low, quarter_turns)),
                                      ball_range(ball_sin(high, quarter_turns))));
}

struct enclosure enclosure_sin(struct enclosure a, int quarter_turns)
{
    struct ball c = ball_middle(a.model.centre), value = ball_sin(c, quarter_turns);
    struct ball slope = ball_sin(c, quarter_turns + 1);
    double sine = wide_to_double(value.high), cosine = wide_to_double(slope.high);

    /* Near a zero, either may be known to few digits of its own. All of e^d - 1 then bounds that.
     */
    wide reach = model_reach(&a.model),
         doubt = wide_add(slope.radius, wide_multiply(value.radius, reach));
    value = reach.e < 2 ? ball_widen(value, wide_times(wide_multiply(doubt, reach), 16)) : BALL_ALL;

    struct expansion series = periodic(value, one, (const double[]){cosine, -sine, -cosine, sine});
    struct model model = model_compose(&series, &a.model);
    return enclosure_make(is_tight(&model) ? range_of(-1, 1) : sin_range(a.range, quarter_turns),
                          model);
}

static struct range atan_at(wide x)
{
    return ball_range(ball_atan(ball_at(isinf(x.m) ? (wide){x.m > 0 ? 1 : -1, EXP_REACH} : x)));
}

/*
 * With s = sqrt(1 + c^2), the derivative is 1 / (s^2 (1 + 2 (c / s) u + u^2)), whose coefficients
 * are Chebyshev's polynomials of the second kind at -c / s.
 */
struct enclosure enclosure_atan(struct enclosure a)
{
    struct ball c = ball_middle(a.model.centre);
    wide square = wide_add(one, wide_multiply(c.high, c.high));
    double half = floor(square.e / 2);
    wide s = wide_make(sqrt(square.m * power_of_two(square.e - 2 * half)), half);
    struct expansion series = {
        .value = ball_atan(c), .slope = wide_reciprocal(square), .unit = s, .next = 1, .growth = 1};
    double before = 0, chebyshev = 1, at = -wide_ratio(c.high, s);

    for (int k = 1; k <= N; k++) {
        double next = 2 * at * chebyshev - before;
        series.terms[k] = chebyshev / k;
        before = chebyshev;
        chebyshev = next;
    }
    return rising(atan_at, a.range, model_compose(&series, &a.model));
}

static struct range erf_at(wide x)
{
    if (fabs(wide_to_double(x)) <= BALL_ERF_REACH)
        return range_meet(ball_range(ball_erf(ball_at(x))), range_of(-1, 1));
    return x.m > 0 ? range_of(1 - ROUNDING, 1) : range_of(-1, ROUNDING - 1);
}

/*
 * The derivative is its value at c times e^(-2 c d - d^2), whose coefficients follow Hermite's
 * recurrence. Where |d| = 8 / (|c| + 3) that factor is below e^16, so Cauchy's estimate bounds
 * them.
 */
struct enclosure enclosure_erf(struct enclosure a)
{
    const double e_to_16 = 8886111;
    struct ball c = ball_middle(a.model.centre);
    struct ball slope =
        ball_multiply(BALL_2_BY_ROOT_PI, ball_exp(ball_negate(ball_multiply(c, c))));
    double at = wide_to_double(c.high), before = 0, hermite = 1;
    struct expansion series = {.value = ball_erf(c),
                               .slope = slope.high,
                               .unit = one,
                               .next = e_to_16 / (N + 1),
                               .growth = (fabs(at) + 3) / 8};

    for (int k = 1; k <= N; k++) {
        double next = -2 * (at * hermite + before) / k;
        series.terms[k] = hermite / k;
        series.next *= series.growth;
        before = hermite;
        hermite = next;
    }
    return rising(erf_at, a.range, model_compose(&series, &a.model));
}
