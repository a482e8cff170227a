/* The settings in force: from flags, else the environment, else a file, else their defaults. */
#ifndef SETTINGS_SETTINGS_H
#define SETTINGS_SETTINGS_H

#include <limits.h>
#include <stdio.h>

#include "base/log.h"
#include "settings/address.h"
#include "settings/origins.h"
#include "variate.h"

#define SETTINGS_DEFAULT_FILE "/etc/variated/variated.conf"

/* The value of access_log that stands for standard error. */
#define SETTINGS_STANDARD_ERROR "on"

enum { SETTINGS_COUNT = 17, SETTINGS_MAX_LISTEN = 16, SETTINGS_MAX_THREADS = 1024 };

/* In rising order of precedence. */
typedef enum settings_source {
    FROM_DEFAULT,
    FROM_FILE,
    FROM_ENVIRONMENT,
    FROM_FLAG,
} settings_source;

typedef struct address_list {
    address each[SETTINGS_MAX_LISTEN];
    size_t count;
} address_list;

/* A path that is not set is "". */
typedef struct settings {
    address_list listen;
    uint64_t threads;
    variate_isa isa;
    uint64_t max_n, max_body, max_memory, max_connections;
    double idle_timeout, request_timeout, drain_timeout, drain_delay;
    char token_file[PATH_MAX], tls_cert[PATH_MAX], tls_key[PATH_MAX];
    origin_list allow_origin;
    log_level log_level;
    char access_log[PATH_MAX];

    settings_source sources[SETTINGS_COUNT]; /* In the table's order. */
    char doubts[SETTINGS_COUNT][400]; /* Why a value may not be what its author meant, or "". */
    bool has_client_token;            /* VARIATED_TOKEN is set. */
    const char *file;                 /* The one that was read, or NULL. */
} settings;

/* Where the fault is, what was given and what is allowed. */
typedef struct settings_error {
    char text[2048];
} settings_error;

/* `flags` and `environment` end with NULL, and must outlast `out`. */
bool settings_load(settings *out, char *const *flags, char *const *environment,
                   settings_error *error);

void settings_warn_of_doubts(const settings *self);

/* Whoever sets the clients' VARIATED_TOKEN for a daemon may believe that it guards the daemon. */
static inline bool settings_token_is_astray(const settings *self)
{
    return self->has_client_token && !*self->token_file;
}

#define SETTINGS_STRAY_TOKEN                                                                       \
    "VARIATED_TOKEN is set, but only clients read it, so the daemon would be open to all; put "    \
    "the token in a file and set token-file, or unset the variable"

/* The instruction set that will be used; never VARIATE_ISA_AUTO. */
variate_isa settings_isa(const settings *self);

/* In the form of a settings file. */
void settings_print(const settings *self, FILE *out);

void settings_print_help(FILE *out);

#endif
