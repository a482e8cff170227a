#include "custom/bound/scaled.h"

#include "custom/bound/functions.h"

/* A sum takes one term's exponent if the other term is at most e to this times as large. */
#define COMPARABLE 32.0

/* Whole powers up to this are products, which keep their model where the base passes 0. */
#define MOST_PRODUCTS 16.0

/* Past 2 to this, powers go to the exponent all the same, so that x^9 / (1 + x^9) cancels there. */
#define LARGE_BASE 32.0

struct scaled scaled_from(struct enclosure a)
{
    return (struct scaled){.exponent = enclosure_of(0), .factor = a};
}

static bool is_plain(const struct scaled *a)
{
    return range_is_zero(a->exponent.range);
}

struct enclosure scaled_value(const struct scaled *a)
{
    return is_plain(a) ? a->factor : enclosure_multiply(enclosure_exp(a->exponent), a->factor);
}

struct range scaled_signs(const struct scaled *a)
{
    bool may_vanish = a->exponent.range.low.m == -INFINITY;
    return may_vanish ? range_join(a->factor.range, range_of(0, 0)) : a->factor.range;
}

struct scaled scaled_negate(struct scaled a)
{
    a.factor = enclosure_negate(a.factor);
    return a;
}

struct scaled scaled_abs(struct scaled a)
{
    a.factor = enclosure_abs(a.factor);
    return a;
}

/* The sum under the exponent of `large`, which the other's exceeds by `excess`. */
static struct scaled add_under(struct scaled large, const struct scaled *small,
                               struct enclosure excess)
{
    struct enclosure share = enclosure_multiply(enclosure_exp(excess), small->factor);

    large.factor = enclosure_add(large.factor, share);
    return large;
}

/* Under the greater exponent, one factor stays as it is and the other shrinks. */
static struct scaled add_either_way(const struct scaled *a, const struct scaled *b)
{
    struct range first = a->factor.range, second = b->factor.range, shrink = range_of(0, 1);
    struct range sum = range_join(range_add(first, range_multiply(shrink, second)),
                                  range_add(second, range_multiply(shrink, first)));

    return (struct scaled){.exponent =
                               enclosure_within(range_max(a->exponent.range, b->exponent.range)),
                           .factor = enclosure_within(sum)};
}

struct scaled scaled_add(struct scaled a, struct scaled b)
{
    if (range_is_zero(a.factor.range))
        return b;
    if (range_is_zero(b.factor.range))
        return a;
    if ((is_plain(&a) && is_plain(&b)) || (a.name && a.name == b.name))
        return add_under(a, &b, enclosure_of(0));

    struct enclosure excess = enclosure_subtract(b.exponent, a.exponent);
    double factors = (range_size(b.factor.range).e - range_size(a.factor.range).e) * M_LN2;
    double even = isfinite(factors) ? -factors : 0; /* The excess at which the terms are alike. */
    double a_ahead = even - wide_to_double(excess.range.low);
    double b_ahead = wide_to_double(excess.range.high) - even;

    if (b_ahead <= a_ahead && b_ahead <= COMPARABLE)
        return add_under(a, &b, excess);
    if (a_ahead <= COMPARABLE)
        return add_under(b, &a, enclosure_negate(excess));
    return add_either_way(&a, &b);
}

struct scaled scaled_subtract(struct scaled a, struct scaled b)
{
    return scaled_add(a, scaled_negate(b));
}

struct scaled scaled_multiply(struct scaled a, struct scaled b)
{
    struct enclosure factor = enclosure_multiply(a.factor, b.factor);

    if (range_is_zero(factor.range) || (a.name && a.name == -b.name))
        return scaled_from(factor);
    return (struct scaled){enclosure_add(a.exponent, b.exponent), factor,
                           is_plain(&a)   ? b.name
                           : is_plain(&b) ? a.name
                                          : 0};
}

struct scaled scaled_reciprocal(struct scaled a)
{
    return (struct scaled){enclosure_negate(a.exponent), enclosure_reciprocal(a.factor), -a.name};
}

struct scaled scaled_exp(struct enclosure a, int name)
{
    return a.range.high.m == -INFINITY ? scaled_of(0) : (struct scaled){a, enclosure_of(1), name};
}

struct enclosure scaled_log(const struct scaled *a)
{
    return enclosure_add(a->exponent, enclosure_log(a->factor));
}

static struct scaled power_by_logarithm(struct scaled a, double power, int name)
{
    struct range signs = a.factor.range;
    bool odd = floor(power / 2) != power / 2;

    a = scaled_abs(a);
    a = scaled_exp(enclosure_multiply(enclosure_of(power), scaled_log(&a)), name);
    if (odd && signs.low.m < 0)
        a.factor = enclosure_within(range_of(-1, signs.high.m > 0 ? 1 : -1));
    return a;
}

struct scaled scaled_whole_power(struct scaled a, double power, int name)
{
    double size = fabs(power);
    struct enclosure product = enclosure_of(1);

    if (size > MOST_PRODUCTS || (size > 2 && range_abs(a.factor.range).low.e > LARGE_BASE))
        return power_by_logarithm(a, power, name);
    if (power < 0)
        a = scaled_reciprocal(a);
    for (unsigned left = (unsigned)size; left; left /= 2) {
        if (left % 2)
            product = enclosure_multiply(product, a.factor);
        if (left > 1)
            a.factor = enclosure_square(a.factor);
    }
    if (is_plain(&a))
        return scaled_from(product);
    return (struct scaled){enclosure_multiply(enclosure_of(size), a.exponent), product, name};
}
