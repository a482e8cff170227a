#include "matrix/mixer.h"

#include <string.h>

#include "simd/transpose.h"

enum {
    TILE_ROWS = 2 * VLANES, /* Made together, so that each entry of L is loaded once for all. */
    TILE_VARIABLES = 4,
    LEAST_BLOCK_ROWS = 16, /* A whole tile at any vector width. */
};

/* Variables first .. first + TILE_VARIABLES - 1 of a tile's rows. Each sum runs in order of k. */
SIMD_INLINE void mix_tile(const struct mixer *mixer, size_t first, double *mixed)
{
    vf sums[TILE_VARIABLES][2] = {0};
    const double *lower[TILE_VARIABLES];
    size_t size = mixer->size, terms = least(first + TILE_VARIABLES, mixer->rank);

#pragma GCC unroll 4
    for (size_t v = 0; v < TILE_VARIABLES; v++)
        lower[v] = mixer->lower + least(first + v, size - 1) * size;
#pragma GCC unroll 4
    for (size_t k = 0; k < terms; k++) {
        vf z0 = vf_load(mixer->tile + k * TILE_ROWS);
        vf z1 = vf_load(mixer->tile + k * TILE_ROWS + VLANES);
#pragma GCC unroll 4
        for (size_t v = 0; v < TILE_VARIABLES; v++) {
            sums[v][0] += lower[v][k] * z0;
            sums[v][1] += lower[v][k] * z1;
        }
    }
#pragma GCC unroll 4
    for (size_t v = 0; v < TILE_VARIABLES; v++) {
        if (first + v >= size)
            continue;
        size_t variable = mixer->order[first + v];
        double mean = mixer->means[variable], deviation = mixer->deviations[variable];
        vf_store(mixed + variable * TILE_ROWS, mean + deviation * sums[v][0]);
        vf_store(mixed + variable * TILE_ROWS + VLANES, mean + deviation * sums[v][1]);
    }
}

/* A tile holds its rows' z, and then their values, with one row in each lane. */
SIMD_INLINE void mix_rows(const struct mixer *mixer, const double *standard, size_t rows,
                          double *out)
{
    double *mixed = mixer->tile + mixer->size * TILE_ROWS;

    transpose_into(standard, mixer->rank, rows, mixer->rank, mixer->tile, TILE_ROWS);
    for (size_t first = 0; first < mixer->size; first += TILE_VARIABLES)
        mix_tile(mixer, first, mixed);
    transpose_into(mixed, TILE_ROWS, mixer->size, rows, out, mixer->size);
}

void mixer_rows(const struct mixer *mixer, const double *standard, size_t rows, double *out)
{
    const struct mixer local = *mixer;
    size_t row = 0;

    for (; row + TILE_ROWS <= rows; row += TILE_ROWS)
        mix_rows(&local, standard + row * local.rank, TILE_ROWS, out + row * local.size);
    if (row < rows)
        mix_rows(&local, standard + row * local.rank, rows - row, out + row * local.size);
}

/* Turns the factor's rows into L's, in place, with zeros above the diagonal. */
static void transpose(double *matrix, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        for (size_t k = 0; k < i; k++) {
            matrix[i * size + k] = matrix[k * size + i];
            matrix[k * size + i] = 0;
        }
    }
}

variate_status mixer_prepare(struct setup *setup, size_t matrix, size_t tol, struct mixer *mixer)
{
    struct covariance covariance;

    TRY(covariance_prepare(setup, matrix, tol, &covariance));
    size_t size = covariance.factor.size, room = size * (2 * TILE_ROWS + 1);
    double *memory = setup_allocate(setup, room);
    if (!memory)
        return VARIATE_NO_MEMORY;
    memset(memory, 0, room * sizeof *memory);
    transpose(covariance.factor.matrix, size);
    *mixer = (struct mixer){.size = size,
                            .rank = covariance.factor.rank,
                            .order = covariance.factor.order,
                            .lower = covariance.factor.matrix,
                            .deviations = covariance.deviations,
                            .tile = memory,
                            .means = memory + 2 * size * TILE_ROWS};
    return VARIATE_OK;
}

static variate_status take_means(const struct setup *setup, size_t matrix, size_t mean,
                                 struct mixer *mixer)
{
    const variate_argument *means = &setup->arguments[mean];

    if (means->length != mixer->size && means->length != 1)
        return setup_refuse(setup, mean, "%s has %zu entries, but %s is %zu by %zu", means->name,
                            means->length, setup->arguments[matrix].name, mixer->size, mixer->size);
    for (size_t i = 0; i < mixer->size; i++) {
        mixer->means[i] = means->values[i % means->length] + 0.0; /* So that no value is -0. */
        TRY(setup_reach(setup, mean, fabs(mixer->means[i])));
    }
    return VARIATE_OK;
}

variate_status mixer_plan(struct setup *setup, size_t matrix, size_t mean, double reach,
                          struct mixer *mixer)
{
    struct plan *plan = setup->plan;
    size_t size = mixer->size;

    if (setup->given[mean])
        TRY(take_means(setup, matrix, mean, mixer));
    for (size_t i = 0; i < size; i++)
        TRY(setup_reach(setup, matrix, fabs(mixer->means[i]) + reach * mixer->deviations[i]));

    setup_rows(setup, size);
    if (plan->block_rows < LEAST_BLOCK_ROWS)
        plan->block_rows = LEAST_BLOCK_ROWS;
    /* Half a matrix of multiply-adds for each row, at about a tenth of a nanosecond each. */
    plan->block_cost += (double)(plan->block_rows * size * size) / 20;
    mixer->standard = setup_allocate(setup, plan->block_rows * size);
    return mixer->standard ? VARIATE_OK : VARIATE_NO_MEMORY;
}
