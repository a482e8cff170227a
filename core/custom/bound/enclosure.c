#include "custom/bound/enclosure.h"

struct enclosure enclosure_make(struct range range, struct model model)
{
    if (!wide_less(wide_shift(model.centre.radius, 1), range_width(range)))
        return enclosure_within(range);
    return (struct enclosure){range_meet(range, model_range(&model)), model};
}

struct enclosure enclosure_within(struct range range)
{
    return (struct enclosure){range, model_constant(ball_around(range))};
}

struct enclosure enclosure_constant(struct ball value)
{
    return (struct enclosure){ball_range(value), model_constant(value)};
}

struct enclosure enclosure_negate(struct enclosure a)
{
    return (struct enclosure){range_negate(a.range), model_negate(&a.model)};
}

struct enclosure enclosure_abs(struct enclosure a)
{
    if (a.range.low.m >= 0)
        return a;
    return a.range.high.m <= 0 ? enclosure_negate(a) : enclosure_within(range_abs(a.range));
}

struct enclosure enclosure_add(struct enclosure a, struct enclosure b)
{
    if (range_is_zero(a.range))
        return b;
    if (range_is_zero(b.range))
        return a;
    return enclosure_make(range_add(a.range, b.range), model_add(&a.model, &b.model));
}

struct enclosure enclosure_subtract(struct enclosure a, struct enclosure b)
{
    return enclosure_add(a, enclosure_negate(b));
}

static bool is_one(struct range a)
{
    return a.low.m == 1 && a.high.m == 1 && a.low.e == 0 && a.high.e == 0;
}

struct enclosure enclosure_multiply(struct enclosure a, struct enclosure b)
{
    if (is_one(a.range))
        return b;
    if (is_one(b.range))
        return a;
    return enclosure_make(range_multiply(a.range, b.range), model_multiply(&a.model, &b.model));
}

struct enclosure enclosure_square(struct enclosure a)
{
    struct range size = range_abs(a.range);
    return enclosure_make(range_multiply(size, size), model_multiply(&a.model, &a.model));
}
