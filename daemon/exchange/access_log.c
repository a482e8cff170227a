#include "exchange/access_log.h"

#include <errno.h>
#include <fcntl.h>
#include <jansson.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "base/log.h"

bool access_log_open(const settings *chosen, int *descriptor)
{
    const char *path = chosen->access_log;
    *descriptor = -1;
    if (!*path)
        return true;
    json_object_seed(0); /* Not safe once there are threads. */
    if (strcmp(path, SETTINGS_STANDARD_ERROR) == 0)
        *descriptor = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
    else
        *descriptor = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0640);
    return *descriptor >= 0 || log_failure("access-log: cannot open %s: %s", path, strerror(errno));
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
    static atomic_flag warned = ATOMIC_FLAG_INIT;
    int descriptor = ended->site->access_log;
    if (descriptor < 0)
        return;

    /* One write, within PIPE_BUF, so that the lines of different workers do not mix. */
    char line[4096];
    json_t *entry = entry_for(ended, seconds, complete);
    size_t length = json_dumpb(entry, line, sizeof line, JSON_COMPACT | JSON_REAL_PRECISION(6));
    json_decref(entry);
    if (length > 0 && length < sizeof line) {
        line[length++] = '\n';
        if (write(descriptor, line, length) == (ssize_t)length)
            return;
    }
    if (!atomic_flag_test_and_set(&warned))
        log_say(LEVEL_WARNING, "the access log is losing lines: %s", strerror(errno));
}
