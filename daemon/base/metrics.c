#include "base/metrics.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/outlet.h"

/* The last stands for any other. */
static const unsigned statuses[METRICS_STATUSES] = {200, 204, 206, 304, 400, 401, 404, 405, 408,
                                                    412, 413, 414, 415, 416, 431, 503, 500};

/* In seconds. The last bucket has no bound. */
static const double bounds[METRICS_BUCKETS - 1] = {1e-4,  2.5e-4, 5e-4, 1e-3, 2.5e-3, 5e-3, 0.01,
                                                   0.025, 0.1,    0.25, 1,    10,     60,   600};

static const char *const reasons[REFUSAL_REASONS] = {
    [REFUSED_INVALID] = "invalid",
    [REFUSED_TOKEN] = "token",
    [REFUSED_BODY] = "max-body",
    [REFUSED_MEMORY] = "max-memory",
    [REFUSED_CONNECTIONS] = "max-connections",
    [REFUSED_TIMEOUT] = "request-timeout",
    [REFUSED_DRAINING] = "draining",
};

const char *metrics_refusal_name(metrics_refusal reason)
{
    return reasons[reason];
}

/* Names are constants, so their addresses tell them apart. Entry 0 takes what has no place. */
metrics_route *metrics_route_named(metrics *own, const char *name)
{
    for (size_t i = 1; name && i < METRICS_ROUTES; i++) {
        metrics_route *route = &own->routes[i];
        const char *taken = route->name;
        if (!taken)
            route->name = name;
        if (!taken || taken == name)
            return route;
    }
    return &own->routes[0];
}

void metrics_count_request(metrics *own, metrics_route *route, unsigned status, double seconds)
{
    size_t column = 0, bucket = 0;
    while (column < METRICS_STATUSES - 1 && statuses[column] != status)
        column++;
    while (bucket < METRICS_BUCKETS - 1 && seconds > bounds[bucket])
        bucket++;
    metrics_add(&route->requests[column], 1);
    metrics_add(&own->durations[bucket], 1);
    metrics_add(&own->nanoseconds, (uint64_t)(seconds * 1e9));
}

static void add_counters(metrics_counter *sum, const metrics_counter *part, size_t count)
{
    for (size_t i = 0; i < count; i++)
        metrics_add(&sum[i], part[i]);
}

static void add_worker(metrics *sum, const metrics *part)
{
    for (size_t i = 0; i < METRICS_ROUTES; i++) {
        const metrics_route *from = &part->routes[i];
        const char *name = from->name;
        if (i > 0 && !name)
            break;
        metrics_route *to = metrics_route_named(sum, name);
        add_counters(to->requests, from->requests, METRICS_STATUSES);
        metrics_add(&to->values, from->values);
        metrics_add(&to->bytes, from->bytes);
    }
    add_counters(sum->refusals, part->refusals, REFUSAL_REASONS);
    add_counters(sum->durations, part->durations, METRICS_BUCKETS);
    metrics_add(&sum->nanoseconds, part->nanoseconds);
    metrics_add(&sum->answers_broken, part->answers_broken);
}

static void introduce(FILE *out, const char *name, const char *type, const char *help)
{
    fprintf(out, "# HELP variated_%s %s\n# TYPE variated_%s %s\n", name, help, name, type);
}

static void write_one(FILE *out, const char *name, const char *type, const char *help,
                      uint64_t value)
{
    introduce(out, name, type, help);
    fprintf(out, "variated_%s %" PRIu64 "\n", name, value);
}

static const char *label_of(const metrics_route *route)
{
    const char *name = route->name;
    return name ? name : "other";
}

static void write_for_route(FILE *out, const char *name, const metrics_route *route, uint64_t value)
{
    if (value > 0)
        fprintf(out, "variated_%s{route=\"%s\"} %" PRIu64 "\n", name, label_of(route), value);
}

static void write_routes(FILE *out, const metrics *sum)
{
    const metrics_route *end = sum->routes + METRICS_ROUTES;
    introduce(out, "requests_total", "counter", "Requests answered.");
    for (const metrics_route *route = sum->routes; route < end; route++)
        for (size_t i = 0; i < METRICS_STATUSES; i++)
            if (route->requests[i] > 0)
                fprintf(out, "variated_requests_total{route=\"%s\",status=\"%u\"} %" PRIu64 "\n",
                        label_of(route), statuses[i], (uint64_t)route->requests[i]);

    introduce(out, "values_total", "counter", "Values generated for answers.");
    for (const metrics_route *route = sum->routes; route < end; route++)
        write_for_route(out, "values_total", route, route->values);
    introduce(out, "response_bytes_total", "counter", "Body bytes made ready to send.");
    for (const metrics_route *route = sum->routes; route < end; route++)
        write_for_route(out, "response_bytes_total", route, route->bytes);
}

static void write_durations(FILE *out, const metrics *sum)
{
    const char *name = "request_duration_seconds";
    introduce(out, name, "histogram", "Time from the request line to the answer's last byte.");
    uint64_t count = 0;
    for (size_t i = 0; i < METRICS_BUCKETS; i++) {
        char bound[16] = "+Inf";
        if (i < METRICS_BUCKETS - 1)
            snprintf(bound, sizeof bound, "%g", bounds[i]);
        count += sum->durations[i];
        fprintf(out, "variated_%s_bucket{le=\"%s\"} %" PRIu64 "\n", name, bound, count);
    }
    fprintf(out, "variated_%s_sum %.9f\n", name, (double)sum->nanoseconds * 1e-9);
    fprintf(out, "variated_%s_count %" PRIu64 "\n", name, count);
}

static void write_failures(FILE *out, const metrics *sum)
{
    introduce(out, "refusals_total", "counter", "Requests refused.");
    for (size_t i = 0; i < REFUSAL_REASONS; i++)
        fprintf(out, "variated_refusals_total{reason=\"%s\"} %" PRIu64 "\n", reasons[i],
                (uint64_t)sum->refusals[i]);
    write_one(out, "broken_answers_total", "counter", "Answers that ended before their last byte.",
              sum->answers_broken);
    write_one(out, "dropped_log_lines_total", "counter", "Lines that a log did not take.",
              outlet_lines_dropped());
}

static void write_streams(FILE *out, const metrics *workers, size_t count)
{
    introduce(out, "streams", "gauge", "Long answers under way.");
    for (size_t i = 0; i < count; i++) {
        uint64_t ended = workers[i].streams_ended; /* First, so that it cannot pass the other. */
        fprintf(out, "variated_streams{worker=\"%zu\"} %" PRIu64 "\n", i,
                workers[i].streams_begun - ended);
    }
}

static void write_gauges(FILE *out, const metrics_gauges *gauges)
{
    introduce(out, "build_info", "gauge", "The version, and the instruction set in use.");
    fprintf(out, "variated_build_info{version=\"%s\",isa=\"%s\"} 1\n", variate_version(),
            gauges->isa);
    write_one(out, "start_time_seconds", "gauge", "When it started, since the Unix epoch.",
              (uint64_t)gauges->start_time);
    write_one(out, "ready", "gauge", "1, or 0 while draining.", gauges->ready);
    write_one(out, "connections", "gauge", "Open connections.", gauges->connections);
    write_one(out, "max_connections", "gauge", "The limit on them.", gauges->max_connections);
    write_one(out, "memory_bytes", "gauge", "Memory charged to max-memory.", gauges->budget->used);
    write_one(out, "max_memory_bytes", "gauge", "The limit on it.", gauges->budget->limit);
}

char *metrics_text(const metrics *workers, size_t count, const metrics_gauges *gauges)
{
    metrics sum;
    memset(&sum, 0, sizeof sum);
    for (size_t i = 0; i < count; i++)
        add_worker(&sum, &workers[i]);

    char *text = NULL;
    size_t length;
    FILE *out = open_memstream(&text, &length);
    if (!out)
        return NULL;
    write_gauges(out, gauges);
    write_routes(out, &sum);
    write_durations(out, &sum);
    write_failures(out, &sum);
    write_streams(out, workers, count);
    bool failed = ferror(out);
    if (fclose(out) == 0 && !failed)
        return text;
    free(text);
    return NULL;
}
