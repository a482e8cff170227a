/*
 * Taylor models (Makino and Berz, 2003): a function of t in [-1, 1], as a polynomial and a bound on
 * how far it strays from it. Unlike a range, a model knows that x - x is 0.
 */
#ifndef CUSTOM_BOUND_MODEL_H
#define CUSTOM_BOUND_MODEL_H

#include "custom/bound/ball.h"

enum { MODEL_DEGREE = 16 };

/* centre + 2^exponent (terms[1] t + terms[2] t^2 + ...). The centre's radius holds all errors. */
struct model {
    struct ball centre;
    double exponent, terms[MODEL_DEGREE + 1];
    double size; /* The sum of the terms' sizes: 0, or from 1 to 2. */
};

static inline struct model model_constant(struct ball value)
{
    return (struct model){.centre = value};
}

/* The most that the function can differ from the middle of its centre. */
static inline wide model_reach(const struct model *a)
{
    return wide_add(wide_make(a->size, a->exponent), a->centre.radius);
}

struct model model_line(struct ball centre, struct ball slope);
struct model model_negate(const struct model *a);
struct model model_add(const struct model *a, const struct model *b);
struct model model_multiply(const struct model *a, const struct model *b);
struct range model_range(const struct model *a);

/*
 * A function about the middle c of a model's centre. With u = d / unit, its value at c + d is
 * value + slope d (terms[1] + terms[2] u + ...). Past the model's degree, the first term's size is
 * at most `next`, and each further one's bound is `growth` times the last.
 */
struct expansion {
    struct ball value;
    wide slope, unit;
    double terms[MODEL_DEGREE + 1], next, growth;
};

struct model model_compose(const struct expansion *function, const struct model *a);

#endif
