#include "custom/bound/range.h"

#define BELOW (-1.0)
#define ABOVE 1.0

/* A bound on x + lost, where `lost` is less than x's last place. */
static wide bound(wide x, wide lost, double side)
{
    return lost.m * side > 0 ? wide_make(x.m + side * DBL_EPSILON, x.e) : x;
}

static wide sum(wide a, wide b, double side)
{
    wide lost, x = wide_exact_sum(a, b, &lost);
    return b.m * side == INFINITY ? b : bound(x, lost, side);
}

struct range range_add(struct range a, struct range b)
{
    return (struct range){sum(a.low, b.low, BELOW), sum(a.high, b.high, ABOVE)};
}

static struct range product(wide a, wide b)
{
    wide lost, x = wide_exact_product(a, b, &lost);
    return (struct range){bound(x, lost, BELOW), bound(x, lost, ABOVE)};
}

struct range range_multiply(struct range a, struct range b)
{
    struct range ends = range_join(product(a.low, b.low), product(a.high, b.high));

    if (a.low.m >= 0 && b.low.m >= 0)
        return ends;
    return range_join(ends, range_join(product(a.low, b.high), product(a.high, b.low)));
}

/* For a >= 0. Only a power of two has an exact reciprocal. */
static wide reciprocal(wide a, double side)
{
    bool exact = a.m == 1 || isinf(a.e);
    return bound(wide_reciprocal(a), wide_of(exact ? 0 : side), side);
}

struct range range_reciprocal(struct range a)
{
    if (a.low.m < 0 && a.high.m > 0)
        return RANGE_ALL;
    struct range size = range_abs(a);
    struct range result = {reciprocal(size.high, BELOW), reciprocal(size.low, ABOVE)};
    return a.low.m < 0 ? range_negate(result) : result;
}

struct range range_abs(struct range a)
{
    return (struct range){wide_max(WIDE_ZERO, wide_max(a.low, wide_negate(a.high))), range_size(a)};
}
