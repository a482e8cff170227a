/* Interval arithmetic (Moore, 1966). Ends are rounded outwards, and only where they are inexact. */
#ifndef CUSTOM_BOUND_RANGE_H
#define CUSTOM_BOUND_RANGE_H

#include "custom/bound/wide.h"

struct range {
    wide low, high;
};

#define RANGE_ALL ((struct range){{-INFINITY, INFINITY}, WIDE_INFINITY})

static inline struct range range_of(double low, double high)
{
    return (struct range){wide_of(low), wide_of(high)};
}

static inline struct range range_negate(struct range a)
{
    return (struct range){wide_negate(a.high), wide_negate(a.low)};
}

/* The greatest size of a member. */
static inline wide range_size(struct range a)
{
    return wide_max(wide_negate(a.low), a.high);
}

static inline wide range_width(struct range a)
{
    return isinf(range_size(a).m) ? WIDE_INFINITY : wide_add(a.high, wide_negate(a.low));
}

static inline bool range_is_zero(struct range a)
{
    return a.low.m == 0 && a.high.m == 0;
}

static inline bool range_above(struct range a, double x)
{
    return !wide_less(a.low, wide_of(x));
}

static inline bool range_below(struct range a, double x)
{
    return !wide_less(wide_of(x), a.high);
}

static inline struct range range_meet(struct range a, struct range b)
{
    return (struct range){wide_max(a.low, b.low), wide_min(a.high, b.high)};
}

static inline struct range range_join(struct range a, struct range b)
{
    return (struct range){wide_min(a.low, b.low), wide_max(a.high, b.high)};
}

static inline struct range range_max(struct range a, struct range b)
{
    return (struct range){wide_max(a.low, b.low), wide_max(a.high, b.high)};
}

struct range range_add(struct range a, struct range b);
struct range range_multiply(struct range a, struct range b);
struct range range_reciprocal(struct range a);
struct range range_abs(struct range a);

#endif
