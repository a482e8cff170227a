#include "exchange/access_log.h"

#include <errno.h>
#include <fcntl.h>
#include <jansson.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "base/log.h"

static bool names_a_file(const settings *chosen)
{
    return *chosen->access_log && strcmp(chosen->access_log, SETTINGS_STANDARD_ERROR) != 0;
}

static int open_file(const char *path)
{
    const int flags = O_CREAT | O_APPEND | O_CLOEXEC | O_NONBLOCK | O_NOCTTY, mode = 0640;
    int file = open(path, O_WRONLY | flags, mode);
    if (file < 0 && errno == ENXIO) /* A named pipe whose reader is still to come. */
        file = open(path, O_RDWR | flags, mode);
    if (file < 0)
        log_say(LEVEL_ERROR, "access-log: cannot open %s: %s", path, strerror(errno));
    return file;
}

static void warn_of_loss(const char *reason)
{
    log_say(LEVEL_WARNING, "the access log is losing lines: %s", reason);
}

bool access_log_open(site *served, const settings *chosen)
{
    if (!*chosen->access_log)
        return true;
    json_object_seed(0); /* Not safe once there are workers. */
    served->access_log_file = names_a_file(chosen) ? open_file(chosen->access_log) : STDERR_FILENO;
    if (served->access_log_file < 0)
        return false;
    served->access_log = outlet_open(served->access_log_file, warn_of_loss);
    return served->access_log || log_failure("access-log: cannot start: %s", strerror(errno));
}

bool access_log_reopen(site *served, const settings *chosen)
{
    if (!names_a_file(chosen))
        return true;
    int file = open_file(chosen->access_log);
    if (file < 0)
        return false;
    dup3(file, served->access_log_file, O_CLOEXEC); /* In one step, between two of the writes. */
    close(file);
    return true;
}

static void format_time(char *text, size_t size)
{
    struct timespec now;
    struct tm date;
    clock_gettime(CLOCK_REALTIME, &now);
    size_t length = strftime(text, size, "%FT%T", gmtime_r(&now.tv_sec, &date));
    snprintf(text + length, size - length, ".%03dZ", (int)(now.tv_nsec / 1000000));
}

/* The client's own path and query are left out: they may hold anything, a misplaced token too. */
static json_t *entry_for(const exchange *ended, double seconds, bool complete)
{
    char time[48];
    format_time(time, sizeof time);
    const answer_facts *facts = ended->answer ? answer_describe(ended->answer) : NULL;
    /* clang-format off */
    return json_pack("{ss ss ss ss si sI sI sf sb ss* ss* ss*}",
        "time", time,
        "client", address_name(&ended->connection->peer).text,
        "method", head_method_name(ended->head.method),
        "route", ended->route_name ? ended->route_name : "other",
        "status", (int)ended->status,
        "values", (json_int_t)ended->values,
        "bytes", (json_int_t)ended->bytes,
        "seconds", seconds,
        "complete", complete,
        "seed", facts ? facts->seed : NULL,
        "replay", facts ? facts->replay : NULL,
        "refusal", ended->refused ? metrics_refusal_name(ended->reason) : NULL);
    /* clang-format on */
}

void access_log_write(const exchange *ended, double seconds, bool complete)
{
    if (!ended->site->access_log)
        return;
    char line[PIPE_BUF];
    json_t *entry = entry_for(ended, seconds, complete);
    size_t length = json_dumpb(entry, line, sizeof line, JSON_COMPACT | JSON_REAL_PRECISION(6));
    json_decref(entry);
    if (length > 0 && length < sizeof line) {
        line[length++] = '\n';
        outlet_put(ended->site->access_log, line, length);
    }
}
