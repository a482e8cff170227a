/*
 * A density's formula, read in real numbers at nearly the speed of doubles.
 *
 * Doubles give each point's level, which is the logarithm of the density. A level is in doubt if it
 * is not finite, and no wall accounts for that; or if it moves when every rounding is shaken
 * (Vignes and La Porte's stochastic arithmetic, 1974). It is then worked out again in balls, and
 * replaced only if it proves wrong. No point's level turns on another point.
 */
#ifndef SAMPLERS_CHAINS_READING_H
#define SAMPLERS_CHAINS_READING_H

#include "custom/bound/pointwise.h"

/* Bit i of a set of points stands for those whose number is i modulo READING_SET_BITS. */
enum { READING_SET_BITS = 16, READING_ALL = (1 << READING_SET_BITS) - 1 };

/* A reworked point takes about this many times as long as another. */
#define READING_REWORK_COST 100.0

/* A trial that is this far below its chain is taken with a chance of 2e-8. */
#define READING_HOPELESS 18.0

struct reading {
    struct pointwise balls; /* It has both programs. */
    bool is_log;            /* Whether they give the level, and not the density. */
    double tolerance;       /* Of a level, beside its own rounding. */
    size_t reworked;        /* The points that went to balls. */
    size_t lost;            /* Those that balls could not tell either, and that doubles decided. */

    /* If `fenced`, there is no mass but strictly between each variable's two. */
    bool fenced;
    double fences[FORMULA_MAX_VARIABLES][2];
};

/* `data` is as for formula_compile. */
variate_status reading_start(struct setup *setup, struct formula formula,
                             const variate_argument *data, bool is_log, struct reading **reading)
    SIMD_SYMBOL(reading_start);

static inline void reading_fence(struct reading *reading, size_t variable, bool above, double x)
{
    reading->fenced = true;
    reading->fences[variable][above] = x;
}

/* The levels that trials must come near to matter. There are at most READING_SET_BITS. */
struct rivals {
    const double *levels;
    const double *falls; /* What will be added to each trial's level; may be NULL. */
    unsigned set;        /* The trials that have one. */
};

/*
 * Points and levels lie as for formula_evaluate. A level is -inf where the formula is not real, or
 * the density negative. Shaking more than doubles the cost, so it is done for the set `shaken`
 * alone. A level that is far below its rival is left as doubles give it; `rivals` may be NULL.
 * Returns the set of points that doubles had wrong, either with a finite level or near their rival:
 * beside a region where doubles lose all of a density, there is often one where they lose part.
 */
unsigned reading_trials(struct reading *reading, const double *points, size_t stride, size_t count,
                        unsigned shaken, const struct rivals *rivals, double *levels)
    SIMD_SYMBOL(reading_trials);

static inline unsigned reading_levels(struct reading *reading, const double *points, size_t stride,
                                      size_t count, unsigned shaken, double *levels)
{
    return reading_trials(reading, points, stride, count, shaken, NULL, levels);
}

/* The levels as doubles give them. */
void reading_rough_levels(const struct reading *reading, const double *points, size_t stride,
                          size_t count, double *levels) SIMD_SYMBOL(reading_rough_levels);

#endif
