#include "encode/source.h"

#include <inttypes.h>

#include "basics.h"
#include "encode/model_head.h"
#include "encode/stand_in.h"
#include "parse/common.h"

/* Whatever max-n is, a body's length must fit in 64 bits. */
static const uint64_t most_values = UINT64_C(1) << 58;

/* An axis of 0 counts as 1, since JSON writes the empty arrays along the others. */
static uint64_t rows_charged(const request *checked)
{
    shape lengths = checked->shape;
    for (size_t axis = 0; lengths.axes > 1 && axis < lengths.axes; axis++)
        lengths.lengths[axis] += !lengths.lengths[axis];
    return shape_product(&lengths, 0);
}

static bool check_size(const request *checked, size_t width, problem *why)
{
    uint64_t most = least(checked->host.max_n, most_values), rows = rows_charged(checked), values;
    if (!__builtin_mul_overflow(rows, width, &values) && values <= most)
        return true;
    const char *zeros = rows == checked->n ? "" : ", with an axis of 0 counted as 1,";
    if (width == 1)
        return problem_set(why, 400, "n",
                           "n=%" PRIu64 "%s is too many; one answer holds at most %" PRIu64
                           " values (max-n), so fetch them in parts, with seed and offset",
                           rows, zeros, most);
    return problem_set(why, 400, "n",
                       "n=%" PRIu64 "%s rows of %zu values are too many; one answer holds at most "
                       "%" PRIu64 " values (max-n), which is %" PRIu64 " such rows",
                       rows, zeros, width, most, most / width);
}

/* Makes options of id, u and the bounds, and returns how many arguments are the law's own. */
static size_t sort_arguments(const request *checked, const variate_argument *arguments,
                             variate_argument *own, variate_options *options)
{
    static const variate_argument no_ids = {.kind = VARIATE_INTEGER_LIST};
    const variate_argument **places[] = {&options->id, &options->u, &options->at_least,
                                         &options->at_most};
    size_t count = 0;
    for (size_t i = 0; i < checked->argument_count; i++) {
        common_id id = common_id_of(&arguments[i]);
        if (id < COMMON_COUNT)
            *places[id - COMMON_ID] = &arguments[i];
        else
            own[count++] = arguments[i];
    }
    /* They let the lists be empty, where nothing stands in. */
    if (options->borrow && !shape_product(&checked->list_shape, 0)) {
        options->id = options->u || options->id ? options->id : &no_ids;
        options->sampling = options->id == &no_ids ? VARIATE_RANDOM : options->sampling;
        options->first_dimension = options->points = 0;
    }
    return count;
}

static variate_status open_generator(const request *checked, const variate_argument *arguments,
                                     variate_seed seed, variate_generator **generator,
                                     variate_error *error)
{
    variate_argument own[REQUEST_MAX_ARGUMENTS];
    variate_spec spec = {
        .distribution = checked->distribution->name,
        .method = checked->method ? checked->method->name : NULL,
        .arguments = own,
        .seed = seed,
        .stream = checked->stream,
        .engine = checked->engine,
        .dtype = checked->dtype,
        .isa = checked->host.isa,
        .allocator = checked->host.allocator,
    };
    variate_options options = {
        .size = sizeof options,
        .origin = checked->offset,
        .axes = checked->list_shape.axes,
        .borrow = arguments == checked->arguments,
        .sampling = checked->sampling,
        .point_rows = checked->point_rows,
        .first_dimension = checked->first_dimension,
        .points = checked->points,
        .cancelled = checked->host.cancelled,
        .context = checked->host.context,
        .name = *checked->name ? checked->name : NULL,
    };
    spec.argument_count = sort_arguments(checked, arguments, own, &options);
    for (size_t axis = 0; axis < options.axes; axis++)
        options.shape[axis] = checked->list_shape.lengths[axis];
    variate_status status = variate_open_with(&spec, &options, generator, error);
    return status == VARIATE_OK ? variate_seek(*generator, checked->offset, checked->n, error)
                                : status;
}

static variate_status open_empty(const request *checked, variate_seed seed,
                                 variate_generator **generator, variate_error *error)
{
    stand_ins others;
    stand_in_fill(&others, checked, false);
    variate_status status = open_generator(checked, others.arguments, seed, generator, error);
    if (status != VARIATE_INVALID || *generator || !stand_in_is_blamed(error))
        return status;
    stand_in_fill(&others, checked, true);
    return open_generator(checked, others.arguments, seed, generator, error);
}

/* Two scrambles of one dimension depend strongly on each other, whatever their seeds. */
static void note_lone_dimension(request *checked, size_t width)
{
    if (checked->sampling == VARIATE_SOBOL && !checked->first_dimension_was_sent &&
        checked->point_rows == 1 && width == 1 && checked->n)
        notes_add(
            &checked->notes,
            "These are Sobol dimension 0, as are those of any request like it, so they "
            "correlate whatever the seed or stream. Ask /model for all the inputs of a "
            "study at once, or give each its own first-dimension; first-dimension=0 gets no note");
}

static bool open_law(request *checked, variate_seed seed, source *out, shape *whole, problem *why)
{
    variate_generator **generator = &out->generator;
    variate_error error;
    variate_status status =
        stand_in_is_needed(checked)
            ? open_empty(checked, seed, generator, &error)
            : open_generator(checked, checked->arguments, seed, generator, &error);
    if (status != VARIATE_OK)
        return problem_from_core(why, status, &error);
    note_lone_dimension(checked, variate_width(*generator));
    checked->method = variate_method_of(*generator);
    checked->dtype = variate_value_type(*generator);
    for (size_t axis = 0; variate_row_axis(*generator, axis); axis++)
        shape_append(whole, variate_row_axis(*generator, axis));
    return true;
}

static bool open_model(request *checked, variate_seed seed, source *out, shape *whole, problem *why)
{
    out->rows = model_rows_open(checked, seed, why);
    if (!out->rows)
        return false;
    model_head_note(checked, out->rows->model);
    checked->method = variate_method_at(checked->distribution, 0);
    checked->dtype = VARIATE_F64;
    shape_append(whole, source_width(*out));
    return true;
}

bool source_open(request *checked, variate_seed seed, source *out, shape *whole, problem *why)
{
    *out = (source){0};
    *whole = checked->shape;
    if ((checked->points || checked->model) && !check_size(checked, 1, why)) /* Before the work. */
        return false;
    if ((checked->model ? open_model : open_law)(checked, seed, out, whole, why) &&
        check_size(checked, source_width(*out), why))
        return true;
    source_close(*out);
    return false;
}

bool source_review(source self, problem *why)
{
    variate_error error;
    variate_status status = self.rows ? VARIATE_OK : variate_review(self.generator, &error);
    return status == VARIATE_OK || problem_from_core(why, status, &error);
}

uint64_t source_reviewed_rows(const request *checked)
{
    return checked->distribution->rows && !strcmp(checked->distribution->name, "metropolis") ? 4
                                                                                             : 0;
}
