/* Gathers the settings from the file, the environment and the flags. */
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <unistd.h>

#include "settings/file.h"
#include "settings/table.h"
#include "settings/text_file.h"
#include "text/quote.h"

#define PREFIX "VARIATED_"

typedef struct pair {
    span name;
    const char *value;
} pair;

static bool is_config(span name)
{
    return span_is(name, "config");
}

/* Takes "--name value" or "--name=value" from the front of `*flags`. */
static bool take_flag(char *const **flags, pair *out, settings_error *error)
{
    const char *word = *(*flags)++;
    if (strncmp(word, "--", 2) != 0)
        return table_refuse(error, quote(span_of(word)).text,
                            "this is no command or --setting; see variated --help");
    size_t length = strcspn(word + 2, "=");
    *out = (pair){{word + 2, length}, ""};
    const setting *entry = table_find(out->name);
    if (word[2 + length] == '=')
        out->value = word + 3 + length;
    else if (**flags && strncmp(**flags, "--", 2) != 0)
        out->value = *(*flags)++;
    else if (entry && entry->kind == &kind_log_target)
        out->value = "on";
    return true;
}

static bool take_variable(const char *variable, pair *out)
{
    const char *equals = strchr(variable, '=');
    if (strncmp(variable, PREFIX, strlen(PREFIX)) != 0 || !equals)
        return false;
    const char *name = variable + strlen(PREFIX);
    *out = (pair){{name, (size_t)(equals - name)}, equals + 1};
    return span_trim(span_of(out->value)).length > 0; /* An empty one is as good as none. */
}

/* What Kubernetes and Docker set for a service called variated-something, and the clients' own. */
static bool is_meant_for_others(const char *variable)
{
    static const char *const patterns[] = {
        "*_SERVICE_HOST=*",  "*_SERVICE_PORT*",       "*_PORT=*://*",
        "*_PORT_[0-9]*_*=*", "VARIATED_URL=*",        "VARIATED_RETRY_SECONDS=*",
        "VARIATED_TOKEN=*",  "VARIATED_IN_PROCESS=*", "VARIATED_PREBUILT=*"};
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++)
        if (fnmatch(patterns[i], variable, 0) == 0)
            return true;
    return false;
}

static bool assign(settings *self, pair given, settings_source source, settings_error *error)
{
    char place[sizeof PREFIX + sizeof(quotation)];
    snprintf(place, sizeof place, "%s%s", source == FROM_FLAG ? "--" : PREFIX,
             quote(given.name).text);
    const setting *entry = table_find(given.name);
    if (!entry)
        return is_config(given.name) || table_refuse_name(given.name, place, error);
    return table_assign(self, entry, span_of(given.value), (table_origin){source, place}, error);
}

static bool choose_file(settings *self, char *const *flags, char *const *environment,
                        settings_error *error)
{
    pair given = {0};
    for (; *environment; environment++)
        if (take_variable(*environment, &given) && is_config(given.name))
            self->file = given.value;
    while (*flags) {
        if (!take_flag(&flags, &given, error))
            return false;
        if (is_config(given.name))
            self->file = given.value;
    }
    if (!self->file && (access(SETTINGS_DEFAULT_FILE, F_OK) == 0 || errno != ENOENT))
        self->file = SETTINGS_DEFAULT_FILE;
    return !self->file || *self->file || table_refuse(error, "--config", "a file must follow");
}

static bool apply_file(settings *self, settings_error *error)
{
    const char *fault;
    char *text = text_file_read(self->file, &fault);
    if (!text)
        return table_refuse(error, self->file, "cannot read the settings: %s", fault);
    bool applied = file_apply(self, self->file, span_of(text), error);
    free(text);
    return applied;
}

bool settings_load(settings *out, char *const *flags, char *const *environment,
                   settings_error *error)
{
    table_set_defaults(out);
    out->has_client_token = false;
    if (!choose_file(out, flags, environment, error) || (out->file && !apply_file(out, error)))
        return false;
    pair given = {0};
    for (; *environment; environment++) {
        if (!take_variable(*environment, &given))
            continue;
        out->has_client_token |= span_is(given.name, "token");
        if (!is_meant_for_others(*environment) && !assign(out, given, FROM_ENVIRONMENT, error))
            return false;
    }
    while (*flags)
        if (!take_flag(&flags, &given, error) || !assign(out, given, FROM_FLAG, error))
            return false;
    if (!*out->tls_cert != !*out->tls_key)
        return table_refuse(error, *out->tls_cert ? "tls-cert" : "tls-key",
                            "TLS needs both tls-cert and tls-key");
    return true;
}
