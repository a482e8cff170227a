#include "files/items.h"

#include <math.h>

#include "files/columns.h"

bool items_are_readable(const request_array *form)
{
    size_t size = form->item_size;
    if (form->kind == 'b')
        return size == 1;
    return (form->kind == 'f' || form->kind == 'i' || form->kind == 'u') &&
           (size == 8 || size == 4 || size == 2 || (size == 1 && form->kind != 'f'));
}

uint64_t items_load(const char *bytes, size_t size, bool big_endian)
{
    uint64_t bits = 0;
    switch (size) { /* A copy of a known size is one instruction. */
    case 8:
        memcpy(&bits, bytes, 8);
        break;
    case 4:
        memcpy(&bits, bytes, 4);
        break;
    case 2:
        memcpy(&bits, bytes, 2);
        break;
    default:
        memcpy(&bits, bytes, 1);
    }
    return big_endian ? __builtin_bswap64(bits) >> (64 - 8 * size) : bits;
}

/* IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
static double half_value(uint64_t bits)
{
    int exponent = (int)(bits >> 10 & 31), fraction = (int)(bits & 1023);
    double size = exponent == 31 ? (fraction ? NAN : INFINITY)
                  : exponent     ? ldexp(1024 + fraction, exponent - 25)
                                 : ldexp(fraction, -24);
    return bits >> 15 ? -size : size;
}

static double float_value(uint64_t bits, size_t size)
{
    union {
        uint64_t bits;
        double f64;
        float f32;
    } item = {bits};
    return size == 8 ? item.f64 : size == 4 ? item.f32 : half_value(bits);
}

/* False if a whole number is wanted, and the item is none that `out` can hold. */
static inline bool store(const request_array *form, uint64_t bits, bool whole, array *out,
                         size_t at)
{
    if (form->kind == 'f') {
        double real = float_value(bits, form->item_size);
        if (whole)
            return real >= -0x1p63 && real < 0x1p63 && (double)(int64_t)real == real &&
                   array_store_whole(out, at, (int64_t)real);
        out->reals[at] = real;
        return true;
    }
    size_t spare = form->kind == 'i' ? 64 - 8 * form->item_size : 0;
    int64_t integer = (int64_t)(bits << spare) >> spare;
    bool wrapped = form->kind == 'u' && integer < 0;
    if (whole)
        return !wrapped && array_store_whole(out, at, integer);
    out->reals[at] = wrapped ? (double)bits : (double)integer;
    return true;
}

/* Where the items have the entry that starts run number `run` of the last axis. */
static size_t run_start(const request_array *form, size_t run)
{
    const shape *axes = &form->shape;
    if (!form->fortran_order)
        return run * axes->lengths[axes->axes - 1];
    size_t start = 0;
    for (size_t axis = axes->axes - 1; axis--; run /= axes->lengths[axis])
        start = start * axes->lengths[axis] + run % axes->lengths[axis];
    return start;
}

static bool refuse_entry(const file *source, const request_array *form, size_t at)
{
    return file_refuse(source, "entry %s is not a whole number, or is out of range",
                       shape_show_index(&form->shape, at).text);
}

static bool convert(const file *source, const request_array *form, bool whole, array *out)
{
    size_t length = form->shape.lengths[form->shape.axes - 1];
    size_t runs = 1;
    for (size_t axis = 0; axis + 1 < form->shape.axes; axis++)
        runs *= form->shape.lengths[axis];
    size_t step = (form->fortran_order ? runs : 1) * form->item_size;
    for (size_t run = 0, at = 0; run < runs; run++) {
        const char *first = (const char *)form->items + run_start(form, run) * form->item_size;
        for (size_t i = 0; i < length; i++, at++)
            if (!store(form, items_load(first + i * step, form->item_size, form->big_endian), whole,
                       out, at))
                return refuse_entry(source, form, at);
    }
    return true;
}

static bool need_no_conversion(const request_array *form, const variate_parameter *parameter)
{
    return form->item_size == 8 && !form->big_endian &&
           (!form->fortran_order || form->shape.axes == 1) &&
           (form->kind == 'f' ? !file_wants_whole(parameter)
                              : form->kind == 'i' && file_wants_exact(parameter));
}

/* With one axis, the items are one column. */
static bool copy_columns(const file *source, const request_array *form,
                         const variate_parameter *parameter, array *out)
{
    column_names names;
    if (form->shape.axes > 2)
        return file_refuse(source, "the array has the shape %s, and so no columns to pick from",
                           shape_show(&form->shape).text);
    if (!columns_read(source, &names))
        return false;
    uint64_t rows = form->shape.lengths[0], width = shape_product(&form->shape, 1);
    for (const column_name *name = names.each; name < names.each + names.count; name++) {
        if (!name->number)
            return file_refuse(source,
                               "the array has no headings, so no column '%s'; send a number from "
                               "1 as %s.column",
                               quote(name->heading.text).text, source->parameter);
        if (name->number > width)
            return columns_refuse_number(source, name->number, width);
    }
    *out = (array){.shape = {names.count > 1 ? 2 : 1, {rows, names.count}},
                   .exact = file_wants_exact(parameter)};
    if (!array_allocate(out, source->allocator, source->why))
        return false;
    for (size_t at = 0; at < rows * names.count; at++) {
        size_t row = at / names.count, column = names.each[at % names.count].number - 1;
        size_t from = form->fortran_order ? column * rows + row : row * width + column;
        const char *item = (const char *)form->items + from * form->item_size;
        if (!store(form, items_load(item, form->item_size, form->big_endian),
                   file_wants_whole(parameter), out, at)) {
            array_release(out, source->allocator);
            return refuse_entry(source, form, row * width + column);
        }
    }
    return true;
}

static bool copy_all(const file *source, const request_array *form,
                     const variate_parameter *parameter, array *out)
{
    if (source->columns.length)
        return copy_columns(source, form, parameter, out);
    *out = (array){.shape = form->shape, .exact = file_wants_exact(parameter)};
    if (!array_allocate(out, source->allocator, source->why))
        return false;
    if (!shape_product(&form->shape, 0))
        return true;
    if (need_no_conversion(form, parameter))
        memcpy(out->reals, form->items, shape_product(&form->shape, 0) * form->item_size);
    else if (!convert(source, form, file_wants_whole(parameter), out)) {
        array_release(out, source->allocator);
        return false;
    }
    return true;
}

/* An id may be any 64 bits, such as a hash. */
static request_array as_taken(const request_array *form, const variate_parameter *parameter)
{
    request_array taken = *form;
    if (form->kind == 'u' && form->item_size == 8 && file_wants_ids(parameter))
        taken.kind = 'i';
    return taken;
}

/* Two ids that were rounded to one float would have one fate. */
static bool check_ids(const file *source, const request_array *form, const array *ids)
{
    int bits = form->item_size == 8 ? 53 : form->item_size == 4 ? 24 : 11;
    if (form->kind == 'b')
        return file_refuse(source, "the array is a mask; send the ids that it picks");
    for (size_t i = 0, count = form->kind == 'f' ? shape_product(&ids->shape, 0) : 0; i < count;
         i++)
        if (ids->integers[i] > INT64_C(1) << bits || ids->integers[i] < -(INT64_C(1) << bits))
            return file_refuse(source,
                               "entry %s is a float beyond 2^%d, so it may have lost digits; keep "
                               "ids as integers",
                               shape_show_index(&ids->shape, i).text, bits);
    return true;
}

bool items_copy(const file *source, const request_array *form, const variate_parameter *parameter,
                array *out)
{
    request_array taken = as_taken(form, parameter);
    if (!copy_all(source, &taken, parameter, out))
        return false;
    if (!file_wants_ids(parameter) || check_ids(source, form, out))
        return true;
    array_release(out, source->allocator);
    return false;
}

bool items_borrow(const file *source, const request_array *form, const variate_parameter *parameter,
                  array *out)
{
    request_array taken = as_taken(form, parameter);
    if (!items_are_readable(form) || !form->shape.axes || form->shape.axes > VARIATE_MAX_AXES)
        return file_refuse(source, "the array must hold plain floats or integers, in 1 to %d axes",
                           VARIATE_MAX_AXES);
    uint64_t count = shape_product(&form->shape, 0);
    /* A list of one entry may yet grow, if its name comes again. */
    if (count <= 1 || source->columns.length || !need_no_conversion(&taken, parameter) ||
        (uintptr_t)form->items % 8)
        return items_copy(source, form, parameter, out);
    *out = (array){.shape = form->shape,
                   .exact = file_wants_exact(parameter),
                   .lent = true,
                   .reals = (double *)form->items};
    return true;
}
