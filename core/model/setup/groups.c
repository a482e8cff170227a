/* Each group is factored alone, so that repairing one moves no other. */
#include "model/setup/groups.h"

#include "model/copula/factor.h"

enum { FEW_POINTS = 100, PROBES = 128 };

/* Gives each column the first one of its group. */
static void find_leaders(const struct pairs *pairs, size_t size, uint16_t *leaders)
{
    uint16_t waiting[MODEL_MAX_COLUMNS];

    for (size_t c = 0; c < size; c++)
        leaders[c] = (uint16_t)c;
    for (size_t first = 0; first < size; first++) {
        waiting[0] = (uint16_t)first;
        for (size_t count = leaders[first] == first; count > 0;) {
            const double *row = pairs->rho + waiting[--count] * size;
            for (size_t c = first + 1; c < size; c++) {
                if (row[c] != 0 && leaders[c] != first) {
                    leaders[c] = (uint16_t)first;
                    waiting[count++] = (uint16_t)c;
                }
            }
        }
    }
}

static void classify(struct copula_group *group, size_t i, const double *correlations)
{
    struct copula_member *member = &group->members[i];

    member->kind = MEMBER_FREE;
    for (size_t k = 0; k < i; k++) {
        if (fabs(correlations[k]) == 1) {
            member->kind = correlations[k] > 0 ? MEMBER_TWIN : MEMBER_OPPOSITE;
            member->twin = group->members[k].column;
            return;
        }
        member->kind = correlations[k] != 0 ? MEMBER_MIXED : member->kind;
    }
}

/* The tol is rounded up, so that sending it back serves the model: two digits lose at most 5%. */
static variate_status judge(struct builder *builder, const struct pairs *pairs,
                            const struct copula_group *group, const struct repair *repair)
{
    const struct outline *outline = &builder->outline;
    size_t a = group->members[repair->row].column, b = group->members[repair->column].column;
    const uint16_t *origins = pairs->origins + a * outline->names.columns;
    size_t origin = origins[b];
    char change[256];

    for (size_t k = 0; !origin; k++)
        origin = origins[group->members[k].column];
    error_print(
        change, sizeof change,
        "the largest change is %.3g, in the copula's rho(%s, %s); tol=%.2g allows the repair",
        repair->change, outline->names.each[a].text, outline->names.each[b].text,
        fmin(1.06 * repair->tol, 1));
    if (repair->tol > pairs->tol)
        return REFUSE(builder, outline->statements[origin - 1].at,
                      "the correlations cannot all hold at once, where a pair that is not named "
                      "has 0. To make them possible, %s",
                      change);
    builder_note(builder, true,
                 "The correlations cannot quite all hold at once, so possible ones near them were "
                 "used: %s",
                 change);
    return VARIATE_OK;
}

static variate_status factor_group(struct builder *builder, const struct pairs *pairs,
                                   struct copula_group *group)
{
    size_t size = group->size, columns = builder->outline.names.columns;
    double *given = setup_allocate(builder->setup, size * size);
    struct repair repair;

    if (!given)
        return VARIATE_NO_MEMORY;
    for (size_t i = 0; i < size; i++) {
        const double *row = pairs->rho + group->members[i].column * columns;
        for (size_t k = 0; k < size; k++)
            given[i * size + k] = i == k ? 1 : row[group->members[k].column];
        classify(group, i, given + i * size);
    }
    TRY(factor_in_order(builder->setup, given, size, group->upper, &repair));
    arena_release_last(builder->setup->arena);
    if (repair.tol == 0)
        return VARIATE_OK;
    for (size_t i = 0; i < size; i++) /* No correlation is 1 any more. */
        if (group->members[i].kind != MEMBER_FREE)
            group->members[i].kind = MEMBER_MIXED;
    return judge(builder, pairs, group, &repair);
}

static variate_status add_group(struct builder *builder, const struct pairs *pairs,
                                const uint16_t *leaders, size_t first, size_t size)
{
    struct copula *copula = &builder->model->copula;
    struct copula_group *group = builder_allocate(
        builder, 1, sizeof *group + size * sizeof *group->members + size * size * sizeof(double));

    if (!group)
        return VARIATE_NO_MEMORY;
    group->members = (struct copula_member *)(group + 1);
    group->upper = (double *)(group->members + size);
    for (size_t c = first; group->size < size; c++)
        if (leaders[c] == first)
            group->members[group->size++].column = c;
    group->next = copula->groups;
    copula->groups = group;
    return factor_group(builder, pairs, group);
}

static variate_status prepare_student(struct builder *builder, double df, struct copula *copula)
{
    const variate_argument shape = {.name = "shape", .real = df / 2};
    const variate_argument freedom = {.name = "df", .real = df};
    variate_error *error = builder->setup->error;
    variate_generator *student;

    copula->shared = builder_allocate(builder, copula->stride, sizeof(double));
    if (!copula->shared)
        return VARIATE_NO_MEMORY;
    TRY(builder_open(builder, (variate_spec){"student-t", "direct", &freedom, .argument_count = 1},
                     (variate_options){0}, copula->shared, &student, error));
    tail_fit(&copula->tail, df, student);
    variate_close(student);
    return builder_open(builder, (variate_spec){"gamma", "inverse", &shape, .argument_count = 1},
                        (variate_options){0}, copula->shared, &copula->gamma, error);
}

/* An atom that falls between these uniforms moves a rank correlation by less than 3e-4. */
static bool has_ties(const variate_model *model, const struct column *column)
{
    double values[PROBES];
    size_t count = least(PROBES, model->stride - BLOCK_SLACK);

    if (column->about.dtype != VARIATE_F64)
        return true;
    for (size_t i = 0; i < count; i++)
        model->uniforms[i] = ((double)i + 0.5) / (double)count;
    variate_seek(column->law, 0, count, NULL);
    count = variate_read(column->law, values, count);
    for (size_t i = 1; i < count; i++)
        if (values[i] == values[i - 1])
            return true;
    return false;
}

static void add_notes(struct builder *builder, const struct pairs *pairs)
{
    const variate_model *model = builder->model;

    for (size_t c = 0; c < model->names.columns; c++) {
        const struct column *column = &model->columns[c];
        bool varies = column->feed_count || column->weights.width;
        if (!pairs->ranked[c] || !(varies || has_ties(model, column)))
            continue;
        builder_note(builder, true,
                     "The rank correlations are those of the columns' uniforms. Those of the "
                     "values differ, since %s %s",
                     column->about.name,
                     varies ? "has parameters that change from row to row" : "has ties");
        break;
    }
    if (model->sampling == VARIATE_LATIN && model->points < FEW_POINTS)
        builder_note(builder, true,
                     "With as few as %d points, sampling=latin weakens the correlations, by about "
                     "1/points of themselves; more replicates do not mend that, but more points do",
                     (int)model->points);
}

variate_status groups_prepare(struct builder *builder, const struct pairs *pairs)
{
    struct copula *copula = &builder->model->copula;
    size_t columns = builder->outline.names.columns, largest = 0;
    uint16_t leaders[MODEL_MAX_COLUMNS] = {0}, sizes[MODEL_MAX_COLUMNS] = {0};

    if (!pairs->rho && pairs->df != 0)
        return REFUSE(builder, pairs->copula->at,
                      "a t copula joins the columns that are named in pairs, and there are none; "
                      "rho(A, B) = 0 names two with no correlation");
    if (!pairs->rho)
        return VARIATE_OK;
    copula->stride = builder->model->stride;
    find_leaders(pairs, columns, leaders);
    for (size_t c = 0; c < columns; c++)
        sizes[leaders[c]] += pairs->named[c];
    for (size_t c = 0; c < columns; c++) {
        if (sizes[c] > (pairs->df == 0))
            TRY(add_group(builder, pairs, leaders, c, sizes[c]));
        largest = sizes[c] > largest ? sizes[c] : largest;
    }
    arena_release(builder->setup->arena, pairs->rho);
    if (!copula->groups)
        return VARIATE_OK;
    add_notes(builder, pairs);
    TRY(setup_go_on(builder->setup));
    copula->gaussians = builder_allocate(builder, largest * copula->stride, sizeof(double));
    if (!copula->gaussians)
        return VARIATE_NO_MEMORY;
    if (pairs->df != 0)
        return prepare_student(builder, pairs->df, copula);
    tail_fit(&copula->tail, 0, NULL);
    return VARIATE_OK;
}
