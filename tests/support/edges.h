/* Doubles at which elementary functions go wrong. */
#ifndef TESTS_EDGES_H
#define TESTS_EDGES_H

#include <float.h>
#include <math.h>

#include "support/stats/dice.h"

// clang-format off
static const double edge_sizes[] = {
    0, DBL_TRUE_MIN, 1e-310, DBL_MIN, 1e-300, 1e-160, 0x1p-60, 0x1p-53, 0x1p-27, 0.5, M_PI_4,
    1 - 0x1p-53, 1, 1 + 0x1p-52, 1.5, M_PI_2, 2, 2.5, 3, M_PI, 6, 7, 27, 40, 171.5, 172, 177.5,
    709.7, 710.4, 745, 0x1p52 - 0.5, 0x1p53 - 1, 0x1p53, 0x1p60, 1e22, 1e300, 1e306, DBL_MAX,
    INFINITY, NAN,
    0x1.6ac5b262ca1ffp849, /* The nearest to a multiple of pi / 2. */
};
// clang-format on

enum { EDGES = 2 * sizeof edge_sizes / sizeof *edge_sizes };

static inline double edges_at(size_t index)
{
    return index % 2 ? -edge_sizes[index / 2] : edge_sizes[index / 2];
}

/* A finite double of any size, or one of moderate size, or one beside a small whole number. */
static inline double edges_any(dice *luck)
{
    double x = dice_between(luck, -1, 1);

    if (dice_one_in(luck, 3))
        return ldexp(x, (int)dice_below(luck, 2098) - 1073);
    if (dice_one_in(luck, 2))
        return ldexp(x, (int)dice_below(luck, 128) - 64);
    return (double)dice_below(luck, 17) - 8 + ldexp(x, -(int)dice_below(luck, 52));
}

#endif
