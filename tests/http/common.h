/* What the tests of the server share. */
#ifndef TESTS_HTTP_COMMON_H
#define TESTS_HTTP_COMMON_H

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/expect.h"
#include "support/http.h"
#include "support/scratch.h"
#include "support/wire.h"

/* No test reads these to their end. */
#define ENDLESS_BINARY "/gaussian?n=1e11&format=binary"
#define ENDLESS_JSON "/gaussian?n=1e11"

/* Well above what the kernel's buffers can hold for a narrow reader. */
#define LONG_BINARY "/gaussian?seed=5&n=2e6&format=binary"
#define LONG_JSON "/gaussian?seed=5&n=8e5"

static inline void expect_text(const char *text, const char *part)
{
    if (!text || !strstr(text, part))
        fail_msg("\"%s\" is not in:\n%.3000s", part, text ? text : "(nothing)");
}

static inline void expect_header(const http_reply *reply, const char *name, const char *value)
{
    const char *got = http_header(reply, name);
    if (got && value ? strcmp(got, value) != 0 : got != value)
        fail_msg("%s is %s, not %s", name, got ? got : "absent", value ? value : "absent");
}

/* Frees the reply. */
static inline void expect_reply(http_reply reply, long status, const char *text)
{
    http_expect(&reply, status);
    expect_text(reply.body, text);
    http_free(&reply);
}

static inline void expect_serving(const test_daemon *daemon)
{
    wire client = wire_open(daemon);
    wire_get(&client, "/gaussian");
    wire_expect(&client, 200, "\"values\":[");
    wire_close(&client);
}

/* Asks for `target` and reads only the head. */
static inline wire begin_answer(const test_daemon *daemon, const char *target)
{
    wire client = wire_open_narrow(daemon);
    wire_get(&client, "%s", target);
    assert_int_equal(wire_read_head(&client), 200);
    return client;
}

/* `start`, then `entry` `count` times, then `end`. The caller frees it. */
static inline char *repeated(const char *start, const char *entry, size_t count, const char *end)
{
    char *text = malloc(strlen(start) + strlen(entry) * count + strlen(end) + 1);
    assert_non_null(text);
    char *at = stpcpy(text, start);
    for (size_t i = 0; i < count; i++)
        at = stpcpy(at, entry);
    stpcpy(at, end);
    return text;
}

/* A body for /multivariate-gaussian that takes long to set up. The caller frees it. */
static inline char *large_covariance(void)
{
    const size_t size = 1024;
    char *body = repeated("cov=", "1,", size * size - 1, "1");
    for (size_t i = 0; i < size; i++) {
        body[4 + 2 * (i * size + i)] = '2';
        if (i > 0)
            body[3 + 2 * i * size] = ';';
    }
    return body;
}

/* Until SIGCONT, events pile up, and then all are there at the same instant. */
static inline void hold_still(const test_daemon *daemon)
{
    int status;
    kill(daemon->pid, SIGSTOP);
    assert_int_equal(waitpid(daemon->pid, &status, WUNTRACED), daemon->pid);
}

/* Runs a command, and fails unless it ends with this status, having said `text`. */
static inline void expect_run(const char *const *words, int status, const char *text)
{
    char *output;
    int got = daemon_run(words, NULL, &output);
    expect_text(output, text);
    free(output);
    assert_int_equal(got, status);
}

#endif
