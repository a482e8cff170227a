/* The format is described in numpy.lib.format: a magic string, a Python dict, and the items. */
#include "files/npy.h"

#include <math.h>

#include "text/number.h"

static const char magic[] = "\x93NUMPY";

typedef struct header {
    char kind; /* f, i, u or b */
    size_t item_size;
    bool big_endian, fortran_order;
    shape shape;
    span items;
} header;

bool npy_has_magic(span bytes)
{
    return span_take(&bytes, magic);
}

static uint64_t load(const char *bytes, size_t size, bool big_endian)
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

/* What follows 'key': in the dict; empty if it is not there. */
static span value_of(span dict, const char *key)
{
    for (; dict.length; dict = span_after(dict, 1)) {
        span rest = dict;
        if (span_take(&rest, key) && (span_take(&rest, "'") || span_take(&rest, "\""))) {
            rest = span_trim_start(rest);
            if (span_take(&rest, ":"))
                return span_trim_start(rest);
        }
    }
    return dict;
}

/* '<f8' */
static bool read_type(span text, header *out)
{
    if (text.length < 5 || text.start[0] != text.start[4] ||
        !span_has(span_of("<>|="), text.start[1]))
        return false;
    out->big_endian = text.start[1] == '>';
    out->kind = text.start[2];
    out->item_size = (size_t)(text.start[3] - '0');
    const char *sizes = out->kind == 'f'                       ? "248"
                        : out->kind == 'i' || out->kind == 'u' ? "1248"
                        : out->kind == 'b'                     ? "1"
                                                               : "";
    return span_has(span_of(sizes), text.start[3]);
}

/* (3, 4) or (3,) or (). Python 2 wrote 3L. */
static bool read_shape(span text, shape *out)
{
    if (!span_take(&text, "(") || !span_has(text, ')'))
        return false;
    for (span lengths = span_trim(span_split(&text, ')')); lengths.length;) {
        span length = span_split(&lengths, ',');
        uint128 value;
        if (out->axes == VARIATE_MAX_AXES ||
            number_read_unsigned(span_split(&length, 'L'), UINT64_MAX, &value) != NUMBER_OK)
            return false;
        shape_append(out, (uint64_t)value);
    }
    if (!out->axes)
        shape_append(out, 1);
    return true;
}

static bool read_dict(const file *source, span dict, header *out)
{
    span type = value_of(dict, "descr"), order = value_of(dict, "fortran_order");
    out->fortran_order = span_take(&order, "True");
    if (!type.length || !(out->fortran_order || span_take(&order, "False")))
        return file_refuse(source, "the npy file's header is damaged: %s", quote(dict).text);
    if (!read_type(type, out))
        return file_refuse(source,
                           "the npy file's type is %s; it must hold plain floats or integers of at "
                           "most 8 bytes, as after astype(float)",
                           quote(span_split(&type, ',')).text);
    span lengths = value_of(dict, "shape");
    return read_shape(lengths, &out->shape) ||
           file_refuse(source, "the npy file's shape is %s; it must have at most %d axes",
                       quote(span_trim(span_split(&lengths, '}'))).text, VARIATE_MAX_AXES);
}

static bool read_header(const file *source, header *out)
{
    span rest = span_after(source->bytes, sizeof magic - 1);
    int version = rest.length ? (unsigned char)rest.start[0] : 1;
    if (version < 1 || version > 3)
        return file_refuse(source, "the npy file has version %d; 1 to 3 are read", version);
    size_t start = version == 1 ? 4 : 6; /* The version, and then the dict's length. */
    size_t length = rest.length < start ? 0 : load(rest.start + 2, start - 2, false);
    if (rest.length < start + length)
        return file_refuse(source, "the npy file ends inside its header (curl needs --data-binary "
                                   "or -F for it, not -d)");
    out->items = span_after(rest, start + length);
    if (!read_dict(source, (span){rest.start + start, length}, out))
        return false;
    uint64_t count = shape_product(&out->shape, 0);
    if (!count)
        return file_refuse(source, "the npy file has no entries");
    uint128 size = (uint128)count * out->item_size;
    if (out->items.length != size)
        return file_refuse(source,
                           "the npy file has %zu bytes after its header, which is too %s for the "
                           "shape %s with %zu bytes an entry",
                           out->items.length, out->items.length < size ? "few" : "many",
                           shape_show(&out->shape).text, out->item_size);
    return true;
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
static inline bool store(const header *form, uint64_t bits, bool whole, array *out, size_t at)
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

/* Where the file has the entry that starts run number `run` of the last axis, in items. */
static size_t run_start(const header *form, size_t run)
{
    const shape *axes = &form->shape;
    if (!form->fortran_order)
        return run * axes->lengths[axes->axes - 1];
    size_t start = 0;
    for (size_t axis = axes->axes - 1; axis--; run /= axes->lengths[axis])
        start = start * axes->lengths[axis] + run % axes->lengths[axis];
    return start;
}

static bool convert(const file *source, const header *form, bool whole, array *out)
{
    size_t length = form->shape.lengths[form->shape.axes - 1];
    size_t runs = 1;
    for (size_t axis = 0; axis + 1 < form->shape.axes; axis++)
        runs *= form->shape.lengths[axis];
    size_t step = (form->fortran_order ? runs : 1) * form->item_size;
    for (size_t run = 0, at = 0; run < runs; run++) {
        const char *first = form->items.start + run_start(form, run) * form->item_size;
        for (size_t i = 0; i < length; i++, at++)
            if (!store(form, load(first + i * step, form->item_size, form->big_endian), whole, out,
                       at))
                return file_refuse(source, "entry %s is not a whole number, or is out of range",
                                   shape_show_index(&form->shape, at).text);
    }
    return true;
}

bool npy_read(const file *source, const variate_parameter *parameter, array *out)
{
    header form = {0};
    if (!read_header(source, &form))
        return false;
    *out = (array){.shape = form.shape, .exact = file_wants_exact(parameter)};
    if (!array_allocate(out, source->allocator, source->why))
        return false;
    bool whole = file_wants_whole(parameter);
    bool same_type = form.item_size == 8 && !form.big_endian &&
                     (form.kind == 'f' ? !whole : form.kind == 'i' && out->exact);
    if (same_type && (!form.fortran_order || form.shape.axes == 1))
        memcpy(out->reals, form.items.start, form.items.length);
    else if (!convert(source, &form, whole, out)) {
        array_release(out, source->allocator);
        return false;
    }
    return true;
}
