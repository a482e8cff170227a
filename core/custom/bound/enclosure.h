/*
 * What is proven of a function on a stretch of x: a range, which serves on stretches of any length,
 * and a Taylor model, which is far tighter on short ones. Each is used to improve the other.
 */
#ifndef CUSTOM_BOUND_ENCLOSURE_H
#define CUSTOM_BOUND_ENCLOSURE_H

#include "custom/bound/model.h"

struct enclosure {
    struct range range;
    struct model model;
};

struct enclosure enclosure_make(struct range range, struct model model);
struct enclosure enclosure_within(struct range range);
struct enclosure enclosure_constant(struct ball value);

static inline struct enclosure enclosure_of(double x)
{
    return enclosure_constant(ball_of(x));
}

struct enclosure enclosure_negate(struct enclosure a);
struct enclosure enclosure_abs(struct enclosure a);
struct enclosure enclosure_add(struct enclosure a, struct enclosure b);
struct enclosure enclosure_subtract(struct enclosure a, struct enclosure b);
struct enclosure enclosure_multiply(struct enclosure a, struct enclosure b);
struct enclosure enclosure_square(struct enclosure a);

#endif
