/* The format is described in numpy.lib.format: a magic string, a Python dict, and the items. */
#include "files/npy.h"

#include "files/items.h"
#include "text/number.h"

static const char magic[] = "\x93NUMPY";

bool npy_has_magic(span bytes)
{
    return span_take(&bytes, magic);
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

/* NumPy's letters for C's types. Those of long are left out, since its size differs by system. */
static span sized_code(span code)
{
    static const char *const codes[][2] = {
        {"d", "f8"},      {"f", "f4"},      {"e", "f2"},       {"q", "i8"},       {"i", "i4"},
        {"h", "i2"},      {"b", "i1"},      {"Q", "u8"},       {"I", "u4"},       {"H", "u2"},
        {"B", "u1"},      {"?", "b1"},      {"float64", "f8"}, {"float32", "f4"}, {"float16", "f2"},
        {"double", "f8"}, {"int64", "i8"},  {"int32", "i4"},   {"int16", "i2"},   {"int8", "i1"},
        {"uint64", "u8"}, {"uint32", "u4"}, {"uint16", "u2"},  {"uint8", "u1"},   {"bool", "b1"}};
    for (size_t i = 0; i < sizeof codes / sizeof *codes; i++) {
        span rest = code;
        if (span_take(&rest, codes[i][0]) && !rest.length)
            return span_of(codes[i][1]);
    }
    return code;
}

/* '<f8', or 'f8' or '<d' as other writers than NumPy have it. */
static bool read_type(span text, request_array *out)
{
    char mark = text.start[0];
    if (!span_take(&text, "'") && !span_take(&text, "\""))
        return false;
    span code = span_split(&text, mark);
    out->big_endian = span_take(&code, ">");
    if (code.length && span_has(span_of("<|="), code.start[0]) && !out->big_endian)
        code = span_after(code, 1);
    code = sized_code(code);
    if (code.length != 2)
        return false;
    out->kind = code.start[0];
    out->item_size = (size_t)(code.start[1] - '0');
    return items_are_readable(out);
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

static bool read_dict(const file *source, span dict, request_array *out)
{
    span type = value_of(dict, "descr"), layout = value_of(dict, "fortran_order");
    out->fortran_order = span_take(&layout, "True");
    if (!type.length || !(out->fortran_order || span_take(&layout, "False")))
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

static bool read_header(const file *source, request_array *out)
{
    span rest = span_after(source->bytes, sizeof magic - 1);
    int version = rest.length ? (unsigned char)rest.start[0] : 1;
    if (version < 1 || version > 3)
        return file_refuse(source, "the npy file has version %d; 1 to 3 are read", version);
    size_t start = version == 1 ? 4 : 6; /* The version, and then the dict's length. */
    size_t length = rest.length < start ? 0 : items_load(rest.start + 2, start - 2, false);
    if (rest.length < start + length)
        return file_refuse(source, "the npy file ends inside its header (curl needs --data-binary "
                                   "or -F for it, not -d)");
    span items = span_after(rest, start + length);
    out->items = items.start;
    if (!read_dict(source, (span){rest.start + start, length}, out))
        return false;
    uint64_t count = shape_product(&out->shape, 0);
    uint128 size = (uint128)count * out->item_size;
    if (items.length != size)
        return file_refuse(source,
                           "the npy file has %zu bytes after its header, which is too %s for the "
                           "shape %s with %zu bytes an entry",
                           items.length, items.length < size ? "few" : "many",
                           shape_show(&out->shape).text, out->item_size);
    return true;
}

bool npy_read(const file *source, const variate_parameter *parameter, array *out)
{
    request_array form = {0};
    return read_header(source, &form) && items_copy(source, &form, parameter, out);
}
