/*
 * dX = theta (mean - X) dt + sigma dW, from its exact transitions. X is its own mean, plus
 * deviation * Y, where Y starts at 0, and each step makes it e^(-theta dt) Y + z. The deviation is
 * that of one step: sigma sqrt((1 - e^(-2 theta dt)) / (2 theta)).
 */
#include "distributions/catalogue.h"
#include "math/scalar.h"
#include "samplers/paths/path.h"

enum { THETA = PATH_PARAMETERS, MEAN, SIGMA, START };
enum { TOGETHER = 4 };

struct process {
    struct path path;
    double decay, deviation;
    double *means; /* At each time. */
};

/* Several paths advance together, since each step waits for the one before. */
SIMD_INLINE void advance(const struct process *law, const double *z, size_t paths, double *out)
{
    const double decay = law->decay, deviation = law->deviation;
    size_t steps = law->path.steps;
    double y[TOGETHER] = {0};

    for (size_t path = 0; path < paths; path++)
        out[path * (steps + 1)] = law->means[0];
    for (size_t k = 1; k <= steps; k++) {
        double mean = law->means[k];
#pragma GCC unroll 4
        for (size_t path = 0; path < paths; path++) {
            y[path] = decay * y[path] + z[path * steps + k - 1];
            out[path * (steps + 1) + k] = mean + deviation * y[path];
        }
    }
}

static void sample(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct process *law = state;
    const struct path *path = &law->path;
    size_t row = 0;

    path_draw(path, block, rows);
    for (; row + TOGETHER <= rows; row += TOGETHER)
        advance(law, path->gaussians + row * path->steps, TOGETHER, out + row * path->width);
    for (; row < rows; row++)
        advance(law, path->gaussians + row * path->steps, 1, out + row * path->width);
}

/* The deviation after a time t, for sigma = 1. Each form is right where the other overflows. */
static double deviation_after(double theta, double t)
{
    double x = 2 * (theta * t), share = -scalar_expm1(-x);

    if (x > 1)
        return sqrt(share / 2) / sqrt(theta);
    return sqrt(t) * (x > 0 ? sqrt(share / x) : 1);
}

/* The mean after theta t = x, measured from the nearer end; in halves, against overflow. */
static double mean_after(double start, double mean, double x)
{
    double half_gap = start / 2 - mean / 2;

    return x < M_LN2 ? start + half_gap * (2 * scalar_expm1(-x))
                     : mean + 2 * scalar_times_exp(half_gap, -x);
}

static variate_status prepare(struct setup *setup)
{
    struct process *law = SETUP_STATE(setup, struct process);
    struct path *path = &law->path;
    double theta = setup_number(setup, THETA), mean = setup_number(setup, MEAN);
    double sigma = setup_number(setup, SIGMA);
    double start = setup->given[START] ? setup_number(setup, START) : mean;

    setup->arguments[START] = (variate_argument){.name = "start", .real = start};
    setup->plan->sample = sample;
    TRY(path_prepare(setup, 1, 1, path));
    TRY(setup_reach(setup, MEAN, fabs(mean)));
    TRY(setup_reach(setup, START, fabs(start)));
    TRY(setup_reach(setup, SIGMA,
                    fmax(fabs(start), fabs(mean)) +
                        RARE_GAUSSIAN * (sigma * deviation_after(theta, path->t))));

    double dt = path->t / (double)path->steps;
    law->decay = scalar_times_exp(1, -theta * dt);
    law->deviation = sigma * deviation_after(theta, dt);
    law->means = setup_allocate(setup, path->width);
    if (!law->means)
        return VARIATE_NO_MEMORY;
    for (size_t k = 0; k <= path->steps; k++)
        law->means[k] = mean_after(start, mean, theta * (path->t * path_share(path, k)));
    return VARIATE_OK;
}

const struct law dist_ornstein_uhlenbeck = {
    .about = {.name = "ornstein-uhlenbeck",
              .aliases = NAMES("ou"),
              .summary = "Paths that revert to a mean: dX = theta (mean - X) dt + sigma dW",
              PATH_ABOUT},
    .methods = {{.name = "transition",
                 .summary = "Each step from its exact Gaussian law, given the step before",
                 .quantile = true}},
    .parameters = {PATH_GRID,
                   [THETA] = {PARAMETER("theta", "The rate of reversion"), NOT_NEGATIVE,
                              REQUIRED("2")},
                   [MEAN] = {PARAMETER("mean", "The level that paths revert to"), ALIASES("mu"),
                             FINITE, DEFAULT(0)},
                   [SIGMA] = PATH_SIGMA,
                   [START] = {PARAMETER("start", "The value at time 0; mean if left out"),
                              ALIASES("x0"), FINITE}},
    .prepare = prepare,
};
