/* A formula's value in real numbers at one point, sums included. It takes microseconds. */
#ifndef CUSTOM_BOUND_POINTWISE_H
#define CUSTOM_BOUND_POINTWISE_H

#include "custom/bound/real.h"
#include "formula/evaluate.h"
#include "formula/pace.h"

/* It holds its own scratch space, so it serves one thread at a time. */
struct pointwise {
    struct formula formula;
    const struct formula_program *plain, *shaken;
    formula_terms_fn *terms; /* The caller's instruction set's. */
    struct pace pace;
    struct real *values;
    bool has_constants, hasty;
};

/* The caller has set the members up to `terms`. Takes one part of the arena. */
variate_status pointwise_start(struct setup *setup, struct pointwise *self);

/*
 * Variable j is point[j * stride]. If `hasty`, functions are those of quick.h, and a sum takes from
 * the two programs each term on which they agree, with their difference for its error. For that,
 * both must have just run on this point alone.
 */
struct real pointwise_value(struct pointwise *self, const double *point, size_t stride, bool hasty);

#endif
