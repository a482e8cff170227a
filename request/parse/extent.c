#include "parse/extent.h"

#include <inttypes.h>

#include "parse/common.h"

static bool refuse_shapes(const request *out, const extent_lists *lists, problem *why)
{
    return problem_set(why, 400, lists->odd,
                       "%s has the shape %s, but %s has %s; the lists of one request must have one "
                       "shape",
                       lists->odd, shape_show(&lists->odd_shape).text, lists->first,
                       shape_show(&out->list_shape).text);
}

bool extent_join(request *out, extent_lists *lists, const char *name, const shape *lengths,
                 problem *why)
{
    shape *common = &out->list_shape;
    if (!lists->first) {
        lists->first = name;
        *common = *lengths;
    }
    if (shape_equal(common, lengths))
        return true;
    lists->odd = name;
    lists->odd_shape = *lengths;
    return (shape_is_flat(common) && shape_is_flat(lengths) &&
            shape_product(common, 0) == shape_product(lengths, 0)) ||
           refuse_shapes(out, lists, why);
}

/*
 * MATLAB has no vectors but rows and columns. They are made flat where `n` asks for that, unless
 * NumPy would broadcast a column along the last axis of `n`.
 */
static bool flatten_lists(request *out, bool n_was_sent, const extent_lists *lists, problem *why)
{
    const shape *n = &out->shape;
    shape flat = {1, {shape_product(&out->list_shape, 0)}};
    bool fits = !lists->odd && shape_ends_with(n, &out->list_shape);
    bool is_row = !lists->odd && out->list_shape.lengths[0] == 1;
    if (!fits && n_was_sent && shape_is_flat(&out->list_shape) && shape_ends_with(n, &flat) &&
        (n->axes == 1 || is_row || n->lengths[n->axes - 2] != flat.lengths[0])) {
        out->list_shape = flat;
        return true;
    }
    return !lists->odd || refuse_shapes(out, lists, why);
}

static bool refuse_mismatch(const request *out, const char *list, problem *why)
{
    const shape *entries = &out->list_shape;
    shape wanted = out->shape;
    if (wanted.axes + entries->axes > VARIATE_MAX_AXES)
        wanted.axes = VARIATE_MAX_AXES - entries->axes;
    for (size_t axis = 0; axis < entries->axes; axis++)
        shape_append(&wanted, entries->lengths[axis]);
    return problem_set(why, 400, "n",
                       "%s has the shape %s, which must be the last axes of n, but n is %s; send "
                       "n=%s for that many values of each entry, or leave n out for one of each",
                       list, shape_show(entries).text, shape_show(&out->shape).text,
                       shape_show(&wanted).text);
}

/* The first axis counts points, unless it is a list's: those are always dimensions. */
static bool resolve_points(request *out, problem *why)
{
    out->point_rows = shape_product(&out->shape, out->shape.axes > out->list_shape.axes);
    if (!out->point_rows || out->offset % out->point_rows == 0)
        return true;
    return problem_set(why, 400, "offset",
                       "offset=%" PRIu64 " falls inside a point; with sampling=%s and n=%s it must "
                       "be a multiple of %" PRIu64,
                       out->offset, variate_sampling_name(out->sampling),
                       shape_show(&out->shape).text, out->point_rows);
}

/* Ids and given uniforms make one value each. */
static bool check_own_count(const request *out, const char *source, problem *why)
{
    shape own = out->list_shape.axes ? out->list_shape : (shape){1, {1}};
    if (shape_equal(&out->shape, &own) ||
        shape_equal(&out->shape, &(shape){1, {shape_product(&own, 0)}}))
        return true;
    return problem_set(
        why, 400, "n",
        "n=%s is not allowed with %s, which gives the answer the shape %s; leave n out%s",
        shape_show(&out->shape).text, source, shape_show(&own).text,
        strcmp(source, "id") ? "" : ". For more values of one id, change the stream or the name");
}

bool extent_resolve(request *out, bool n_was_sent, const extent_lists *lists, problem *why)
{
    const char *list = lists->first;
    if (!flatten_lists(out, n_was_sent, lists, why))
        return false;
    const char *source = common_argument(out, COMMON_ID)  ? "id"
                         : common_argument(out, COMMON_U) ? "u"
                                                          : NULL;
    if (source && n_was_sent && !check_own_count(out, source, why))
        return false;
    if (list && (source || !n_was_sent))
        out->shape = out->list_shape;
    if (!shape_ends_with(&out->shape, &out->list_shape))
        return refuse_mismatch(out, list, why);
    out->n = shape_product(&out->shape, 0);
    if (out->n > VARIATE_STREAM_ROWS)
        return problem_set(why, 400, "n", "n=%s is too many; its product must be at most 2^53",
                           shape_show(&out->shape).text);
    if (out->offset + out->n > VARIATE_STREAM_ROWS)
        return problem_set(why, 400, "offset",
                           "offset=%" PRIu64 " and n=%" PRIu64 " pass the end of the stream; "
                           "offset + n must be at most 2^53",
                           out->offset, out->n);
    return out->sampling == VARIATE_RANDOM || resolve_points(out, why);
}

bool extent_resolve_design(request *out, const bool sent[COMMON_COUNT], problem *why)
{
    if (sent[COMMON_POINTS] && !out->points)
        return problem_set(why, 400, "points", "points=0 is not allowed: points must be %s",
                           common_parameter_at(COMMON_POINTS)->domain);
    if (out->sampling != VARIATE_LATIN)
        return true;
    /* Each rank would otherwise get a part of another design. */
    if (sent[COMMON_OFFSET] && !sent[COMMON_POINTS])
        return problem_set(why, 400, "points",
                           "offset was sent without points; with sampling=latin it needs that, the "
                           "size of the whole design that these rows are part of");
    uint64_t end = out->point_rows ? (out->offset + out->n) / out->point_rows : 0;
    if (!sent[COMMON_POINTS])
        out->points = end ? end : 1;
    return end <= out->points ||
           problem_set(why, 400, out->offset ? "offset" : "n",
                       "offset=%" PRIu64 " and n=%s need %" PRIu64
                       " points, but the design has points=%" PRIu64,
                       out->offset, shape_show(&out->shape).text, end, out->points);
}
