#include "soak/mix.h"

#include <inttypes.h>
#include <pthread.h>

#include "http/common.h"

enum { CLIENTS = 8, CASES = 300, MEAN_PAUSE_MICROSECONDS = 20000 };

typedef struct sample_case {
    char target[512];
    const char *body;
    bool sized;
    uint64_t digest;
} sample_case;

typedef struct client {
    struct mix *mix;
    pthread_t thread;
    unsigned short random[3];
    wire kept_alive;
} client;

struct mix {
    const test_daemon *daemon;
    mix_totals *totals;
    atomic_bool stopping;
    char *weights;
    sample_case cases[CASES];
    client clients[CLIENTS];
};

static size_t below(unsigned short random[3], size_t count)
{
    return (size_t)nrand48(random) % count;
}

static void write_example(FILE *out, size_t index)
{
    size_t laws = 0;
    while (variate_distribution_at(laws))
        laws++;
    const variate_distribution *law = variate_distribution_at(laws ? index % laws : 0);
    fprintf(out, "/%s?", law->name);
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = variate_parameter_at(law, i)); i++)
        if (parameter->example)
            fprintf(out, "%s=%s&", parameter->name, parameter->example);
}

/* Every law at many sizes; and now and then a large body, or wide rows. */
static void make_case(mix *self, size_t index, unsigned short random[3])
{
    static const char *const formats[] = {"binary", "npy", "json", "csv"};
    sample_case *made = &self->cases[index];
    size_t format = below(random, COUNT_OF(formats)), n = (size_t)1 << below(random, 17);
    FILE *out = fmemopen(made->target, sizeof made->target, "w");
    if (index % 50 == 0) {
        fputs("/categorical?", out);
        made->body = self->weights;
    } else if (index % 50 == 1) {
        fputs("/permutation?items=1e5&", out);
        n = 3;
    } else {
        write_example(out, index);
    }
    fprintf(out, "seed=%zu&n=%zu&format=%s", index, n, formats[format]);
    fclose(out);
    made->sized = format < 2;
    made->digest = wire_digest_of(made->target, made->body);
}

static void ask_for(wire *link, const sample_case *wanted)
{
    if (wanted->body)
        wire_post(link, wanted->target, wanted->body);
    else
        wire_get(link, "%s", wanted->target);
    assert_int_equal(wire_read_head(link), 200);
}

static void check(client *self, wire *link, const sample_case *wanted)
{
    mix_totals *totals = self->mix->totals;
    if (!wire_finish(link) || link->digest != wanted->digest) {
        fprintf(stderr, "mismatch: %s\n", wanted->target);
        totals->mismatches++;
    }
    totals->checked++;
    totals->bytes += link->length;
}

static void stall_then_finish(client *self, const sample_case *wanted)
{
    wire link = wire_open_narrow(self->mix->daemon);
    ask_for(&link, wanted);
    usleep(200000);
    check(self, &link, wanted);
    wire_close(&link);
}

static void leave_then_resume(client *self, const sample_case *wanted)
{
    wire first = wire_open_narrow(self->mix->daemon), *second = &self->kept_alive;
    ask_for(&first, wanted);
    bool cut = wire_read(&first, 1 + below(self->random, 20000));
    wire_close(&first);
    self->mix->totals->abandoned += cut;
    if (!cut || !wanted->sized || wanted->body)
        return;
    char text[sizeof wanted->target + 128];
    snprintf(text, sizeof text,
             "GET %s HTTP/1.1\r\nHost: test\r\nRange: bytes=%" PRIu64 "-\r\n\r\n", wanted->target,
             first.length);
    wire_send(second, text);
    assert_int_equal(wire_read_head(second), 206);
    second->digest = first.digest;
    check(self, second, wanted);
}

static void misbehave(client *self)
{
    wire link = wire_open(self->mix->daemon);
    wire_get(&link, "/gaussian?sigma=-1");
    wire_expect(&link, 400, "sigma");
    wire_send(&link, "POST /gaussian HTTP/1.1\r\nHost: test\r\nContent-Length: 9999999\r\n\r\n");
    wire_send(&link, self->mix->weights);
    wire_close(&link);
    self->mix->totals->refused++;
}

static void *run_client(void *context)
{
    client *self = context;
    self->kept_alive = wire_open(self->mix->daemon);
    while (!self->mix->stopping) {
        const sample_case *wanted = &self->mix->cases[below(self->random, CASES)];
        size_t lot = below(self->random, 100);
        if (lot < 1) {
            misbehave(self);
        } else if (lot < 4) {
            stall_then_finish(self, wanted);
        } else if (lot < 20) {
            leave_then_resume(self, wanted);
        } else {
            ask_for(&self->kept_alive, wanted);
            check(self, &self->kept_alive, wanted);
        }
        usleep((useconds_t)below(self->random, (size_t)2 * MEAN_PAUSE_MICROSECONDS));
    }
    wire_close(&self->kept_alive);
    return NULL;
}

mix *mix_start(const test_daemon *daemon, mix_totals *totals)
{
    mix *self = calloc(1, sizeof *self);
    self->daemon = daemon;
    self->totals = totals;
    self->weights = repeated("{\"weights\":[", "1,2.5,", 50000, "1]}");
    unsigned short random[3] = {7, 8, 9};
    for (size_t i = 0; i < CASES; i++)
        make_case(self, i, random);
    for (size_t i = 0; i < CLIENTS; i++) {
        client *each = &self->clients[i];
        *each = (client){.mix = self, .random = {0, 0, (unsigned short)i}};
        assert_int_equal(pthread_create(&each->thread, NULL, run_client, each), 0);
    }
    return self;
}

void mix_stop(mix *self)
{
    self->stopping = true;
    for (size_t i = 0; i < CLIENTS; i++)
        pthread_join(self->clients[i].thread, NULL);
    free(self->weights);
    free(self);
}
