/*
 * Most of the burn-in goes to sweeps that move along one column of `factor` at a time, each with a
 * stride of its own. A stride adapts within a few dozen sweeps, however wrong its scale was. The
 * sweeps fall into windows of growing length, and after each, `factor` becomes the Cholesky factor
 * of the covariance that was seen in it (Haario, Saksman and Tamminen, 2001). Covariances are taken
 * in the coordinates of the old factor, where they are well conditioned.
 *
 * The rest goes to the walk's own steps, whose one size is led to the best rate of acceptance
 * (Gelman, Roberts and Gilks, 1996).
 */
#include "samplers/chains/tuning.h"

#include <string.h>

/* For a Gaussian of d variables, the best step is BEST_STEP / sqrt(d) of its deviation. */
#define BEST_STEP 2.38
#define BEST_RATE_IN_ONE 0.44
#define BEST_RATE_IN_MANY 0.234

/* A stride that is about right seldom meets either of these, so they halve or double it. */
#define LONG_RUN 10.0  /* Of steps that were all taken, or all refused. */
#define STEEP_RISE 8.0 /* In the log density. */

#define WIDEST_STRIDE 1e100 /* Its square is far from overflow. */

enum {
    SCALING_SWEEPS = 32, /* The first window only finds the scales, and records nothing. */
    SIZING_SHARE = 8,    /* The last 1/8 of the steps set the size. */
};

struct window {
    lanes stride[FORMULA_MAX_VARIABLES];
    lanes run[FORMULA_MAX_VARIABLES]; /* Steps taken in a row; negative for those refused. */
    lanes place[FORMULA_MAX_VARIABLES], mean[FORMULA_MAX_VARIABLES];
    lanes *squares; /* Sums of products about the mean. */
};

/* Robbins and Monro's rule: at the wanted rate, the logarithm of this is 0 on average. */
SIMD_INLINE vf nudge(vf moved, double rate, double gain)
{
    vf half = gain / 2 * (moved - rate);
    return (1 + half) / (1 - half);
}

static void adapt_stride(const struct chains *chains, double gain, double *strides, double *runs)
{
    FOR_LANES (i, chains) {
        vf moved = vf_load(chains->moved + i), run = vf_load(runs + i), zero = vf_all(0);
        vf stride = vf_load(strides + i) * nudge(moved, BEST_RATE_IN_ONE, gain);

        run = vf_select(vf_less(zero, moved), vf_max(run, zero) + 1, vf_min(run, zero) - 1);
        vmask grow =
            vf_less(vf_all(LONG_RUN), run) | vf_less(vf_all(STEEP_RISE), vf_load(chains->rise + i));
        stride = vf_select(grow, 2 * stride, stride);
        stride = vf_select(vf_less(run, vf_all(-LONG_RUN)), stride / 2, stride);
        vf_store(strides + i, vf_clamp(stride, 1 / WIDEST_STRIDE, WIDEST_STRIDE));
        vf_store(runs + i, run);
    }
}

static void step_along(struct chains *chains, struct window *window, size_t column)
{
    const double *z = noise_next(&chains->noise, NOISE_GAUSSIAN);
    lanes length;

    FOR_LANES (i, chains) {
        vf_store(length + i, vf_load(window->stride[column] + i) * vf_load(z + i));
        for (size_t j = 0; j < chains->density.dimension; j++) {
            vf x = vf_load(chains->x[j] + i);
            if (j >= column)
                x += vf_load(length + i) * vf_load(chains->factor[triangle_at(j, column)] + i);
            vf_store(chains->trial[j] + i, x);
        }
    }
    chains_try(chains);
    FOR_LANES (i, chains)
        vf_store(window->place[column] + i, vf_load(window->place[column] + i) +
                                                vf_load(chains->moved + i) * vf_load(length + i));
}

/* Welford's update, with the place after `seen` others. */
static void record(const struct chains *chains, struct window *window, double seen)
{
    double share = 1 / (seen + 1);
    vf gap[FORMULA_MAX_VARIABLES];

    FOR_LANES (i, chains) {
        for (size_t j = 0; j < chains->density.dimension; j++) {
            lanes *row = window->squares + triangle_at(j, 0);
            gap[j] = vf_load(window->place[j] + i) - vf_load(window->mean[j] + i);
            vf_store(window->mean[j] + i, vf_load(window->mean[j] + i) + share * gap[j]);
            for (size_t k = 0; k <= j; k++)
                vf_store(row[k] + i, vf_load(row[k] + i) + seen * share * gap[j] * gap[k]);
        }
    }
}

/*
 * Turns `squares` into the Cholesky factor of the window's covariance, drawn towards the variances
 * that the strides imply. No pivot can be below that part but by rounding.
 */
static void factor_covariance(struct window *window, size_t dimension, double sweeps, size_t i)
{
    /* The strides count as this many sweeps. It did best on Gaussians of 2 to 32 variables. */
    double prior = (double)(dimension * (dimension + 8)) / 10;
    lanes *matrix = window->squares;

    for (size_t j = 0; j < dimension; j++) {
        vf deviation = vf_load(window->stride[j] + i) / BEST_STEP;
        for (size_t k = 0; k <= j; k++) {
            vf rest = vf_load(matrix[triangle_at(j, k)] + i) / (sweeps + prior);
            for (size_t m = 0; m < k; m++)
                rest -=
                    vf_load(matrix[triangle_at(j, m)] + i) * vf_load(matrix[triangle_at(k, m)] + i);
            vf_store(matrix[triangle_at(j, k)] + i,
                     k < j ? rest / vf_load(matrix[triangle_at(k, k)] + i)
                           : vf_sqrt(vf_max(rest, vf_all(0)) +
                                     prior / (sweeps + prior) * deviation * deviation));
        }
    }
}

/* factor = factor * other, for lower triangular matrices. */
static void multiply(lanes *factor, lanes *other, size_t dimension, size_t i)
{
    for (size_t j = 0; j < dimension; j++) {
        for (size_t k = 0; k <= j; k++) {
            vf sum = vf_all(0);
            for (size_t m = k; m <= j; m++)
                sum +=
                    vf_load(factor[triangle_at(j, m)] + i) * vf_load(other[triangle_at(m, k)] + i);
            vf_store(factor[triangle_at(j, k)] + i, sum);
        }
    }
}

static void run_window(struct chains *chains, size_t sweeps, bool records, lanes *scratch)
{
    size_t dimension = chains->density.dimension;
    struct window window = {.squares = scratch};

    memset(scratch, 0, triangle_at(dimension, 0) * sizeof(lanes));
    for (size_t j = 0; j < dimension; j++)
        FOR_LANES (i, chains)
            vf_store(window.stride[j] + i, vf_all(BEST_STEP));
    for (size_t sweep = 0; sweep < sweeps; sweep++) {
        double gain = 1.5 / sqrt((double)sweep + 4);
        for (size_t j = 0; j < dimension; j++) {
            if (!chains_go_on(chains))
                return;
            step_along(chains, &window, j);
            adapt_stride(chains, gain, window.stride[j], window.run[j]);
        }
        if (records)
            record(chains, &window, (double)sweep);
    }
    FOR_LANES (i, chains) {
        factor_covariance(&window, dimension, records ? (double)sweeps : 0, i);
        multiply(chains->factor, window.squares, dimension, i);
        vf_store(chains->size + i, vf_all(BEST_STEP / sqrt((double)dimension)));
    }
}

static void tune_size(struct chains *chains, size_t steps)
{
    double rate = BEST_RATE_IN_MANY +
                  (BEST_RATE_IN_ONE - BEST_RATE_IN_MANY) / (double)chains->density.dimension;

    for (size_t step = 0; step < steps && chains_go_on(chains); step++) {
        double gain = 3 / ((double)step + 12);
        chains_step(chains);
        FOR_LANES (i, chains)
            vf_store(chains->size + i,
                     vf_load(chains->size + i) * nudge(vf_load(chains->moved + i), rate, gain));
    }
}

/* Where the window after `done` sweeps ends. Each is the last third of the sweeps so far. */
static size_t window_end(size_t done, size_t sweeps, size_t shortest)
{
    size_t end = sweeps;

    while (end / 3 >= shortest && end - end / 3 > done)
        end -= end / 3;
    return end;
}

void tuning_run(struct chains *chains, size_t steps, lanes *scratch)
{
    size_t dimension = chains->density.dimension;
    size_t sweeps = (steps - steps / SIZING_SHARE) / dimension;
    size_t scaling = least(sweeps, SCALING_SWEEPS), shortest = 6 + dimension / 2;

    if (sweeps < 2 * scaling) /* Too few steps would be left to forget a rough search. */
        chains_refine(chains);
    if (scaling)
        run_window(chains, scaling, false, scratch);
    chains_refine(chains);
    for (size_t done = 0, end; done < sweeps - scaling; done = end) {
        end = window_end(done, sweeps - scaling, shortest);
        run_window(chains, end - done, true, scratch);
    }
    tune_size(chains, steps - sweeps * dimension);
}
