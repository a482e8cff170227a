#include "custom/bound/ball.h"

/* Radii are themselves rounded to nearest. This covers a million such roundings. */
#define RADIUS_MARGIN (1 + 0x1p-32)

static struct ball from_parts(wide high, wide low, wide radius)
{
    struct ball a = {.radius = radius};

    a.high = wide_exact_sum(high, low, &a.low);
    return a;
}

static wide add_sizes(wide a, wide b)
{
    return wide_add(wide_abs(a), wide_abs(b));
}

struct ball ball_add(struct ball a, struct ball b)
{
    wide carry, first_lost, second_lost, high = wide_exact_sum(a.high, b.high, &carry);
    wide low = wide_exact_sum(wide_exact_sum(a.low, b.low, &first_lost), carry, &second_lost);

    return from_parts(high, low,
                      wide_add(wide_add(a.radius, b.radius), add_sizes(first_lost, second_lost)));
}

struct ball ball_subtract(struct ball a, struct ball b)
{
    return ball_add(a, ball_negate(b));
}

struct ball ball_multiply(struct ball a, struct ball b)
{
    wide carry, high = wide_exact_product(a.high, b.high, &carry);
    wide left = wide_multiply(a.high, b.low), right = wide_multiply(a.low, b.high);
    wide lost, low = wide_exact_sum(carry, wide_add(left, right), &lost);

    /* Two roundings of the cross terms, and the product of the low parts, are at most this. */
    wide rounding = add_sizes(lost, wide_times(add_sizes(left, right), 3 * ROUNDING));
    wide spread = add_sizes(wide_multiply(a.radius, ball_size(b)), wide_multiply(b.radius, a.high));
    return from_parts(high, low, wide_add(rounding, spread));
}

/* With r = 1 - q a, 1 / a = q (1 + r + r^2 / (1 - r)). */
struct ball ball_reciprocal(struct ball a)
{
    if (a.high.m == 0)
        return BALL_ALL;
    struct ball q = ball_at(wide_reciprocal(a.high));
    struct ball r = ball_subtract(ball_of(1), ball_multiply(q, a));
    wide size = ball_size(r);

    if (size.e >= -1)
        return BALL_ALL;
    return ball_add(q, ball_multiply(q, ball_widen(r, wide_shift(wide_multiply(size, size), 1))));
}

struct range ball_range(struct ball a)
{
    wide radius = wide_times(a.radius, RADIUS_MARGIN);
    struct range rest =
        range_add((struct range){a.low, a.low}, (struct range){wide_negate(radius), radius});

    return range_add((struct range){a.high, a.high}, rest);
}

struct ball ball_around(struct range a)
{
    wide width = range_width(a);

    if (isinf(width.m))
        return BALL_ALL;
    return ball_shift(from_parts(a.low, a.high, width), -1);
}
