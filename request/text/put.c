#include "text/put.h"

#include <math.h>
#include <stdio.h>

#include "text/number.h"
#include "text/schubfach.h"
#include "text/unicode.h"

static char *put_sixteen_digits(char *out, uint64_t value)
{
    return digits_write_group(digits_write_group(out, value / DIGITS_BASE), value % DIGITS_BASE);
}

char *put_wide(char *out, uint64_t high, uint64_t low)
{
    const uint64_t base = (uint64_t)DIGITS_BASE * DIGITS_BASE;
    if (!high)
        return put_unsigned(out, low);
    uint128 all = (uint128)high << 64 | low, upper = all / base;
    uint64_t top = (uint64_t)(upper / base), middle = (uint64_t)upper - top * base;
    out = top ? put_sixteen_digits(put_unsigned(out, top), middle) : put_unsigned(out, middle);
    return put_sixteen_digits(out, low - (uint64_t)upper * base);
}

char *put_real(char *out, double value)
{
    if (isinf(value))
        return put(out, value < 0 ? "-inf" : "inf");
    if (fabs(value) < 1e16 && value == (double)(int64_t)value && (value != 0 || !signbit(value)))
        return digits_write_signed(out, (int64_t)value);
    decimal_batch batch;
    schubfach_find_f64(&batch, 0, value);
    return decimal_write(out, &batch, 0, 1, ',') - 1;
}

char *put_json_real(char *out, double value)
{
    return isinf(value) ? put(put_real(put(out, "\""), value), "\"") : put_real(out, value);
}

char *put_json_string(char *out, const char *string)
{
    *out++ = '"';
    for (span text = span_of(string); text.length;) {
        uint32_t code;
        size_t length = unicode_read(text, &code);
        if (!length) {
            out = stpcpy(out, "\\ufffd");
        } else if (code < 0x20) {
            out += snprintf(out, sizeof "\\u0000", "\\u%04x", code);
        } else {
            if (code == '"' || code == '\\')
                *out++ = '\\';
            out = span_copy(out, (span){text.start, length});
        }
        text = span_after(text, length ? length : 1);
    }
    *out++ = '"';
    return out;
}
