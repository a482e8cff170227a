#include "settings/table.h"

#include <stdarg.h>

#include "text/number.h"
#include "text/quote.h"

#define AT(member) offsetof(settings, member)
#define A_TIMEOUT "a number of seconds from 0.1 to 1e7", 0.1, 1e7
#define A_WAIT "a number of seconds from 0 to 1e7", 0, 1e7
#define A_FILE "the path of a file, or none", 0, 0

static const setting table[] = {
    {"listen", &kind_addresses, AT(listen), "127.0.0.1:8080", "Where to listen; may be repeated",
     "HOST:PORT, [IPv6]:PORT or unix:PATH", 0, 0},
    {"threads", &kind_threads, AT(threads), "auto", "Cores to use; auto is the CPUs it may use",
     "auto, or a whole number from 1 to 1024", 1, SETTINGS_MAX_THREADS},
    {"isa", &kind_isa, AT(isa), "auto", "Instruction set: portable, avx2 or avx512",
     "auto, portable, avx2 or avx512", 0, 0},
    {"max-n", &kind_count, AT(max_n), "1e11", "Most values in one answer",
     "a whole number from 1 to 2^53", 1, 0x1p53},
    {"max-body", &kind_size, AT(max_body), "64M", "Longest request body",
     "a size from 0 to 1T, such as 65536, 512K or 64M", 0, 0x1p40},
    {"max-memory", &kind_size, AT(max_memory), "1G", "Memory for all bodies, tables and wide rows",
     "a size from 0 to 1024T, such as 512M or 4G", 0, 0x1p50},
    {"max-connections", &kind_count, AT(max_connections), "10000", "Most open connections",
     "a whole number from 1 to 1e7", 1, 1e7},
    {"idle-timeout", &kind_seconds, AT(idle_timeout), "60", "Longest time without traffic",
     A_TIMEOUT},
    {"request-timeout", &kind_seconds, AT(request_timeout), "10",
     "Time for a request's head to arrive", A_TIMEOUT},
    {"drain-timeout", &kind_seconds, AT(drain_timeout), "25",
     "Time for answers to finish at shutdown", A_WAIT},
    {"drain-delay", &kind_seconds, AT(drain_delay), "0", "Time to go on serving after SIGTERM",
     A_WAIT},
    {"token-file", &kind_path, AT(token_file), "none", "Require the bearer token in this file",
     A_FILE},
    {"tls-cert", &kind_path, AT(tls_cert), "none", "Serve HTTPS with this PEM certificate", A_FILE},
    {"tls-key", &kind_path, AT(tls_key), "none", "The certificate's PEM key", A_FILE},
    {"allow-origin", &kind_origins, AT(allow_origin), "none",
     "Let web pages from there use it; may be repeated",
     "none, * or origins such as https://example.org or http://localhost:3000", 0, 0},
    {"log-level", &kind_log_level, AT(log_level), "info", "error, warning, info or debug",
     "error, warning, info or debug", 0, 0},
    {"access-log", &kind_log_target, AT(access_log), "off", "Log each request as a line of JSON",
     "off, on (for standard error), or a path with a '/' or '.' in it", 0, 0},
};

_Static_assert(sizeof table / sizeof *table == SETTINGS_COUNT, "SETTINGS_COUNT is out of date");

static void *value_of(settings *self, const setting *entry)
{
    return (char *)self + entry->offset;
}

void table_set_defaults(settings *out)
{
    memset(out, 0, sizeof *out);
    for (const setting *entry = table; entry < table + SETTINGS_COUNT; entry++)
        entry->kind->read(entry, span_of(entry->fallback), value_of(out, entry));
}

const setting *table_find(span name)
{
    names_word word = names_word_of(name);
    for (const setting *entry = table; entry < table + SETTINGS_COUNT; entry++)
        if (variate_same_name(word.text, entry->name))
            return entry;
    return NULL;
}

bool table_refuse(settings_error *error, const char *place, const char *format, ...)
{
    size_t length = (size_t)snprintf(error->text, sizeof error->text, "%.1000s: ", place);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text + length, sizeof error->text - length, format, arguments);
    va_end(arguments);
    return false;
}

bool table_refuse_name(span name, const char *place, settings_error *error)
{
    names_word word = names_word_of(name);
    names_search search = {.sent = word.text};
    for (const setting *entry = table; entry < table + SETTINGS_COUNT; entry++)
        names_offer(&search, entry->name, NULL);
    return table_refuse(error, place, "there is no setting '%s'%s; the settings are %s",
                        quote(name).text, names_suggest(&search, "").text, search.offered);
}

void table_doubt(settings *self, const setting *entry, const char *place, span text,
                 const char *why)
{
    snprintf(self->doubts[entry - table], sizeof *self->doubts, "%.120s: %s '%s' %s", place,
             entry->name, quote(text).text, why);
}

void settings_warn_of_doubts(const settings *self)
{
    for (size_t i = 0; i < SETTINGS_COUNT; i++)
        if (*self->doubts[i])
            log_say(LEVEL_WARNING, "%s", self->doubts[i]);
}

static void check_for_grouping(settings *self, const setting *entry, const char *place, span text)
{
    *self->doubts[entry - table] = '\0';
    if (entry->most > 0 && number_may_be_grouped(span_trim(kinds_without_unit(text))))
        table_doubt(self, entry, place, text,
                    "is read with a decimal point; for thousands, leave the point out");
}

bool table_assign(settings *self, const setting *entry, span text, table_origin origin,
                  settings_error *error)
{
    /* An unset shell variable must not turn the token off. */
    text = span_trim(text);
    if (text.length == 0)
        return table_refuse(error, origin.place, "%s has no value; it must be %s", entry->name,
                            entry->allowed);

    settings_source *source = &self->sources[entry - table];
    void *value = value_of(self, entry);
    bool is_list = entry->kind->is_list, repeated = *source == origin.source;
    char before[PATH_MAX];
    if (!is_list)
        memcpy(before, value, entry->kind->size);
    if (!is_list || !repeated)
        memset(value, 0, entry->kind->size);
    *source = origin.source;

    const char *fault = entry->kind->read(entry, text, value);
    if (fault)
        return table_refuse(error, origin.place, "%s '%s' %s; it must be %s", entry->name,
                            quote(text).text, *fault ? fault : "is not allowed", entry->allowed);
    /* A later flag wins, as scripts expect; in a file, two values are a mistake. */
    if (repeated && origin.source == FROM_FILE && !is_list &&
        memcmp(before, value, entry->kind->size) != 0)
        return table_refuse(error, origin.place, "%s was set to another value on an earlier line",
                            entry->name);
    check_for_grouping(self, entry, origin.place, text);
    return true;
}

variate_isa settings_isa(const settings *self)
{
    return self->isa == VARIATE_ISA_AUTO ? variate_isa_best() : self->isa;
}

void settings_print(const settings *self, FILE *out)
{
    static const char *const notes[] = {"", "  # from the file", "  # from the environment",
                                        "  # from a flag"};
    for (const setting *entry = table; entry < table + SETTINGS_COUNT; entry++) {
        fprintf(out, "%s = ", entry->name);
        entry->kind->write((const char *)self + entry->offset, out);
        fprintf(out, "%s\n", notes[self->sources[entry - table]]);
    }
}

void settings_print_help(FILE *out)
{
    for (const setting *entry = table; entry < table + SETTINGS_COUNT; entry++)
        fprintf(out, "  --%s %-*s %s [%s]\n", entry->name, 23 - (int)strlen(entry->name),
                entry->kind->placeholder, entry->summary, entry->fallback);
}
