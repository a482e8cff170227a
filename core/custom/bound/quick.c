/* Each function gives BALL_ALL for an argument that it does not take. */
#include "custom/bound/quick.h"

#include "custom/bound/ball_functions.h"
#include "formula/operate.h"
#include "math/elementary.h"

/* Of a function in doubles and two roundings beside it, as a share of the result. */
#define OWN_ERROR ((ELEMENTARY_MAX_ULP + 2) * DBL_EPSILON)

/* Within this distance, no function's slope doubles. */
#define NARROW 0x1p-20

#define LAST_ERFC 26.0 /* Up to here erfc is a normal double. */

static double in_doubles(enum formula_op op, double x)
{
    return operate_on(op, x, x, 0);
}

/* How far the ball reaches from its high part. */
static wide reach_of(struct ball a)
{
    return wide_add(wide_abs(a.low), a.radius);
}

/* `slope` bounds the size of the function's own at the high part. */
static struct ball by_slope(enum formula_op op, struct ball a, double slope)
{
    double value = in_doubles(op, wide_to_double(a.high));

    if (!(wide_to_double(reach_of(a)) < NARROW && isnormal(value)))
        return BALL_ALL;
    return ball_widen(ball_of(value), wide_add(wide_times(reach_of(a), 2 * slope),
                                               wide_times(wide_of(fabs(value)), OWN_ERROR)));
}

static struct ball exponential(struct ball a)
{
    if (a.high.e >= BALL_REDUCIBLE || !(wide_to_double(a.radius) < NARROW))
        return BALL_ALL;
    double twos = floor(wide_to_double(a.high) * M_LOG2E + 0.5);
    struct ball rest = ball_subtract(a, ball_multiply(ball_of(twos), BALL_LN2));
    return ball_shift(by_slope(FORMULA_EXP, rest, 2), twos);
}

/* ln(m 2^e + low) is about ln m + e ln 2 + low / high. */
static struct ball logarithm(struct ball a)
{
    if (!(a.high.m > 0 && wide_ratio(a.radius, a.high) < NARROW))
        return BALL_ALL;
    wide inverse = wide_reciprocal(a.high), rest = wide_multiply(a.low, inverse);
    double own = in_doubles(FORMULA_LOG, a.high.m), twos = a.high.e * M_LN2;
    wide sizes = wide_add(wide_of(own + fabs(twos)), wide_abs(rest));

    return ball_widen(
        ball_at(wide_add(wide_of(own + twos), rest)),
        wide_add(wide_times(sizes, OWN_ERROR), wide_shift(wide_multiply(a.radius, inverse), 1)));
}

static struct ball power(struct ball a, struct ball b)
{
    struct ball log = logarithm(a);
    return isinf(log.radius.m) ? log : exponential(ball_multiply(log, b));
}

/* Its slope is at most 1 / d + ln |x| + 3, at d from a pole. Near a zero its error is absolute. */
static struct ball log_gamma(struct ball a)
{
    double x = wide_to_double(a.high), distance = x > 0 ? x : fmin(x - floor(x), ceil(x) - x);

    if (!(wide_to_double(reach_of(a)) < NARROW * distance && distance >= DBL_MIN))
        return BALL_ALL;
    return ball_widen(by_slope(FORMULA_LGAMMA, a, 1 / distance + fmax(a.high.e, 0) + 4),
                      wide_of(OWN_ERROR));
}

static struct ball gamma_function(struct ball a)
{
    struct ball size = exponential(log_gamma(a));
    double half = wide_to_double(a.high) / 2;

    return half < 0 && half - floor(half) > 0.5 ? ball_negate(size) : size;
}

/* 1 - erf(a) or 1 - tanh(a), for a of 1 or more. */
static struct ball shortfall(enum formula_op op, struct ball a)
{
    double x = wide_to_double(a.high);

    if (op != FORMULA_TANH)
        return x < LAST_ERFC ? by_slope(FORMULA_ERFC, a, (2 * x + 2) * in_doubles(FORMULA_ERFC, x))
                             : BALL_ALL;
    return ball_shift(ball_reciprocal(ball_add(ball_of(1), exponential(ball_shift(a, 1)))), 1);
}

/* Away from 0, the distance from the limit is kept, so that 1 + erf(a) has all its digits. */
static struct ball sigmoid(enum formula_op op, struct ball a)
{
    bool negative = a.high.m < 0;

    if (a.high.e < 0)
        return by_slope(op, a, M_2_SQRTPI);
    struct ball gap = shortfall(op, negative ? ball_negate(a) : a);
    if (op == FORMULA_ERFC)
        return negative ? ball_subtract(ball_of(2), gap) : gap;
    return negative ? ball_subtract(gap, ball_of(1)) : ball_subtract(ball_of(1), gap);
}

static struct ball hyperbolic(enum formula_op op, struct ball a)
{
    struct ball up = exponential(a), down = ball_reciprocal(up);
    return ball_shift(op == FORMULA_COSH ? ball_add(up, down) : ball_subtract(up, down), -1);
}

static struct ball result_of(enum formula_op op, struct ball a, struct ball b, double number)
{
    switch (op) {
    case FORMULA_EXP:
        return exponential(a);
    case FORMULA_LOG:
        return logarithm(a);
    case FORMULA_LOG1P:
        return logarithm(ball_add(ball_of(1), a));
    case FORMULA_SQRT:
        return power(a, ball_of(0.5));
    case FORMULA_WHOLE_POWER:
        return fabs(number) > FORMULA_MOST_SQUARINGS ? power(a, ball_of(number)) : BALL_ALL;
    case FORMULA_POWER:
        return power(a, b);
    case FORMULA_LGAMMA:
        return log_gamma(a);
    case FORMULA_GAMMA:
        return gamma_function(a);
    case FORMULA_ERF:
    case FORMULA_ERFC:
    case FORMULA_TANH:
        return sigmoid(op, a);
    case FORMULA_SINH:
    case FORMULA_COSH:
        return hyperbolic(op, a);
    case FORMULA_SIN:
    case FORMULA_COS:
    case FORMULA_ATAN:
    case FORMULA_ASINH:
        return by_slope(op, a, 1);
    default:
        return BALL_ALL;
    }
}

struct real quick_apply(enum formula_op op, struct real a, struct real b, double number)
{
    if (a.special == 0 && b.special == 0 && a.ball.high.m != 0) {
        struct ball result = result_of(op, a.ball, b.ball, number);
        if (!isinf(result.radius.m))
            return (struct real){result, 0, a.vast || b.vast};
    }
    return real_apply(op, a, b, number);
}
