/*
 * A bad row shortens the block, and the later columns are still made up to it. So the row that is
 * blamed is the first, and its column the first, wherever the block began.
 */
#include "model/rows/block.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "formula/evaluate.h"
#include "formula/pace.h"
#include "kernel/supply.h"
#include "model/rows/uniforms.h"

struct run {
    variate_model *model;
    const struct column *column; /* The one in hand. */
    size_t count;                /* The rows that are good so far. */
    struct pace pace;
};

/* " (x=1, y=2)" */
static void list_causes(const struct run *run, size_t row, char *text, size_t size)
{
    const struct column *column = run->column;

    *text = '\0';
    for (size_t i = 0, used = 0; i < column->cause_count; i++, used = strlen(text))
        snprintf(text + used, size - used, "%s%s=%s%s", i ? ", " : " (",
                 run->model->names.each[column->causes[i]].text,
                 error_number(model_slot(run->model, column->causes[i])[row]).text,
                 i + 1 == column->cause_count ? ")" : "");
}

static __attribute__((format(printf, 3, 4))) void blame(struct run *run, size_t row,
                                                        const char *format, ...)
{
    variate_model *model = run->model;
    uint64_t number = model->next_row + row;
    char fault[sizeof(variate_error)], causes[sizeof(variate_error)], id[40] = "";
    va_list arguments;

    va_start(arguments, format);
    error_print_list(fault, sizeof fault, format, arguments);
    va_end(arguments);
    list_causes(run, row, causes, sizeof causes);
    if (model->ids)
        snprintf(id, sizeof id, ", with id %" PRId64 ",", model->ids[number - model->origin]);
    model->stop = error_set(&model->why, VARIATE_INVALID, "model",
                            "line %zu, character %zu: row %" PRIu64 "%s is bad in %s: %s%s",
                            run->column->place.line, run->column->place.character, number, id,
                            run->column->about.name, fault, causes);
    run->count = row;
}

static struct number_text show(double x)
{
    return error_number(isnan(x) ? NAN : x); /* Its sign depends on the CPU. */
}

static void evaluate(struct run *run, const struct formula_program *program, double *out)
{
    if (pace_go_on(&run->pace, (double)run->count * formula_cost(program)))
        formula_evaluate(program, run->model->table, run->model->stride, run->count, out);
    else
        run->count = 0;
}

/* The first of `count` values that is larger in size than `most`, or NaN; or else `count`. */
static size_t first_beyond(const double *values, size_t count, double most)
{
    for (size_t i = 0; i < count; i += VLANES) {
        unsigned lanes = vm_bits(vm_not(vf_at_most(vf_abs(vf_load(values + i)), vf_all(most))));
        if (lanes)
            return least(i + (size_t)__builtin_ctz(lanes), count);
    }
    return count;
}

static void work_out(struct run *run, double *values)
{
    evaluate(run, run->column->program, values);
    for (size_t i = 0; i < run->count; i += VLANES)
        vf_store(values + i, vf_load(values + i) + 0.0); /* So that no value is -0. */

    size_t bad = first_beyond(values, run->count, DBL_MAX);
    if (bad < run->count)
        blame(run, bad, "its formula gives %s, which is no finite number", show(values[bad]).text);
}

static void fill_feed(struct run *run, const struct feed *feed)
{
    const char *name = feed->parameter->name;
    double *list = feed->list;

    evaluate(run, feed->program, list);
    size_t bad = first_beyond(list, run->count, INFINITY);
    if (bad < run->count)
        blame(run, bad, "the formula for %s gives nan, which is no number", name);
    for (size_t i = 0; i < run->count && feed->parameter->kind == VARIATE_WHOLE; i++) {
        if (block_is_whole(list[i]))
            ((int64_t *)list)[i] = (int64_t)list[i];
        else
            blame(run, i, NOT_WHOLE, name, show(list[i]).text);
    }
}

OWN_FRAME void fill_weights(struct run *run, const struct weights *weights)
{
    const variate_model *model = run->model;
    size_t width = weights->width;
    SCRATCH(double, entries);

    if (weights->input)
        memcpy(weights->rows, weights->input + (model->next_row - model->origin) * width,
               run->count * width * sizeof(double));
    for (size_t j = 0; j < width && weights->programs; j++) {
        evaluate(run, weights->programs[j], entries);
        for (size_t i = 0; i < run->count; i++)
            weights->rows[i * width + j] = entries[i];
    }
    for (size_t i = 0; i < run->count; i++) {
        const double *row = weights->rows + i * width;
        size_t j = 0;
        bool any = false;

        for (; j < width && row[j] >= 0 && row[j] <= DBL_MAX; j++)
            any |= row[j] > 0;
        if (j < width)
            blame(run, i,
                  "weights[%zu]=%s is not allowed: a weight is a finite number of at least 0", j,
                  show(row[j]).text);
        else if (!any)
            blame(run, i, "every weight is 0; at least one must be above 0");
    }
}

/* A law names the entry at fault, as in sigma[17], but that is only its place in this block. */
static void drop_entry(char *message, size_t entry)
{
    char index[32];
    size_t length = (size_t)snprintf(index, sizeof index, "[%zu]", entry);

    for (char *at; (at = strstr(message, index));)
        memmove(at, at + length, strlen(at + length) + 1);
}

static void check_law(struct run *run)
{
    variate_error error;
    size_t entry;

    while (run->count && generator_check(run->column->law, run->count, &entry, &error)) {
        drop_entry(error.message, entry);
        blame(run, entry, "%s", error.message);
    }
}

/* A kernel reads past its last row, and must find valid parameters there. */
static void pad(double *list, size_t count, size_t width)
{
    for (size_t i = 0; i < BLOCK_SLACK * width; i++)
        memcpy(list + count * width + i, list + (count - 1) * width + i, sizeof *list);
}

/* `values` starts with the uniforms. */
static void draw(struct run *run, double *values)
{
    const struct column *column = run->column;

    for (size_t i = 0; i < column->feed_count; i++)
        fill_feed(run, &column->feeds[i]);
    if (column->weights.width)
        fill_weights(run, &column->weights);
    memcpy(run->model->uniforms, values, run->count * sizeof *values);
    if (column->feed_count || column->weights.width)
        check_law(run);
    if (!run->count)
        return;
    for (size_t i = 0; i < column->feed_count; i++)
        pad(column->feeds[i].list, run->count, 1);
    if (column->weights.width)
        pad(column->weights.rows, run->count, column->weights.width);
    variate_seek(column->law, 0, run->count, NULL);
    run->count = variate_read(column->law, values, run->count);
}

void block_make(variate_model *model)
{
    struct run run = {model, NULL, least(model->end - model->next_row, model->block_rows),
                      .pace.cancel = &model->cancel};

    for (size_t i = model->names.columns; i < model->names.count; i++)
        if (model->lists[i] && model->names.each[i].use == VARIATE_INPUT_NUMBERS)
            memcpy(model_slot(model, i), model->lists[i] + (model->next_row - model->origin),
                   run.count * sizeof(double));
    if (!cancel_check(&model->cancel) && uniforms_fill(model, model->next_row, run.count)) {
        for (size_t c = 0; c < model->names.columns && run.count; c++) {
            run.column = &model->columns[c];
            (run.column->law ? draw : work_out)(&run, model_slot(model, c));
        }
    }
    if (model->cancel.seen) {
        model->stop = error_set(&model->why, VARIATE_CANCELLED, "", "the caller gave up");
        run.count = 0;
    }
    for (size_t j = 0; j < model->width; j++) {
        double *values = model_slot(model, model->served[j]);
        if (model->columns[model->served[j]].about.dtype == VARIATE_I64)
            for (size_t i = 0; i < run.count; i += VLANES)
                vu_store((uint64_t *)values + i, (vu)vf_to_whole(vf_load(values + i)));
    }
    model->used = 0;
    model->filled = run.count * model->width;
    model->next_row += run.count;
}

static void serve_singly(const variate_model *model, size_t row, size_t from, size_t to, char *out)
{
    for (size_t j = from; j < to; j++, out += sizeof(double))
        memcpy(out, model_slot(model, model->served[j]) + row, sizeof(double));
}

/* Two columns at a time, whose values of one row are stored together. */
static void serve_rows(const variate_model *model, size_t first, size_t rows, char *out)
{
    const size_t width = model->width, step = width * sizeof(double);
    typedef double two __attribute__((vector_size(16)));

    for (size_t j = 0; j < width; j += 2, out += sizeof(two)) {
        const double *a = model_slot(model, model->served[j]) + first;
        const double *b = model_slot(model, model->served[least(j + 1, width - 1)]) + first;

        for (size_t i = 0; i < rows && j + 1 < width; i++)
            memcpy(out + i * step, &(two){a[i], b[i]}, sizeof(two));
        for (size_t i = 0; i < rows && j + 1 == width; i++)
            memcpy(out + i * step, a + i, sizeof *a);
    }
}

void block_serve(const variate_model *model, size_t first, size_t count, void *out)
{
    enum { TILE_ROWS = 32 }; /* Their lines stay in the cache from one column to the next. */
    const size_t width = model->width;
    char *to = out;

    for (size_t part; count > 0; count -= part, first += part, to += part * sizeof(double)) {
        size_t within = first % width, rows = within ? 0 : least(count / width, TILE_ROWS);

        part = rows ? rows * width : least(count, width - within);
        if (rows)
            serve_rows(model, first / width, rows, to);
        else
            serve_singly(model, first / width, within, within + part, to);
    }
}
