#include "settings/kinds.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>

#include "request.h"
#include "text/names.h"
#include "text/number.h"

/* For a value that is wrong in no way that "must be ..." does not already say. */
static const char *const NOT_ALLOWED = "";

static const char *fault_of(number_status status)
{
    return status == NUMBER_COMMA || status == NUMBER_FRACTION ? number_fault(status) : NOT_ALLOWED;
}

static bool is_among(span text, const char *const *words)
{
    return names_include(words, names_word_of(text).text);
}

#define AMONG(...) ((const char *const[]){__VA_ARGS__, NULL})

/* ---- Numbers ---- */

typedef struct unit {
    const char *const *names;
    double factor;
} unit;

static const unit size_units[] = {
    {AMONG("T", "TB", "Ti", "TiB"), 0x1p40},
    {AMONG("G", "GB", "Gi", "GiB"), 0x1p30},
    {AMONG("M", "MB", "Mi", "MiB"), 0x1p20},
    {AMONG("K", "KB", "Ki", "KiB"), 0x1p10},
    {AMONG("B", "bytes"), 1},
    {NULL, 1},
};

static const unit time_units[] = {
    {AMONG("h", "hour", "hours"), 3600},
    {AMONG("m", "min", "minute", "minutes"), 60},
    {AMONG("s", "sec", "second", "seconds"), 1},
    {AMONG("ms"), 1e-3},
    {NULL, 1},
};

span kinds_without_unit(span text)
{
    while (text.length > 0 && isalpha((unsigned char)text.start[text.length - 1]))
        text.length--;
    return text;
}

static const char *read_quantity(const setting *entry, span text, const unit *units, double *value)
{
    span number = kinds_without_unit(text);
    while (units->names && !is_among(span_after(text, number.length), units->names))
        units++;
    number_status status = number_read_real(units->names ? span_trim(number) : text, value);
    if (status != NUMBER_OK)
        return fault_of(status);
    *value = *value * units->factor + 0.0; /* The sum turns -0 into 0. */
    return *value >= entry->least && *value <= entry->most ? NULL : NOT_ALLOWED;
}

static const char *read_count(const setting *entry, span text, void *value)
{
    uint128 count;
    number_status status = number_read_unsigned(text, (uint128)entry->most, &count);
    if (status != NUMBER_OK || count < (uint128)entry->least)
        return fault_of(status);
    *(uint64_t *)value = (uint64_t)count;
    return NULL;
}

static void write_count(const void *value, FILE *out)
{
    fprintf(out, "%" PRIu64, *(const uint64_t *)value);
}

static const char *read_threads(const setting *entry, span text, void *value)
{
    if (!span_is(text, "auto"))
        return read_count(entry, text, value);
    *(uint64_t *)value = (uint64_t)fmin(request_cpus(), entry->most);
    return NULL;
}

static const char *read_size(const setting *entry, span text, void *value)
{
    double bytes;
    const char *fault = read_quantity(entry, text, size_units, &bytes);
    if (!fault && bytes < 1024 && bytes != floor(bytes))
        fault = "is not a whole number of bytes";
    if (!fault)
        *(uint64_t *)value = (uint64_t)bytes;
    return fault;
}

static void write_size(const void *value, FILE *out)
{
    uint64_t bytes = *(const uint64_t *)value;
    const unit *whole = size_units;
    while (whole->factor > 1 && (bytes == 0 || bytes % (uint64_t)whole->factor != 0))
        whole++;
    fprintf(out, "%" PRIu64 "%s", bytes / (uint64_t)whole->factor,
            whole->factor > 1 ? whole->names[0] : "");
}

static const char *read_seconds(const setting *entry, span text, void *value)
{
    return read_quantity(entry, text, time_units, value);
}

static void write_seconds(const void *value, FILE *out)
{
    fprintf(out, "%.15g", *(const double *)value);
}

/* ---- Choices ---- */

static const char *read_isa(const setting *entry, span text, void *value)
{
    (void)entry;
    for (variate_isa isa = VARIATE_ISA_AUTO; variate_isa_name(isa); isa++)
        if (is_among(text, AMONG(variate_isa_name(isa)))) {
            *(variate_isa *)value = isa;
            return variate_isa_supported(isa) ? NULL : "is not one that this CPU has";
        }
    return NOT_ALLOWED;
}

static void write_isa(const void *value, FILE *out)
{
    fputs(variate_isa_name(*(const variate_isa *)value), out);
}

static const char *read_log_level(const setting *entry, span text, void *value)
{
    (void)entry;
    for (log_level level = LEVEL_ERROR; log_level_name(level); level++)
        if (span_is(text, log_level_name(level)) ||
            (level == LEVEL_WARNING && span_is(text, "warn"))) {
            *(log_level *)value = level;
            return NULL;
        }
    return NOT_ALLOWED;
}

static void write_log_level(const void *value, FILE *out)
{
    fputs(log_level_name(*(const log_level *)value), out);
}

/* ---- Paths and addresses ---- */

static void write_text(const char *text, FILE *out)
{
    const char *quote = !strpbrk(text, " #;'\"") ? "" : strchr(text, '"') ? "'" : "\"";
    fprintf(out, "%s%s%s", quote, text, quote);
}

static const char *read_path(const setting *entry, span text, void *value)
{
    (void)entry;
    if (text.length >= PATH_MAX)
        return "is too long";
    snprintf(value, PATH_MAX, "%.*s", span_is(text, "none") ? 0 : (int)text.length, text.start);
    return NULL;
}

static void write_path(const void *value, FILE *out)
{
    write_text(*(const char *)value ? value : "none", out);
}

static const char *read_log_target(const setting *entry, span text, void *value)
{
    if (is_among(text, AMONG("on", "yes", "true", "1", "stderr")))
        return read_path(entry, span_of(SETTINGS_STANDARD_ERROR), value);
    if (is_among(text, AMONG("off", "no", "false", "0", "none")))
        return read_path(entry, span_of("none"), value);
    /* A mistyped word must not become a file. */
    if (!memchr(text.start, '/', text.length) && !memchr(text.start, '.', text.length))
        return NOT_ALLOWED;
    return read_path(entry, text, value);
}

static void write_log_target(const void *value, FILE *out)
{
    write_text(*(const char *)value ? value : "off", out);
}

static const char *read_addresses(const setting *entry, span text, void *value)
{
    (void)entry;
    address_list *list = value;
    while (text.length > 0) {
        if (list->count == SETTINGS_MAX_LISTEN)
            return "makes more addresses than the 16 allowed";
        const char *fault =
            address_read(span_trim(span_split(&text, ',')), &list->each[list->count]);
        if (fault)
            return fault;
        list->count++;
    }
    return NULL;
}

static void write_addresses(const void *value, FILE *out)
{
    const address_list *list = value;
    for (size_t i = 0; i < list->count; i++) {
        fputs(i > 0 ? "\nlisten = " : "", out);
        write_text(address_name(&list->each[i]).text, out);
    }
}

static const char *read_origins(const setting *entry, span text, void *value)
{
    (void)entry;
    const char *fault = NULL;
    if (span_is(text, "none"))
        return NULL;
    while (text.length > 0 && !fault)
        fault = origins_add(value, span_trim(span_split(&text, ',')));
    return fault;
}

static void write_origins(const void *value, FILE *out)
{
    const origin_list *list = value;
    fputs(list->count > 0 ? list->each[0] : "none", out);
    for (size_t i = 1; i < list->count; i++)
        fprintf(out, "\nallow-origin = %s", list->each[i]);
}

const setting_kind kind_addresses = {"ADDRESS", read_addresses, write_addresses,
                                     .size = sizeof(address_list), .is_list = true};
const setting_kind kind_origins = {"ORIGIN", read_origins, write_origins,
                                   .size = sizeof(origin_list), .is_list = true};
const setting_kind kind_threads = {"COUNT", read_threads, write_count, .size = sizeof(uint64_t)};
const setting_kind kind_count = {"COUNT", read_count, write_count, .size = sizeof(uint64_t)};
const setting_kind kind_size = {"SIZE", read_size, write_size, .size = sizeof(uint64_t)};
const setting_kind kind_seconds = {"SECONDS", read_seconds, write_seconds, .size = sizeof(double)};
const setting_kind kind_isa = {"NAME", read_isa, write_isa, .size = sizeof(variate_isa)};
const setting_kind kind_log_level = {"LEVEL", read_log_level, write_log_level,
                                     .size = sizeof(log_level)};
const setting_kind kind_path = {"FILE", read_path, write_path, .size = PATH_MAX};
const setting_kind kind_log_target = {"on|FILE", read_log_target, write_log_target,
                                      .size = PATH_MAX};
