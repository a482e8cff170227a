/* Each value is written with a separator, which the end of a row or of the body then replaces. */
#include "encode/values.h"

#include "text/digits.h"

values_writer values_start(const request *checked, size_t width)
{
    variate_dtype dtype = checked->dtype;
    bool real = dtype == VARIATE_F64 || dtype == VARIATE_F32;
    return (values_writer){
        .dtype = dtype,
        .find = real ? finder_for(dtype, checked->limits.isa) : NULL,
        .json = checked->format == REQUEST_JSON,
        .rows = checked->distribution->rows,
        .width = width,
    };
}

size_t values_longest(const values_writer *self)
{
    size_t value = self->dtype == VARIATE_U8 ? sizeof "255" - 1 : DECIMAL_LONGEST;
    return value + (self->json && self->rows ? sizeof "],[" - 1 : 1);
}

char *values_open(const values_writer *self, char *out, bool empty)
{
    if (!self->json)
        return out;
    return stpcpy(out, empty ? "[]}\n" : self->rows ? "[[" : "[");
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
    char separator = self->json || self->rows ? ',' : '\n';
    decimal_batch batch;
    if (self->find)
        self->find(&batch, values, count);
    for (size_t from = 0, to; from < count; from = to) {
        size_t left_in_row = self->width - self->column;
        bool row_ends = self->rows && left_in_row <= count - from;
        to = row_ends ? from + left_in_row : count;
        out = self->find ? decimal_write(out, &batch, from, to, separator)
                         : write_wholes(out, self->dtype, values, from, to, separator);
        self->column = row_ends ? 0 : self->column + (to - from);
        if (row_ends && self->json)
            out = mempcpy(out - 1, "],[", 3);
        else if (row_ends)
            out[-1] = '\n';
    }
    return out;
}

char *values_write(values_writer *self, char *out, const void *values, size_t count, bool last)
{
    size_t size = variate_dtype_size(self->dtype);
    for (size_t done = 0; done < count; done += DECIMAL_BATCH)
        out = write_batch(self, out, (const char *)values + done * size,
                          count - done < DECIMAL_BATCH ? count - done : DECIMAL_BATCH);
    return last && self->json ? stpcpy(out - (self->rows ? 2 : 1), "]}\n") : out;
}
