#include "get.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/clock.h"
#include "operands.h"
#include "request.h"
#include "text/escape.h"
#include "web/catalogue.h"

/* Large enough to hide the system calls, and small enough to stay in the L2 cache. */
enum { BUFFER_SIZE = 512 * 1024, PATH_SIZE = 256 };

typedef struct progress {
    bool wanted, shown;
    double start, next; /* In seconds. */
} progress;

/* Values that scroll past on the same terminal are progress enough. */
static progress progress_start(void)
{
    double start = clock_now();
    return (progress){.wanted = isatty(STDERR_FILENO) && !isatty(STDOUT_FILENO),
                      .start = start,
                      .next = start + 0.5};
}

static void progress_show(progress *self, const answer *body)
{
    if (!self->wanted || clock_now() < self->next)
        return;
    double done = (double)answer_values_served(body), all = (double)answer_describe(body)->values;
    double rate = done / (clock_now() - self->start);
    fprintf(stderr, "\r%3.0f%% of %.3g values, %.3g million a second, %.0f s left\033[K",
            100 * done / all, all, rate / 1e6, (all - done) / rate);
    self->shown = true;
    self->next = clock_now() + 0.2;
}

static void progress_clear(const progress *self)
{
    if (self->shown)
        fputs("\r\033[K", stderr);
}

/* Each of these three returns 0 or an errno. */
static int write_all(span bytes)
{
    while (bytes.length) {
        ssize_t written = write(STDOUT_FILENO, bytes.start, bytes.length);
        if (written >= 0)
            bytes = span_after(bytes, (size_t)written);
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = STDOUT_FILENO, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

static int write_answer(answer *body)
{
    char *buffer = aligned_alloc(64, BUFFER_SIZE);
    if (!buffer)
        return ENOMEM;
    progress meter = progress_start();
    int error = 0;
    for (span next; !error && (next = answer_next(body, buffer, BUFFER_SIZE)).length;) {
        error = write_all(next);
        progress_show(&meter, body);
    }
    progress_clear(&meter);
    free(buffer);
    return error;
}

static int write_catalogue(void)
{
    char *json = catalogue_json();
    int error = json ? write_all(span_of(json)) : ENOMEM;
    free(json);
    return error;
}

static int finish(int error)
{
    /* A network file system may report a failed write only on closing. */
    if (!error && close(dup(STDOUT_FILENO)) != 0 && errno != EINTR)
        error = errno;
    /* A reader that has had enough, as `head` does, needs no message. */
    if (error && error != EPIPE)
        fprintf(stderr, "variated: cannot write to standard output: %s\n", strerror(error));
    return error ? EXIT_FAILURE : EXIT_SUCCESS;
}

/* Drops "http://host", or a "host:port" as curl takes it. */
static span without_host(span path)
{
    span rest = path;
    bool scheme = span_take(&rest, "http://") || span_take(&rest, "https://");
    span host = span_split(&rest, '/');
    if (!(scheme || span_has(host, ':')) || !rest.length)
        return path;
    return (span){rest.start - 1, rest.length + 1};
}

int get_run(const char *target, char *const *words, const request_host *host)
{
    span whole = span_trim(span_of(target));
    request_input input = {.query = span_split(&whole, '#')};
    input.path = without_host(span_split(&input.query, '?'));
    char decoded[PATH_SIZE];
    if (input.path.length <= sizeof decoded)
        input.path = escape_decode_url(input.path, decoded);
    if (variate_same_name(request_route_name(input.path).text, "distributions"))
        return finish(write_catalogue());

    operands extra;
    problem why;
    request *checked =
        operands_read(&extra, words, &input, &why) ? request_read(&input, host, &why) : NULL;
    operands_release(&extra);
    answer *body = checked ? answer_open(checked, variate_fresh_seed(), &why) : NULL;
    request_release(checked);
    bool sound = body && answer_look_ahead(body, UINT64_MAX, &why);
    int error = 0;
    if (sound) {
        for (const char *const *note = answer_describe(body)->notes; *note; note++)
            fprintf(stderr, "variated: note: %s\n", *note);
        error = write_answer(body);
        sound = !answer_was_broken(body, &why);
    }
    answer_close(body);
    if (sound)
        return finish(error);
    fprintf(stderr, "variated: %s\n", why.detail);
    return EXIT_FAILURE;
}
