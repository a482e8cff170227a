/*
 * docs/streams.md defines each as a request to /uniform. Only Sobol points need that generator: the
 * others take just its key, which is a hundredth of the memory.
 */
#include "model/rows/uniforms.h"

#include <string.h>

#include "engine/engine.h"
#include "generator/dispatch.h"
#include "points/strata.h"

#define SHARED_NAME "(t)"

static void to_uniforms(const uint64_t *draws, size_t count, double *u)
{
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(u + i, uniform_open(vu_load(draws + i)));
}

/* The ids whose draws a block takes. Returns how many. */
static size_t list_ids(const variate_model *model, uint64_t first, size_t count, uint64_t *ids)
{
    if (model->sampling == VARIATE_ANTITHETIC) {
        count = (first % 2 + count + 1) / 2;
        first /= 2;
    }
    for (size_t i = 0; i < supply_round_up(count); i += VLANES)
        vu_store(ids + i, vu_lane_numbers() + (first + i));
    if (model->ids)
        memcpy(ids, model->ids + (first - model->origin), count * sizeof *ids);
    return supply_round_up(count);
}

struct rows {
    uint64_t first;
    size_t count, id_count;
    const uint64_t *ids;
};

OWN_FRAME bool fill_dimension(const variate_model *model, const struct dimension *dimension,
                              struct rows rows, double *u)
{
    const struct key *key = &dimension->key;
    SCRATCH(uint64_t, draws);
    SCRATCH(uint64_t, spare);

    if (dimension->sobol) {
        if (dimension->sobol->next_row - variate_ready(dimension->sobol) != rows.first ||
            dimension->sobol->end != model->end)
            variate_seek(dimension->sobol, rows.first, model->end - rows.first, NULL);
        vf_store(u + rows.count / VLANES * VLANES, vf_all(0.5));
        return variate_read(dimension->sobol, u, rows.count) == rows.count;
    }
    key->engine->pairs_across(key, rows.ids, 0, rows.id_count, draws, spare);
    if (model->sampling == VARIATE_ANTITHETIC) {
        uint64_t flip = dimension == &model->shared ? 0 : UINT64_MAX;
        for (size_t j = 0; j < rows.id_count; j++) {
            spare[2 * j] = draws[j];
            spare[2 * j + 1] = draws[j] ^ flip;
        }
        to_uniforms(spare + rows.first % 2, rows.count, u);
    } else if (dimension->ranks) {
        for (size_t i = 0; i < rows.count; i += VLANES)
            vf_store(u + i, uniform_open(strata_draw(dimension->ranks + rows.first + i,
                                                     vu_load(draws + i), (double)model->points)));
    } else {
        to_uniforms(draws, rows.count, u);
    }
    return true;
}

bool uniforms_fill(variate_model *model, uint64_t first, size_t count)
{
    SCRATCH(uint64_t, ids);
    const struct rows rows = {first, count, list_ids(model, first, count, ids), ids};

    for (size_t c = 0; c < model->names.columns; c++)
        if (model->columns[c].law &&
            !fill_dimension(model, &model->columns[c].dimension, rows, model_slot(model, c)))
            return false;
    if (model->sampling == VARIATE_LATIN)
        return true; /* The copula chose the strata. */
    if (model->copula.gamma && !fill_dimension(model, &model->shared, rows, model->copula.shared))
        return false;
    return copula_join(&model->copula, model->table, count, &model->cancel);
}

/* ---- Latin hypercubes ---- */

static const uint64_t *plain_draws(const void *context, size_t first, size_t count, uint64_t *room)
{
    strata_plain(&((const struct dimension *)context)->key, 0, first, count, room);
    return room;
}

/* A member's ranks take the place of its sample, which is twice their size. */
static const uint64_t *sampled_draws(const void *context, size_t first, size_t count,
                                     uint64_t *room) // NOLINT(readability-non-const-parameter)
{
    (void)count, (void)room;
    return (const uint64_t *)(const void *)((const struct dimension *)context)->ranks + first;
}

static void fill_plain(const struct dimension *dimension, size_t first, size_t count, double *u)
{
    strata_plain(&dimension->key, 0, first, count, (uint64_t *)u);
    to_uniforms((const uint64_t *)u, count, u);
}

#define FOR_MEMBERS(model, c)                                                                      \
    for (const struct copula_group *group_ = (model)->copula.groups; group_;                       \
         group_ = group_->next)                                                                    \
        for (size_t k_ = 0, c; k_ < group_->size && ((c) = group_->members[k_].column, true); k_++)

/* Packham and Schmidt, "Latin hypercube sampling with dependence" (2010). */
static variate_status sample_copula(const struct setup *setup, variate_model *model)
{
    for (size_t first = 0, count; first < model->points; first += count) {
        count = least(model->points - first, model->block_rows);
        FOR_MEMBERS(model, c)
        fill_plain(&model->columns[c].dimension, first, count, model_slot(model, c));
        if (model->copula.gamma)
            fill_plain(&model->shared, first, count, model->copula.shared);
        copula_join(&model->copula, model->table, count, &model->cancel);
        TRY(setup_go_on(setup));
        FOR_MEMBERS(model, c)
        {
            uint64_t *draws = (uint64_t *)(void *)model->columns[c].dimension.ranks + first;
            const double *u = model_slot(model, c);
            for (size_t i = 0; i < count; i += VLANES)
                vu_store(draws + i, listed_draw(vf_to_index(listed_step(vf_load(u + i)))));
        }
    }
    return VARIATE_OK;
}

/* All its memory comes first, so that a refusal is quick. */
static variate_status make_design(struct setup *setup, variate_model *model)
{
    size_t points = model->points;
    bool sampled[MODEL_MAX_COLUMNS] = {0};
    struct strata_sorter sorter;

    FOR_MEMBERS(model, c)
    sampled[c] = true;
    for (size_t c = 0; c < model->names.columns; c++) {
        struct column *column = &model->columns[c];
        if (column->law &&
            !(column->dimension.ranks = setup_allocate(setup, sampled[c] ? points : points / 2)))
            return VARIATE_NO_MEMORY;
    }
    TRY(strata_start(setup, points, &sorter));
    if (model->copula.groups)
        TRY(sample_copula(setup, model));
    for (size_t c = 0; c < model->names.columns; c++) {
        struct dimension *dimension = &model->columns[c].dimension;
        if (dimension->ranks)
            TRY(strata_rank(setup, &sorter, sampled[c] ? sampled_draws : plain_draws, dimension,
                            dimension->ranks, 1));
    }
    arena_release_last(setup->arena);
    return VARIATE_OK;
}

/* ---- Set-up ---- */

static variate_status start_dimension(struct setup *setup, const variate_model_spec *spec,
                                      const char *name, size_t number, struct dimension *dimension)
{
    const variate_spec uniform = {.distribution = "uniform",
                                  .seed = spec->seed,
                                  .stream = spec->stream,
                                  .engine = spec->engine,
                                  .isa = spec->isa,
                                  .allocator = spec->allocator};
    const variate_options options = {.size = sizeof options,
                                     .sampling = VARIATE_SOBOL,
                                     .first_dimension = spec->first_dimension + number};
    bool latin = spec->sampling == VARIATE_LATIN;

    if (spec->sampling == VARIATE_SOBOL)
        return variate_open_with(&uniform, &options, &dimension->sobol, setup->error);
    engine_start(dispatch_engine(spec->engine, spec->isa), &dimension->key, &uniform, "uniform",
                 latin ? "inverse" : "id", latin ? "latin" : NULL, name);
    return VARIATE_OK;
}

variate_status uniforms_prepare(struct setup *setup, variate_model *model,
                                const variate_model_spec *spec)
{
    size_t count = 0;

    for (size_t c = 0; c < model->names.columns; c++) {
        struct column *column = &model->columns[c];
        if (column->law)
            TRY(start_dimension(setup, spec, column->about.name, count++, &column->dimension));
    }
    if (model->copula.gamma)
        TRY(start_dimension(setup, spec, SHARED_NAME, count, &model->shared));
    return spec->sampling == VARIATE_LATIN && count ? make_design(setup, model) : VARIATE_OK;
}
