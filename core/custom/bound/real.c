#include "custom/bound/real.h"

#include "custom/bound/ball_functions.h"
#include "custom/bound/bounder.h"
#include "custom/bound/functions.h"
#include "custom/bound/special.h"
#include "formula/operate.h"

#define UNKNOWN real_from(BALL_ALL)

/* Whole powers up to this are made by squaring. */
#define MOST_SQUARED 0x1p20

static struct real real_of(double x)
{
    return isfinite(x) ? real_from(ball_of(x)) : (struct real){ball_of(0), x, false};
}

static bool is_exactly(struct real a, double x)
{
    return a.special == 0 && a.ball.radius.m == 0 && a.ball.low.m == 0 &&
           a.ball.high.m == wide_of(x).m && a.ball.high.e == wide_of(x).e;
}

static bool is_whole(struct real a)
{
    return is_exactly(a, floor(wide_to_double(a.ball.high)));
}

/* -1, 0 or 1; NaN where the ball leaves it open. */
static double sign_of(struct ball a)
{
    if (a.high.m == 0 && a.radius.m == 0)
        return 0;
    return a.radius.e < a.high.e - 1 ? copysign(1, a.high.m) : NAN;
}

/* At an infinity or a pole doubles are right, given a finite operand's sign and its side of 1. */
static struct real limit(enum formula_op op, struct real a, struct real b, double number)
{
    const struct real *operands[] = {&a, &b};
    double values[2];

    for (size_t i = 0; i < 2; i++) {
        const struct real *x = operands[i];
        double sign = sign_of(x->ball), size = fabs(wide_to_double(x->ball.high));
        if (isnan(sign) && op != FORMULA_ADD && op != FORMULA_SUBTRACT)
            return UNKNOWN;
        size = fmin(fmax(size, DBL_MIN), DBL_MAX);
        values[i] = x->special != 0 ? x->special : isnan(sign) ? 0 : sign * size;
    }
    return real_of(operate_on(op, values[0], values[1], number));
}

static struct real exponential(struct ball a)
{
    if (a.high.e < BALL_REDUCIBLE)
        return real_from(ball_exp(a));
    if (isnan(sign_of(a)))
        return UNKNOWN;
    struct ball tiny = ball_widen(ball_of(0), (wide){1, -EXP_REACH});
    return a.high.m > 0 ? (struct real){ball_of(0), INFINITY, true} : (struct real){tiny, 0, true};
}

static struct real logarithm(struct ball a, struct ball factor)
{
    double sign = sign_of(a);

    if (isnan(sign))
        return UNKNOWN;
    return sign > 0 ? real_from(ball_multiply(ball_log(a), factor))
                    : real_of(sign < 0 ? NAN : -INFINITY);
}

static struct ball by_squaring(struct ball a, double n)
{
    struct ball product = ball_of(1);

    for (unsigned left = (unsigned)fabs(n); left; left /= 2) {
        product = left % 2 ? ball_multiply(product, a) : product;
        a = left > 1 ? ball_multiply(a, a) : a;
    }
    return n < 0 ? ball_reciprocal(product) : product;
}

static struct real power(struct real a, struct real b)
{
    double n = wide_to_double(b.ball.high), sign = sign_of(a.ball);

    if (sign == 0)
        return limit(FORMULA_POWER, a, b, 0);
    if (is_whole(b) && fabs(n) <= MOST_SQUARED)
        return real_from(by_squaring(a.ball, n));
    if (isnan(sign))
        return UNKNOWN;
    if (sign < 0 && !is_whole(b))
        return n == floor(n) ? UNKNOWN : real_of(NAN);

    struct real size = exponential(logarithm(sign < 0 ? ball_negate(a.ball) : a.ball, b.ball).ball);
    bool odd = sign < 0 && floor(n / 2) != n / 2;
    return odd ? (struct real){ball_negate(size.ball), -size.special, size.vast} : size;
}

/* The operations that turn on the sign of a - b. */
static struct real compare(enum formula_op op, struct real a, struct real b)
{
    double sign = a.special == b.special ? sign_of(ball_subtract(a.ball, b.ball))
                                         : copysign(1, a.special - b.special);

    if (formula_compares(op))
        return isnan(sign) ? real_from(ball_around(range_of(0, 1)))
                           : real_of(operate_on(op, sign, 0, 0));
    if (isnan(sign))
        return real_from(ball_widen(a.ball, ball_size(ball_subtract(a.ball, b.ball))));
    return (sign < 0) == (op == FORMULA_MIN) ? a : b;
}

static struct real by_bounder(enum formula_op op, struct ball a)
{
    struct scaled value = bounder_function(op, enclosure_constant(a));
    return real_from(scaled_value(&value).model.centre);
}

static struct real gamma_function(enum formula_op op, struct real a)
{
    if (a.ball.high.m <= 0 && is_whole(a))
        return limit(op, a, a, 0);
    if (!range_above(ball_range(a.ball), SPECIAL_STIRLING_FROM))
        return by_bounder(op, a.ball);
    struct ball log = special_stirling_at(a.ball);
    return op == FORMULA_LGAMMA ? real_from(log) : exponential(log);
}

static struct real of_finite(enum formula_op op, struct real a, struct real b, double number)
{
    switch (op) {
    case FORMULA_NEGATE:
        return real_from(ball_negate(a.ball));
    case FORMULA_ABS:
        return real_from(a.ball.high.m < 0 ? ball_negate(a.ball) : a.ball);
    case FORMULA_ADD:
        return real_from(ball_add(a.ball, b.ball));
    case FORMULA_SUBTRACT:
        return real_from(ball_subtract(a.ball, b.ball));
    case FORMULA_SQUARE:
    case FORMULA_MULTIPLY:
    case FORMULA_GATE:
        return real_from(ball_multiply(a.ball, b.ball));
    case FORMULA_DIVIDE:
        return is_exactly(b, 0) ? limit(op, a, b, 0)
                                : real_from(ball_multiply(a.ball, ball_reciprocal(b.ball)));
    case FORMULA_SQRT:
        return power(a, real_of(0.5));
    case FORMULA_WHOLE_POWER:
        return power(a, real_of(number));
    case FORMULA_POWER:
        return power(a, b);
    case FORMULA_EXP:
        return exponential(a.ball);
    case FORMULA_LOG:
        return logarithm(a.ball, ball_of(1));
    case FORMULA_LOG1P:
        return logarithm(ball_add(ball_of(1), a.ball), ball_of(1));
    case FORMULA_LOG2:
    case FORMULA_LOG10:
        return logarithm(a.ball, ball_reciprocal(ball_log(ball_of(op == FORMULA_LOG2 ? 2 : 10))));
    case FORMULA_GAMMA:
    case FORMULA_LGAMMA:
        return gamma_function(op, a);
    default:
        return by_bounder(op, a.ball);
    }
}

static struct real result_of(enum formula_op op, struct real a, struct real b, double number)
{
    bool has_zero = is_exactly(a, 0) || is_exactly(b, 0);

    if (op == FORMULA_GATE && has_zero)
        return real_of(0);
    if ((op == FORMULA_POWER && (is_exactly(a, 1) || is_exactly(b, 0))) ||
        (op == FORMULA_WHOLE_POWER && number == 0))
        return real_of(1);
    if (isnan(a.special) || isnan(b.special))
        return real_of(NAN);
    if (op == FORMULA_MULTIPLY && has_zero)
        return real_of(0);
    if (op == FORMULA_MIN || op == FORMULA_MAX || formula_compares(op))
        return compare(op, a, b);
    return (a.special != 0 || b.special != 0 ? limit : of_finite)(op, a, b, number);
}

struct real real_apply(enum formula_op op, struct real a, struct real b, double number)
{
    struct real result = result_of(op, a, b, number);

    result.vast |= a.vast || b.vast;
    return result;
}
