/*
 * A function held as e^exponent factor. Products and powers then act on the exponents, where
 * x^1000 and exp(-x) all but cancel, and where exp(-exp(x)) is still in range.
 */
#ifndef CUSTOM_BOUND_SCALED_H
#define CUSTOM_BOUND_SCALED_H

#include "custom/bound/enclosure.h"

struct scaled {
    struct enclosure exponent, factor;

    /* Exponents with one name but 0 are the same function; its negative has the negative name. */
    int name;
};

struct scaled scaled_from(struct enclosure a);

static inline struct scaled scaled_of(double x)
{
    return scaled_from(enclosure_of(x));
}

struct enclosure scaled_value(const struct scaled *a);

/* A range with the signs that the value can have. */
struct range scaled_signs(const struct scaled *a);

struct scaled scaled_negate(struct scaled a);
struct scaled scaled_abs(struct scaled a);
struct scaled scaled_add(struct scaled a, struct scaled b);
struct scaled scaled_subtract(struct scaled a, struct scaled b);
struct scaled scaled_multiply(struct scaled a, struct scaled b);
struct scaled scaled_reciprocal(struct scaled a);

/* `name` is for the result's exponent. */
struct scaled scaled_exp(struct enclosure a, int name);
struct scaled scaled_whole_power(struct scaled a, double power, int name);

/* Wherever a is at least 0. */
struct enclosure scaled_log(const struct scaled *a);

#endif
