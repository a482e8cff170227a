/*
 * mean + sd * (L z), where L is a pivoted Cholesky factor of the correlation matrix, and z holds as
 * many ziggurat Gaussians as L has columns. Factoring correlations, not covariances, makes one
 * tolerance right for variables of any scale.
 */
#include <string.h>

#include "dist/catalogue.h"
#include "sampling/covariance.h"
#include "sampling/ziggurat.h"

enum { COV, MEAN };
enum {
    MAX_SIZE = 1024,
    TILE_ROWS =
        2 * VLANES, /* Rows made together, so that each entry of L is loaded once for all. */
    TILE_VARIABLES = 4,
    LEAST_BLOCK_ROWS = 16,
};

struct gaussian {
    size_t size, rank;
    uint64_t *order;
    double *lower;              /* L, with its rows in pivot order, and padded to whole tiles. */
    double *means, *deviations; /* By variable. */
    double *gaussians, *tile;   /* Scratch: a block's z by row, and a tile's z by column. */
};

/* Variables first .. first + TILE_VARIABLES - 1 of `rows` rows. Each sum runs in order of k. */
SIMD_INLINE void mix_tile(const struct gaussian *law, size_t first, size_t rows, double *out)
{
    vf sums[TILE_VARIABLES][2] = {0};
    const double *lower = law->lower + first * law->size;
    size_t terms = least(first + TILE_VARIABLES, law->rank);

    for (size_t k = 0; k < terms; k++) {
        vf z0 = vf_load(law->tile + k * TILE_ROWS),
           z1 = vf_load(law->tile + k * TILE_ROWS + VLANES);
#pragma GCC unroll 4
        for (size_t v = 0; v < TILE_VARIABLES; v++) {
            sums[v][0] += lower[v * law->size + k] * z0;
            sums[v][1] += lower[v * law->size + k] * z1;
        }
    }
#pragma GCC unroll 4
    for (size_t v = 0; v < TILE_VARIABLES; v++) {
        if (first + v >= law->size)
            continue;
        size_t variable = law->order[first + v];
        double column[TILE_ROWS];
        vf_store(column, law->means[variable] + law->deviations[variable] * sums[v][0]);
        vf_store(column + VLANES, law->means[variable] + law->deviations[variable] * sums[v][1]);
        for (size_t row = 0; row < rows; row++)
            out[row * law->size + variable] = column[row];
    }
}

static void sample(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct gaussian law = *(const struct gaussian *)state;

    ziggurat_fill(block, 0, rows * law.rank, law.gaussians);
    for (size_t start = 0; start < rows; start += TILE_ROWS) {
        size_t count = least(rows - start, TILE_ROWS);
        for (size_t row = 0; row < count; row++)
            for (size_t k = 0; k < law.rank; k++)
                law.tile[k * TILE_ROWS + row] = law.gaussians[(start + row) * law.rank + k];
        for (size_t first = 0; first < law.size; first += TILE_VARIABLES)
            mix_tile(&law, first, count, out + start * law.size);
    }
}

/* Turns the factor's rows into L's, in place, with zeros above the diagonal and in the padding. */
static void transpose(struct gaussian *law)
{
    size_t size = law->size;
    for (size_t i = 0; i < size; i++) {
        for (size_t k = 0; k < i; k++) {
            law->lower[i * size + k] = law->lower[k * size + i];
            law->lower[k * size + i] = 0;
        }
    }
    memset(law->lower + size * size, 0, TILE_VARIABLES * size * sizeof(double));
    memset(law->tile, 0, TILE_ROWS * size * sizeof(double));
}

static variate_status check_shapes(const struct setup *setup)
{
    const variate_argument *cov = &setup->arguments[COV], *mean = &setup->arguments[MEAN];

    if (cov->length != cov->columns)
        return setup_refuse(setup, COV, "cov is %zu by %zu; it must be square", cov->length,
                            cov->columns);
    if (setup->given[MEAN] && mean->length != cov->length)
        return setup_refuse(setup, MEAN, "mean has %zu entries, but cov is %zu by %zu",
                            mean->length, cov->length, cov->length);
    return VARIATE_OK;
}

static variate_status allocate(struct setup *setup, struct gaussian *law)
{
    size_t size = law->size, rows = setup->plan->block_rows;

    law->tile = setup_allocate(setup, size * (TILE_ROWS + size + TILE_VARIABLES + 3 + rows));
    if (!law->tile)
        return VARIATE_NO_MEMORY;
    law->lower = law->tile + size * TILE_ROWS;
    law->means = law->lower + size * (size + TILE_VARIABLES);
    law->deviations = law->means + size;
    law->order = (uint64_t *)(law->deviations + size);
    law->gaussians = law->deviations + 2 * size;
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    struct gaussian *law = SETUP_STATE(setup, struct gaussian);
    struct plan *plan = setup->plan;
    const double *cov = setup->arguments[COV].values;

    TRY(check_shapes(setup));
    law->size = setup->arguments[COV].length;
    plan->sample = sample;
    setup_rows(setup, law->size);
    if (plan->block_rows < LEAST_BLOCK_ROWS)
        plan->block_rows = LEAST_BLOCK_ROWS;
    /* Half a matrix of multiply-adds for each row, at about a tenth of a nanosecond each. */
    plan->block_cost += (double)(plan->block_rows * law->size * law->size) / 20;
    TRY(allocate(setup, law));

    struct cholesky factor = {.size = law->size, .matrix = law->lower, .order = law->order};
    TRY(covariance_factor(setup, COV, &factor));
    law->rank = factor.rank;
    transpose(law);
    for (size_t i = 0; i < law->size; i++) {
        law->means[i] = setup->given[MEAN] ? setup->arguments[MEAN].values[i] : 0;
        law->deviations[i] = sqrt(cov[i * law->size + i]);
        TRY(setup_reach(setup, MEAN, fabs(law->means[i])));
        TRY(setup_reach(setup, COV, fabs(law->means[i]) + RARE_GAUSSIAN * law->deviations[i]));
    }
    return VARIATE_OK;
}

const struct law dist_multivariate_gaussian = {
    .about = {.name = "multivariate-gaussian",
              .aliases = NAMES("multivariate-normal", "mvnormal", "mvrnorm", "mvn"),
              .summary = "Rows of correlated Gaussians",
              .dtype = VARIATE_F64,
              .rows = true},
    .methods = {{.name = "cholesky",
                 .summary = "Ziggurat Gaussians, mixed by a pivoted Cholesky factor"}},
    .parameters = {[COV] = {PARAMETER("cov", "The covariance matrix"), ALIASES("covariance"),
                            DOMAIN(VARIATE_MATRIX, -DBL_MAX, DBL_MAX,
                                   "a symmetric, positive semidefinite matrix of finite numbers"),
                            .about.max_length = MAX_SIZE, REQUIRED("1,0.8;0.8,1")},
                   [MEAN] = {PARAMETER("mean", "The means; zeros if left out"),
                             ALIASES("mu", "loc"),
                             DOMAIN(VARIATE_LIST, -DBL_MAX, DBL_MAX,
                                    "a list of finite numbers, one for each row of cov"),
                             .about.max_length = MAX_SIZE}},
    .prepare = prepare,
};
