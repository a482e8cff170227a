/* Each item is written with a separator, which the end of a run or of the body then replaces. */
#include "encode/values.h"

#include "basics.h"
#include "text/put.h"

/* In JSON the axes before the first of length 0 hold empty arrays: [[],[]]. */
static void start_empty_arrays(values_writer *self)
{
    shape *lengths = &self->nesting.shape;
    for (size_t axis = 1; axis < lengths->axes && lengths->lengths[0]; axis++) {
        if (!lengths->lengths[axis]) {
            lengths->axes = axis;
            self->blanks = shape_product(lengths, 0);
        }
    }
}

static void start_column_names(values_writer *self, const variate_distribution *law)
{
    const shape *lengths = &self->nesting.shape;
    self->blanks = lengths->axes > 1 ? lengths->lengths[lengths->axes - 1] : 1;
    self->last_column = lengths->axes > 1 ? law->last_column : "value";
}

static bool has_wholes(const variate_model *model)
{
    const variate_column *column;
    for (size_t i = 0; model && (column = variate_model_column_at(model, i)); i++)
        if (column->dtype == VARIATE_I64)
            return true;
    return false;
}

void values_start(values_writer *self, const request *checked, const variate_model *model,
                  const shape *lengths)
{
    variate_dtype dtype = checked->dtype;
    bool real = dtype == VARIATE_F64 || dtype == VARIATE_F32;
    *self = (values_writer){
        .dtype = dtype,
        .find = real ? digit_dispatch(dtype, checked->host.isa) : NULL,
        .records = has_wholes(model) ? model : NULL,
        .json = checked->format == REQUEST_JSON,
        .nesting.shape = *lengths,
    };
    if (self->json)
        start_empty_arrays(self);
    else if (checked->header && !model)
        start_column_names(self, checked->distribution);
}

size_t values_longest(const values_writer *self)
{
    size_t item = self->dtype == VARIATE_U8 && !self->blanks ? sizeof "255" - 1 : DECIMAL_LONGEST;
    return item + (self->json ? 2 * self->nesting.shape.axes - 1 : 1);
}

char *values_open(const values_writer *self, char *out)
{
    const shape *lengths = &self->nesting.shape;
    if (!self->json)
        return out;
    return lengths->lengths[0] ? nesting_put_marks(out, '[', lengths->axes) : put(out, "[]}\n");
}

void values_move(values_writer *self, uint64_t value)
{
    self->blanks_written = value ? self->blanks : 0;
    nesting_move(&self->nesting, value);
}

/* Passes `count` items that have been written, and mends the separator after the last. */
static char *pass(values_writer *self, char *out, size_t count)
{
    size_t ended = nesting_pass(&self->nesting, count);
    if (ended && self->json)
        return nesting_put_separator(out - 1, ended, "[]");
    if (ended)
        out[-1] = '\n';
    return out;
}

/* The last separator is a comma, and an opening bracket for each inner axis. */
static char *close_body(const values_writer *self, char *out)
{
    return self->json ? put(out - self->nesting.shape.axes, "]}\n") : out;
}

char *values_write_blanks(values_writer *self, char *out, size_t count)
{
    while (count--) {
        bool last = ++self->blanks_written == self->blanks;
        if (self->json) {
            out = pass(self, put(out, "[],"), 1);
        } else {
            out = last && self->last_column ? put(out, self->last_column)
                                            : put_unsigned(put(out, "x"), self->blanks_written);
            *out++ = last ? '\n' : ',';
        }
    }
    return self->blanks_written == self->blanks ? close_body(self, out) : out;
}

static char *write_wholes(char *out, variate_dtype dtype, const void *values, size_t from,
                          size_t to, char separator)
{
    for (size_t i = from; i < to; i++) {
        out = dtype == VARIATE_U8 ? digits_write_short(out, ((const uint8_t *)values)[i])
                                  : digits_write_signed(out, ((const int64_t *)values)[i]);
        *out++ = separator;
    }
    return out;
}

static char *write_batch(values_writer *self, char *out, const void *values, size_t count)
{
    char separator = self->json || self->nesting.shape.axes > 1 ? ',' : '\n';
    decimal_batch batch;
    if (self->find)
        self->find(&batch, values, count);
    for (size_t from = 0, to; from < count; from = to) {
        to = from + least(nesting_left_in_run(&self->nesting), count - from);
        out = self->find ? decimal_write(out, &batch, from, to, separator)
                         : write_wholes(out, self->dtype, values, from, to, separator);
        out = pass(self, out, to - from);
    }
    return out;
}

/* The digits of the reals are still found together. */
static char *write_records(values_writer *self, char *out, const void *values, size_t count)
{
    size_t width = self->nesting.shape.lengths[1], column = self->nesting.index[1], found = 0;
    _Alignas(64) double reals[DECIMAL_BATCH] = {0};
    bool whole[DECIMAL_BATCH];
    decimal_batch batch;
    for (size_t i = 0; i < count; i++, column = column + 1 < width ? column + 1 : 0) {
        whole[i] = variate_model_column_at(self->records, column)->dtype == VARIATE_I64;
        if (!whole[i])
            memcpy(reals + found++, (const char *)values + i * sizeof *reals, sizeof *reals);
    }
    if (found)
        self->find(&batch, reals, found);
    for (size_t i = 0, real = 0; i < count; real += !whole[i++])
        out = pass(self,
                   whole[i] ? write_wholes(out, VARIATE_I64, values, i, i + 1, ',')
                            : decimal_write(out, &batch, real, real + 1, ','),
                   1);
    return out;
}

char *values_write(values_writer *self, char *out, const void *values, size_t count, bool last)
{
    size_t size = variate_dtype_size(self->dtype);
    for (size_t done = 0; done < count; done += DECIMAL_BATCH)
        out = (self->records ? write_records : write_batch)(
            self, out, (const char *)values + done * size, least(count - done, DECIMAL_BATCH));
    return last ? close_body(self, out) : out;
}
