/* Independent Gaussians, mixed by a Cholesky factor of the covariance. */
#include "distributions/catalogue.h"
#include "matrix/mixer.h"
#include "samplers/continuous/gaussian_quantile.h"
#include "samplers/continuous/ziggurat.h"

enum { COV, MEAN, TOL };

static void sample(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct mixer *mixer = state;

    ziggurat_fill(block, 0, rows * mixer->rank, mixer->standard);
    mixer_rows(mixer, mixer->standard, rows, out);
}

static void sample_inverse(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct mixer *mixer = state;

    gaussian_quantile_fill(NULL, block, rows * mixer_uniforms(mixer), mixer->standard);
    mixer_rows(mixer, mixer->standard, rows, out);
}

static variate_status prepare(struct setup *setup)
{
    struct mixer *mixer = SETUP_STATE(setup, struct mixer);

    setup->plan->sample = setup_is_quantile(setup) ? sample_inverse : sample;
    /* A deviation is below 1e155, so no value can pass the largest double. */
    if (setup->dtype == VARIATE_F64)
        setup->plan->content = BLOCK_FINAL;
    TRY(mixer_prepare(setup, COV, TOL, mixer));
    TRY(mixer_plan(setup, COV, MEAN, RARE_GAUSSIAN, mixer));
    setup->plan->uniforms = mixer_uniforms(mixer);
    return VARIATE_OK;
}

const struct law dist_multivariate_gaussian = {
    .about = {.name = "multivariate-gaussian",
              .aliases = NAMES("multivariate-normal", "mvnormal", "mvrnorm", "mvn"),
              .summary = "Rows of correlated Gaussians",
              .dtype = VARIATE_F64,
              .rows = true},
    .methods = {{.name = "cholesky",
                 .summary = "Ziggurat Gaussians, mixed by a pivoted Cholesky factor"},
                INVERSE_METHOD("normal quantiles, mixed by the same factor")},
    .parameters = {[COV] = {PARAMETER("cov", "The covariance matrix"),
                            ALIASES("covariance", "sigma"), COVARIANCE_MATRIX(COVARIANCE_MAX_SIZE),
                            REQUIRED("1,0.8;0.8,1")},
                   [MEAN] = {PARAMETER("mean", "The means; zeros if left out"),
                             ALIASES("mu", "loc"), MIXER_MEANS("cov")},
                   [TOL] = COVARIANCE_TOL},
    .prepare = prepare,
};
