/* A formula's operations on single numbers, with no overflow and a bound on their rounding. */
#ifndef CUSTOM_BOUND_REAL_H
#define CUSTOM_BOUND_REAL_H

#include "custom/bound/ball.h"
#include "formula/formula.h"

/* Of a value that is not known at all, the ball is BALL_ALL. */
struct real {
    struct ball ball;
    double special; /* An infinity, or NaN for what is not real; otherwise 0, and the ball holds. */
    bool vast;      /* On the way, a power of e passed even the wide exponents. */
};

static inline struct real real_from(struct ball a)
{
    return (struct real){.ball = a};
}

/* As in doubles, except that zero times an infinity is zero. For one operand, `b` is `a`. */
struct real real_apply(enum formula_op op, struct real a, struct real b, double number);

#endif
