#include "encode/echo.h"

#include <math.h>
#include <sodium.h>

#include "encode/decimal.h"
#include "encode/digits.h"
#include "request/list.h"
#include "request/number.h"

enum {
    LONGEST_LIST = 64, /* A longer one is given as its length and a hash. */
    HASH_SIZE = 16,
    ENTRY_ROOM = DECIMAL_LONGEST + sizeof "],[",
    ARGUMENT_ROOM = 160, /* Without its name and entries. */
    HEAD_ROOM = 512,     /* Without its arguments; slack included. */
};

/* With a literal the length is known when compiling, which a fortified stpcpy would not use. */
static inline char *put(char *out, const char *text)
{
    if (__builtin_constant_p(strlen(text)))
        return mempcpy(out, text, strlen(text));
    while (*text)
        *out++ = *text++;
    return out;
}

static char *put_unsigned(char *out, uint64_t value)
{
    return digits_write_unsigned(out, value);
}

static char *put_sixteen_digits(char *out, uint64_t value)
{
    return digits_write_group(digits_write_group(out, value / DIGITS_BASE), value % DIGITS_BASE);
}

void echo_seed(char out[ECHO_SEED_SIZE], variate_seed seed)
{
    const uint64_t base = (uint64_t)DIGITS_BASE * DIGITS_BASE;
    if (!seed.high) {
        *put_unsigned(out, seed.low) = '\0';
        return;
    }
    uint128 all = (uint128)seed.high << 64 | seed.low, upper = all / base;
    uint64_t top = (uint64_t)(upper / base), middle = (uint64_t)upper - top * base;
    out = top ? put_sixteen_digits(put_unsigned(out, top), middle) : put_unsigned(out, middle);
    *put_sixteen_digits(out, seed.low - (uint64_t)upper * base) = '\0';
}

static char *put_real(char *out, double value, bool json)
{
    if (isinf(value)) {
        const char *quote = json ? "\"" : "";
        return put(put(put(out, quote), value < 0 ? "-inf" : "inf"), quote);
    }
    if (fabs(value) < 1e16 && value == (double)(int64_t)value && (value != 0 || !signbit(value)))
        return digits_write_signed(out, (int64_t)value);
    decimal_batch batch;
    decimal_find_f64(&batch, 0, value);
    return decimal_write(out, &batch, 0, 1, ',') - 1;
}

/* Stops early once it has passed `limit`, if that is not NULL. */
static char *put_list(char *out, const char *limit, const variate_argument *argument, bool json)
{
    bool matrix = argument->kind == VARIATE_MATRIX;
    if (json)
        out = put(out, matrix ? "[[" : "[");
    for (size_t i = 0; i < list_entries(argument) && (!limit || out <= limit); i++) {
        if (i)
            out = put(out, !matrix || i % argument->columns ? "," : json ? "],[" : ";");
        out = put_real(out, argument->values[i], json);
    }
    return json ? put(out, matrix ? "]]" : "]") : out;
}

static char *put_hash(char *out, const unsigned char hash[HASH_SIZE])
{
    const size_t digits = 2 * (size_t)HASH_SIZE;
    *out++ = '"';
    sodium_bin2hex(out, digits + 1, hash, HASH_SIZE);
    return put(out + digits, "\"");
}

static char *put_summary(char *out, const variate_argument *argument)
{
    unsigned char hash[HASH_SIZE];
    crypto_generichash(hash, sizeof hash, (const unsigned char *)argument->values,
                       list_entries(argument) * sizeof(double), NULL, 0);
    out = put_unsigned(put(out, "{\"length\":"), argument->length);
    if (argument->kind == VARIATE_MATRIX)
        out = put_unsigned(put(out, ",\"columns\":"), argument->columns);
    return put(put_hash(put(out, ",\"hash\":"), hash), "}");
}

/* As JSON if `url_limit` is NULL. */
static char *put_value(char *out, const char *url_limit, const variate_argument *argument)
{
    bool json = !url_limit;
    switch (argument->kind) {
    case VARIATE_REAL:
        return put_real(out, argument->real, json);
    case VARIATE_WHOLE:
        return digits_write_signed(out, argument->whole);
    case VARIATE_CHOICE:
        return json ? put(put(put(out, "\""), argument->choice), "\"") : put(out, argument->choice);
    default:
        if (json && list_entries(argument) > LONGEST_LIST)
            return put_summary(out, argument);
        return put_list(out, url_limit, argument, json);
    }
}

size_t echo_head_size(const variate_generator *generator)
{
    size_t size = HEAD_ROOM;
    const variate_argument *argument;
    for (size_t i = 0; (argument = variate_argument_at(generator, i)); i++) {
        size_t entries = list_entries(argument);
        size += ARGUMENT_ROOM + strlen(argument->name);
        size += entries > LONGEST_LIST ? 0 : entries * ENTRY_ROOM;
    }
    return size;
}

char *echo_head(char *out, const request *checked, const variate_generator *generator,
                const char *seed)
{
    out = put(put(out, "{\"distribution\":\""), checked->distribution->name);
    out = put(put(out, "\",\"method\":\""), checked->method->name);
    out = put(put(out, "\",\"engine\":\""), variate_engine_name(checked->engine));
    out = put(out, "\",\"params\":{");
    const variate_argument *argument;
    for (size_t i = 0; (argument = variate_argument_at(generator, i)); i++) {
        out = put(put(put(out, i ? ",\"" : "\""), argument->name), "\":");
        out = put_value(out, NULL, argument);
    }
    out = stpcpy(put(out, "},\"seed\":\""), seed);
    out = put_unsigned(put(out, "\",\"stream\":\""), checked->stream);
    out = put_unsigned(put(out, "\",\"offset\":"), checked->offset);
    out = put_unsigned(put(out, ",\"n\":"), checked->n);
    out = put(put(out, ",\"dtype\":\""), variate_dtype_name(checked->dtype));
    return put(out, "\",\"values\":");
}

void echo_etag(char out[ECHO_ETAG_SIZE], const request *checked, span head)
{
    /* The head states all that shapes the body but for these two. */
    const uint32_t rest[] = {checked->format, checked->method->revision};
    unsigned char hash[HASH_SIZE];
    crypto_generichash_state state;
    crypto_generichash_init(&state, NULL, 0, sizeof hash);
    crypto_generichash_update(&state, (const unsigned char *)head.start, head.length);
    crypto_generichash_update(&state, (const unsigned char *)rest, sizeof rest);
    crypto_generichash_final(&state, hash, sizeof hash);
    *put_hash(out, hash) = '\0';
}

bool echo_url(char out[ECHO_URL_SIZE], const request *checked, const char *seed)
{
    const char *limit = out + ECHO_URL_LONGEST;
    out = put(put(put(out, "/"), checked->distribution->name), "?");
    for (size_t i = 0; i < checked->argument_count; i++) {
        const variate_argument *argument = &checked->arguments[i];
        out = put(put_value(put(put(out, argument->name), "="), limit, argument), "&");
        if (out > limit)
            return false;
    }
    /* Defaults never change, so they can be left out; but Accept could change the format. */
    out = put_unsigned(put(out, "n="), checked->n);
    out = stpcpy(put(out, "&seed="), seed);
    if (checked->stream)
        out = put_unsigned(put(out, "&stream="), checked->stream);
    if (checked->offset)
        out = put_unsigned(put(out, "&offset="), checked->offset);
    if (checked->method != variate_method_at(checked->distribution, 0))
        out = put(put(out, "&method="), checked->method->name);
    if (checked->engine != VARIATE_PHILOX)
        out = put(put(out, "&engine="), variate_engine_name(checked->engine));
    if (checked->dtype != checked->distribution->dtype)
        out = put(put(out, "&dtype="), variate_dtype_name(checked->dtype));
    out = put(put(out, "&format="), request_format_name(checked->format));
    *out = '\0';
    return out <= limit;
}
