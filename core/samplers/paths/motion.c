/*
 * A value is trend + scale * W, or start times the exponential of that, where the bridge builds W
 * over a unit of time. Several assets mix their Gaussians before the bridge, which is linear.
 */
#include "samplers/paths/motion.h"

#include <string.h>

#include "math/scalar.h"
#include "matrix/mixer.h"
#include "samplers/paths/bridge.h"

enum { MIXED_AT_ONCE = 16 * COVARIANCE_MAX_SIZE * COVARIANCE_MAX_SIZE }; /* Entries of cov. */

struct motion {
    struct path path;
    struct bridge bridge;
    struct mixer *mixer; /* NULL without cov. */
    double scale;
    double *trend, *starts; /* For each value of a row; `starts` only if geometric. */
    double *mixed, *w;      /* Scratch for BRIDGE_PATHS paths. */
};

static void finish_path(const struct motion *law, const double *w, double *out)
{
    const double *trend = law->trend, *starts = law->starts, scale = law->scale;
    size_t width = law->path.width;

    for (size_t i = 0; i < width; i += VLANES) {
        vf x = vf_load(trend + i) + scale * vf_load(w + i);
        x = starts ? vf_times_exp(vf_load(starts + i), x) : x;
        vf_store(out + i, vf_clamp(x, -DBL_MAX, DBL_MAX));
    }
}

/* In pieces of a millisecond or so, between which the caller may give up. */
static const double *mix(const struct motion *law, const double *z, size_t rows,
                         struct cancel *cancel)
{
    const struct mixer *mixer = law->mixer;
    size_t piece = MIXED_AT_ONCE / (mixer->size * mixer->size);

    for (size_t row = 0; row < rows && !cancel_check(cancel); row += piece)
        mixer_rows(mixer, z + row * mixer->rank, least(rows - row, piece),
                   law->mixed + row * mixer->size);
    return law->mixed;
}

static void sample(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct motion *law = state;
    const struct path *path = &law->path;

    path_draw(path, block, rows);
    for (size_t row = 0; row < rows; row += BRIDGE_PATHS) {
        const double *z = path->gaussians + row * path->drivers;
        size_t paths = least(rows - row, BRIDGE_PATHS);

        if (law->mixer)
            z = mix(law, z, paths * path->steps, block->cancel);
        bridge_build(&law->bridge, z, paths, law->w, block->cancel);
        for (size_t i = 0; i < paths; i++)
            finish_path(law, law->w + i * law->bridge.w_row, out + (row + i) * path->width);
    }
}

/* One entry serves every asset, and is then in force as a plain number. */
static variate_status check_list(struct setup *setup, size_t parameter, size_t assets)
{
    variate_argument *list = &setup->arguments[parameter];

    if (list->length <= 1) {
        double number = list->length ? list->values[0] : list->real;
        *list = (variate_argument){.name = list->name, .kind = VARIATE_REAL, .real = number};
    } else if (!setup->given[MOTION_COV]) {
        return setup_refuse(setup, parameter,
                            "%s has %zu entries; several assets need cov, in place of sigma",
                            list->name, list->length);
    } else if (list->length != assets) {
        return setup_refuse(setup, parameter, "%s has %zu entries, but cov is %zu by %zu",
                            list->name, list->length, assets, assets);
    }
    return VARIATE_OK;
}

static double entry(const struct setup *setup, size_t parameter, size_t asset)
{
    const variate_argument *list = &setup->arguments[parameter];
    return list->kind == VARIATE_REAL ? list->real : list->values[asset];
}

/* The greatest of drift * s + spread * sqrt(s), for s from 0 to 1. */
static double greatest_rise(double drift, double spread)
{
    return spread < -2 * drift ? spread / -drift * spread / 4 : drift + spread;
}

/* Checks the reach of one asset, and fills in its trend. */
static variate_status prepare_asset(struct setup *setup, struct motion *law, size_t asset,
                                    double sigma)
{
    const struct path *path = &law->path;
    size_t assets = law->bridge.assets, volatility = law->mixer ? MOTION_COV : MOTION_SIGMA;
    double start = entry(setup, MOTION_START, asset), deviation = sigma * sqrt(path->t);
    double drift = entry(setup, MOTION_MU, asset) * path->t, spread = RARE_GAUSSIAN * deviation;

    TRY(setup_reach(setup, MOTION_START, fabs(start)));
    if (law->starts) {
        TRY(setup_reach(setup, MOTION_MU,
                        isinf(drift) ? INFINITY : scalar_times_exp(start, drift)));
        drift -= deviation * deviation / 2;
        TRY(setup_reach(setup, volatility,
                        isinf(drift) ? INFINITY
                                     : scalar_times_exp(start, greatest_rise(drift, spread))));
    } else {
        TRY(setup_reach(setup, MOTION_MU, fabs(start + drift)));
        TRY(setup_reach(setup, volatility, fmax(fabs(start), fabs(start + drift)) + spread));
    }
    for (size_t k = 0; k <= path->steps; k++) {
        law->trend[k * assets + asset] = (law->starts ? 0 : start) + drift * path_share(path, k);
        if (law->starts)
            law->starts[k * assets + asset] = start;
    }
    return setup_go_on(setup);
}

static variate_status prepare_mixer(struct setup *setup, struct motion *law)
{
    law->mixer = setup_allocate(setup, sizeof *law->mixer / sizeof(double));
    if (!law->mixer)
        return VARIATE_NO_MEMORY;
    return mixer_prepare(setup, MOTION_COV, MOTION_TOL, law->mixer);
}

/* The slack is cleared, so that spare lanes take no slow path. */
static variate_status allocate(struct setup *setup, struct motion *law, bool geometric)
{
    size_t width = law->path.width, paths = least(setup->plan->block_rows, BRIDGE_PATHS);
    size_t count = width * (1 + geometric + (law->mixer ? paths : 0)) + paths * law->bridge.w_row;

    law->trend = setup_allocate(setup, count);
    if (!law->trend)
        return VARIATE_NO_MEMORY;
    memset(law->trend, 0, (count + BLOCK_SLACK) * sizeof(double));
    law->starts = geometric ? law->trend + width : NULL;
    law->w = law->trend + width * (1 + geometric);
    law->mixed = law->w + paths * law->bridge.w_row;
    return VARIATE_OK;
}

variate_status motion_prepare(struct setup *setup, bool geometric)
{
    struct motion *law = SETUP_STATE(setup, struct motion);
    size_t assets = 1, factors = 1;
    double sigma = setup_number(setup, MOTION_SIGMA);

    TRY(setup_either(setup, MOTION_SIGMA, MOTION_COV));
    if (setup->given[MOTION_COV]) {
        TRY(prepare_mixer(setup, law));
        assets = setup->plan->last_axis = law->mixer->size;
        factors = mixer_uniforms(law->mixer);
    } else if (setup->given[MOTION_TOL]) {
        return setup_refuse(setup, MOTION_TOL, "tol is for the repair of cov, which was not given");
    } else {
        setup->arguments[MOTION_TOL].name = NULL;
    }
    TRY(check_list(setup, MOTION_START, assets));
    TRY(check_list(setup, MOTION_MU, assets));
    TRY(path_prepare(setup, assets, factors, &law->path));
    TRY(bridge_prepare(setup, law->path.steps, assets, &law->bridge));
    TRY(allocate(setup, law, geometric));
    for (size_t asset = 0; asset < assets; asset++)
        TRY(prepare_asset(setup, law, asset, law->mixer ? law->mixer->deviations[asset] : sigma));
    law->scale = sigma * sqrt(law->path.t); /* With cov, sigma is 1. */
    setup->plan->sample = sample;
    if (setup->dtype == VARIATE_F64)
        setup->plan->content = BLOCK_FINAL;
    return VARIATE_OK;
}
