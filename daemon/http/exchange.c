#include "http/exchange.h"

#include "clock.h"
#include "http/access_log.h"
#include "http/connection.h"
#include "http/reply.h"
#include "http/sample.h"

enum { SHORT_UPLOAD = 64 * 1024 };

static exchange *open_exchange(connection *client)
{
    exchange *current = &client->exchange;
    memset(current, 0, offsetof(exchange, request));
    current->connection = client;
    current->service = client->worker->service;
    current->metrics = client->worker->metrics;
    current->route = metrics_route_named(current->metrics, NULL);
    current->stage = EXCHANGE_HEAD;
    current->began = clock_now();
    budget_open(&current->account, &current->service->budget);
    return current;
}

static void close_exchange(exchange *current, bool completed)
{
    bool broken = !completed && current->stage == EXCHANGE_ANSWERING;
    stream_end(current, broken);
    if (current->status) {
        double seconds = clock_now() - current->began;
        metrics_count_request(current->metrics, current->route, current->status, seconds);
        metrics_add(&current->metrics->answers_broken, broken);
        if (current->refused)
            metrics_add(&current->metrics->refusals[current->reason], 1);
        access_log_write(current, seconds, !broken);
    }
    sample_release(current);
    upload_release(current);
    head_release(&current->head);
    current->stage = EXCHANGE_NONE;
}

void exchange_refuse(exchange *current, metrics_refusal reason)
{
    current->refused = true;
    current->reason = reason;
}

void exchange_refuse_draining(exchange *current)
{
    problem_set(&current->problem, MHD_HTTP_SERVICE_UNAVAILABLE, NULL,
                "this server is shutting down; ask again, or ask another replica");
    exchange_refuse(current, REFUSED_DRAINING);
}

void exchange_count(exchange *current, uint64_t bytes, uint64_t values_so_far)
{
    metrics_add(&current->route->bytes, bytes);
    metrics_add(&current->route->values, values_so_far - current->values);
    current->bytes += bytes;
    current->values = values_so_far;
}

/* Leaves a 404 in the exchange's problem if there is no such route. */
static void find_route(exchange *current)
{
    current->page = pages_find(current->head.path, current->head.accept);
    if (current->page) {
        current->route_name = current->page->name;
    } else {
        const variate_distribution *law = request_route(current->head.path, &current->problem);
        current->route_name = law ? law->name : NULL;
    }
    current->route = metrics_route_named(current->metrics, current->route_name);
}

static bool has_room(exchange *current)
{
    if (current->page && current->page->for_operators)
        return true;
    if (connection_came_too_late(current->connection, current->began)) {
        exchange_refuse_draining(current);
    } else if (current->connection->surplus) {
        problem_set(&current->problem, MHD_HTTP_SERVICE_UNAVAILABLE, NULL,
                    "this server has reached its limit of %u connections (max-connections)",
                    current->service->max_connections);
        exchange_refuse(current, REFUSED_CONNECTIONS);
    }
    return !current->refused;
}

static bool is_authorized(exchange *current)
{
    span authorization = current->head.authorization;
    if ((current->page && current->page->no_token) ||
        credentials_admit(&current->service->credentials, authorization))
        return true;
    exchange_refuse(current, REFUSED_TOKEN);
    return problem_set(&current->problem, MHD_HTTP_UNAUTHORIZED, NULL,
                       "%s; send the header \"Authorization: Bearer TOKEN\"",
                       authorization.start ? "the token is wrong" : "a token is required");
}

static bool is_served(exchange *current, const char *method)
{
    head_method known = current->head.method;
    if (current->route_name && known != METHOD_OTHER && !(current->page && known == METHOD_POST))
        return true;
    if (current->route_name)
        problem_set(&current->problem, MHD_HTTP_METHOD_NOT_ALLOWED, NULL,
                    "the method %s is not allowed here; use one of %s",
                    problem_quote(span_of(method)).text, reply_allowed_methods(current));
    exchange_refuse(current, REFUSED_INVALID);
    return false;
}

/*
 * An answer queued before the request has ended closes the connection. That suits a client that
 * waits for leave to send its body. For others, a refusal waits for a short body, but no long one.
 */
static bool refuse_at_head(exchange *current)
{
    if (current->head.expects_continue)
        return reply_refusal(current);
    if (current->head.chunked || current->head.content_length > SHORT_UPLOAD ||
        current->reason == REFUSED_BODY)
        reply_in_mid_request(current);
    return true;
}

static bool take_head(exchange *current, const char *method, const char *version)
{
    if (!current->head.target)
        return reply_no_memory(current);
    if (!head_read(&current->head, current->connection->handle, method, version,
                   &current->problem)) {
        exchange_refuse(current, REFUSED_INVALID);
        return reply_refusal(current);
    }
    current->stage = EXCHANGE_BODY;
    connection_expect(current->connection, EXPECT_BODY);
    find_route(current);

    return (has_room(current) && is_authorized(current) && is_served(current, method) &&
            upload_begin(current)) ||
           refuse_at_head(current);
}

static void take_body(exchange *current, const char *data, size_t size)
{
    if (current->refused)
        return;
    if (upload_add(current, data, size))
        connection_credit_body(current->connection, size);
    else
        reply_in_mid_request(current);
}

static bool answer_request(exchange *current)
{
    if (current->stage == EXCHANGE_CUT_SHORT)
        return false;
    if (current->refused)
        return reply_refusal(current);
    return current->page ? pages_reply(current) : sample_reply(current);
}

void *exchange_begin(void *unused, const char *target, struct MHD_Connection *handle)
{
    (void)unused;
    connection *client = connection_of(handle);
    exchange *current = open_exchange(client);
    head_take_target(&current->head, target ? target : "");
    client->requests++;
    connection_expect(client, EXPECT_HEAD);
    return current;
}

enum MHD_Result exchange_continue(void *unused, struct MHD_Connection *handle, const char *path,
                                  const char *method, const char *version, const char *data,
                                  size_t *size, void **context)
{
    (void)unused, (void)handle, (void)path;
    exchange *current = *context;
    bool keep = true;
    if (current->stage == EXCHANGE_HEAD)
        keep = take_head(current, method, version);
    else if (*size > 0)
        take_body(current, data, *size);
    else
        keep = answer_request(current);
    *size = 0;
    return keep ? MHD_YES : MHD_NO;
}

void exchange_end(void *unused, struct MHD_Connection *handle, void **context,
                  enum MHD_RequestTerminationCode code)
{
    (void)unused, (void)handle;
    exchange *current = *context;
    if (!current)
        return;
    *context = NULL;
    close_exchange(current, code == MHD_REQUEST_TERMINATED_COMPLETED_OK);
    connection_expect(current->connection, EXPECT_REQUEST);
}

void exchange_time_out(connection *client)
{
    bool begun = client->exchange.stage != EXCHANGE_NONE;
    exchange *current = begun ? &client->exchange : open_exchange(client);
    if (!current->refused) {
        problem_set(&current->problem, MHD_HTTP_REQUEST_TIMEOUT, NULL,
                    "the request came too slowly; its head must arrive within %g s "
                    "(request-timeout), and its body at %d bytes a second or more",
                    current->service->settings->request_timeout, CONNECTION_BODY_RATE);
        exchange_refuse(current, REFUSED_TIMEOUT);
    }
    if (current->stage != EXCHANGE_CUT_SHORT)
        reply_in_mid_request(current);
    if (!begun)
        close_exchange(current, true);
}
