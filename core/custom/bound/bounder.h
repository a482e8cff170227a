/*
 * Proven bounds on a formula in x, over a stretch or at a point. They are bounds on its value in
 * real numbers. Zero times anything is zero, so (x>0)*sqrt(x) has a value everywhere.
 */
#ifndef CUSTOM_BOUND_BOUNDER_H
#define CUSTOM_BOUND_BOUNDER_H

#include "custom/bound/scaled.h"
#include "formula/formula.h"
#include "law/setup.h"

/* Where a formula has a real value. The root of -1 has none. */
enum defined { DEFINED_EVERYWHERE, DEFINED_PERHAPS, DEFINED_NOWHERE };

struct bounds {
    struct scaled value; /* Wherever it has one. */
    enum defined defined;
};

/* It holds its own scratch space, so it serves one thread at a time. */
struct bounder {
    struct formula formula;
    struct bounds *nodes;
    size_t cost; /* Of one call of bounder_over: roughly microseconds, the same on every machine. */
};

/* Takes one part of the arena. */
variate_status bounder_start(struct setup *setup, const struct formula *formula,
                             struct bounder *bounder);

struct bounds bounder_over(const struct bounder *bounder, struct enclosure x);

/* pi, and its products with powers of two, stand for the real thing: pi/2-atan(x) is positive. */
struct ball bounder_number(double x);

/* One function, of those that are neither arithmetic, powers nor logarithms. */
struct scaled bounder_function(enum formula_op op, struct enclosure a);

#endif
