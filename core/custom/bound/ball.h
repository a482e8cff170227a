/*
 * A number to about 100 bits, with a bound on its error. Arb and MPFI do this, but allocate for
 * themselves and may change their last bits between releases.
 *
 * The two parts have exponents of their own, so 1 + 2^-5000 is exact. That is what keeps
 * 1 - tanh(x)^2 in its tails, and (1 - cos(x)) / x^2 at its centre.
 */
#ifndef CUSTOM_BOUND_BALL_H
#define CUSTOM_BOUND_BALL_H

#include "custom/bound/range.h"

/* Within `radius` of high + low. Only the radius can be infinite. */
struct ball {
    wide high, low, radius;
};

#define BALL_ALL ((struct ball){WIDE_ZERO, WIDE_ZERO, WIDE_INFINITY})

static inline struct ball ball_at(wide x)
{
    return (struct ball){x, WIDE_ZERO, WIDE_ZERO};
}

static inline struct ball ball_of(double x)
{
    return ball_at(wide_of(x));
}

/* A constant, as the nearest double and the double nearest to what is left. */
static inline struct ball ball_constant(double high, double low)
{
    return (struct ball){wide_of(high), wide_of(low), wide_of(fabs(low) * ROUNDING)};
}

#define BALL_LN2 ball_constant(M_LN2, 0x1.abc9e3b39803fp-56)
#define BALL_PI ball_constant(M_PI, 0x1.1a62633145c07p-53)
#define BALL_2_BY_ROOT_PI ball_constant(M_2_SQRTPI, 0x1.1ae3a914fed80p-56)

static inline struct ball ball_negate(struct ball a)
{
    return (struct ball){wide_negate(a.high), wide_negate(a.low), a.radius};
}

/* a 2^n. */
static inline struct ball ball_shift(struct ball a, double n)
{
    return (struct ball){wide_shift(a.high, n), wide_shift(a.low, n), wide_shift(a.radius, n)};
}

static inline struct ball ball_widen(struct ball a, wide error)
{
    return (struct ball){a.high, a.low, wide_add(a.radius, wide_abs(error))};
}

static inline struct ball ball_middle(struct ball a)
{
    return (struct ball){a.high, a.low, WIDE_ZERO};
}

static inline wide ball_size(struct ball a)
{
    return wide_add(wide_abs(a.high), a.radius);
}

struct ball ball_add(struct ball a, struct ball b);
struct ball ball_subtract(struct ball a, struct ball b);
struct ball ball_multiply(struct ball a, struct ball b);
struct ball ball_reciprocal(struct ball a);

struct range ball_range(struct ball a);
struct ball ball_around(struct range a);

#endif
