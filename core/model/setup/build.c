#include "model/setup/build.h"

#include <inttypes.h>

#include "math/joe_kuo.h"
#include "model/rows/block.h"
#include "model/rows/uniforms.h"
#include "model/setup/columns.h"
#include "model/setup/groups.h"
#include "model/setup/inputs.h"
#include "points/strata.h"

enum {
    /* Long work asks whether to go on after a count of steps, which take a millisecond at most. */
    MOST_ASKINGS = 6 * 1024,

    LEAST_BLOCK_ROWS = 128,
    TABLE_VALUES = 1 << 15, /* More would not stay in the cache. */
    BLOCK_COST = 100000,    /* In nanoseconds: a server's event loop can spare that. */
    ECHO_ROOM = 48,         /* For the catalogue's spelling of a law or a parameter. */
};

/* The model's `cancel`, which its generators ask too. */
static bool is_unwanted(void *context)
{
    variate_model *model = context;

    model->cancel.seen = model->cancel.seen || ++model->askings == model->most_askings ||
                         (model->cancelled && model->cancelled(model->context));
    return model->cancel.seen;
}

static variate_status check_sampling(const struct builder *builder, size_t drawn, bool shared)
{
    const variate_model_spec *spec = builder->spec;
    variate_error *error = builder->setup->error;
    const char *sampling = variate_sampling_name(spec->sampling);

    if (!variate_engine_name(spec->engine))
        return error_set(error, VARIATE_INVALID, "engine", "there is no engine number %d",
                         (int)spec->engine);
    if (!sampling)
        return error_set(error, VARIATE_INVALID, "sampling", "there is no sampling number %d",
                         (int)spec->sampling);
    if (spec->first_dimension && spec->sampling != VARIATE_SOBOL)
        return error_set(error, VARIATE_INVALID, "first-dimension",
                         "first-dimension needs sampling=sobol, and not %s", sampling);
    if (spec->points && spec->sampling != VARIATE_LATIN)
        return error_set(error, VARIATE_INVALID, "points",
                         "points needs sampling=latin, and not %s", sampling);
    if (spec->first_dimension > SOBOL_DIMENSIONS - drawn - shared)
        return error_set(error, VARIATE_INVALID, "first-dimension",
                         "first-dimension=%" PRIu64 " is not allowed: there are %d dimensions and "
                         "the model needs %zu",
                         spec->first_dimension, SOBOL_DIMENSIONS, drawn + shared);
    if (spec->sampling == VARIATE_LATIN)
        return strata_check(builder->setup, spec->points, (double)(drawn ? drawn : 1));
    return VARIATE_OK;
}

/* Whole batches of draws, so that a plain sample can be made a block at a time. */
static size_t rows_within(size_t wanted, size_t most)
{
    return least(wanted > LEAST_BLOCK_ROWS ? wanted / DRAW_BATCH * DRAW_BATCH : LEAST_BLOCK_ROWS,
                 most);
}

static variate_status allocate(struct builder *builder)
{
    const struct outline *outline = &builder->outline;
    variate_model *model = builder->model;
    size_t names = outline->names.count, columns = outline->names.columns, parts = outline->count;

    for (size_t i = 0; i < outline->count; i++)
        parts += outline->statements[i].setting_count;
    builder->echo_room = 2 * outline->source.length + parts * ECHO_ROOM;
    model->stride = rows_within(TABLE_VALUES / names, BLOCK_VALUES) + BLOCK_SLACK;

    struct column *each = builder_allocate(builder, columns, sizeof *each + sizeof(size_t));
    if (!each)
        return VARIATE_NO_MEMORY;
    model->names = outline->names;
    model->columns = each;
    model->served = (size_t *)(each + columns);
    if (!(model->table = builder_allocate(builder, (names + 1 + MODEL_MAX_FEEDS) * model->stride,
                                          sizeof(double))) ||
        !(model->lists = builder_allocate(builder, names, sizeof(void *))) ||
        !(builder->inputs = builder_allocate(builder, names, sizeof(void *))) ||
        !(model->text = builder_allocate(builder, builder->echo_room, 1)))
        return VARIATE_NO_MEMORY;
    model->uniforms = model_slot(model, names);
    builder->feed_lists = model_slot(model, names + 1);
    return VARIATE_OK;
}

static variate_status choose_served(struct builder *builder)
{
    variate_model *model = builder->model;

    for (size_t c = 0; c < model->names.columns; c++)
        if (model->names.each[c].text[0] != '_')
            model->served[model->width++] = c;
    if (model->width)
        return VARIATE_OK;
    return REFUSE(builder, model->names.each[0].at,
                  "every column's name starts with _, so none would be served");
}

static bool is_column(const struct statement *statement)
{
    return statement->kind == STATEMENT_LAW || statement->kind == STATEMENT_FORMULA;
}

static variate_status read_statements(struct builder *builder, struct pairs *pairs, bool columns)
{
    const struct outline *outline = &builder->outline;

    for (size_t i = 0, index = 0; i < outline->count; i++) {
        const struct statement *statement = &outline->statements[i];

        if (is_column(statement) != columns)
            continue;
        builder_echo(builder, "%s", builder->echoed ? "\n" : "");
        TRY(setup_go_on(builder->setup));
        TRY(columns ? columns_prepare(builder, statement, index++)
                    : pairs_read(builder, pairs, statement));
    }
    return VARIATE_OK;
}

static void plan_blocks(variate_model *model)
{
    double row_cost = model->sampling == VARIATE_LATIN ? 0 : copula_cost(&model->copula);

    for (size_t c = 0; c < model->names.columns; c++)
        row_cost += columns_cost(&model->columns[c]);
    model->block_rows = rows_within((size_t)(BLOCK_COST / row_cost), model->stride - BLOCK_SLACK);
    model->block_cost = row_cost * (double)model->block_rows;
}

static void limit_rows(variate_model *model)
{
    bool sobol = model->sampling == VARIATE_SOBOL, latin = model->sampling == VARIATE_LATIN;
    uint64_t limit = sobol   ? UINT64_C(1) << SOBOL_BITS
                     : latin ? model->points
                             : VARIATE_STREAM_ROWS;

    if (model->limit_cause && model->limit <= limit)
        return;
    model->limit = limit;
    model->limit_cause = sobol   ? "which are the 2^52 Sobol points"
                         : latin ? "which are the design's points"
                                 : "as a stream has 2^53";
}

static variate_status build(variate_model *model, const variate_model_spec *spec,
                            variate_error *error)
{
    struct setup setup = {.arena = &model->arena, .cancel = &model->cancel, .error = error};
    struct builder builder = {
        .setup = &setup, .spec = spec, .model = model, .spare_askings = MOST_ASKINGS};
    struct pairs pairs;
    size_t drawn = 0;

    model->cancel = (struct cancel){is_unwanted, model, false};
    model->most_askings = UINT64_MAX;
    model->sampling = spec->sampling;
    model->points = spec->points;
    TRY(outline_read(&builder.outline, &setup, spec->text));
    TRY(pairs_start(&builder, &pairs));
    for (size_t i = 0; i < builder.outline.count; i++)
        drawn += builder.outline.statements[i].kind == STATEMENT_LAW;
    TRY(check_sampling(&builder, drawn, pairs.copula && piece_length(pairs.copula->value)));
    TRY(allocate(&builder));
    TRY(choose_served(&builder));
    TRY(inputs_bind(&builder));
    TRY(read_statements(&builder, &pairs, true));
    TRY(read_statements(&builder, &pairs, false));
    TRY(groups_prepare(&builder, &pairs));
    plan_blocks(model);
    limit_rows(model);
    return uniforms_prepare(&setup, model, spec);
}

const struct model_code model_code SIMD_SYMBOL(model_code) = {build, block_make, block_serve};
