/* The quantile table of a law whose shape is known, so that its values at points tell all. */
#ifndef PIECEWISE_SMOOTH_H
#define PIECEWISE_SMOOTH_H

#include "piecewise/list.h"
#include "piecewise/quantile.h"

/*
 * A density on [low, high], analytic and with one mode, whose tails fall at least as fast as
 * 1 / x^2. A change of variable, such as the logarithm, takes poles away.
 */
struct smooth_law {
    double (*density)(const void *context, double x); /* Near 1 at the mode; right to 1e-13. */
    const void *context;
    double mode, scale; /* Roughly its place and its width. */
    double low, high;   /* They may be infinite. */
};

/* Adds its cells to the end of `list`, for a law that is made of several such parts. */
variate_status smooth_cells(struct setup *setup, size_t parameter, const struct smooth_law *law,
                            struct list *list);

/* As quantile_build, and the CDF is within 1e-10 of U. */
variate_status smooth_quantile(struct setup *setup, size_t parameter, const struct smooth_law *law,
                               struct quantile_table *table);

#endif
