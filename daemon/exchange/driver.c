#include "exchange/driver.h"

#include "base/clock.h"
#include "exchange/access_log.h"
#include "exchange/pages.h"
#include "exchange/preflight.h"
#include "exchange/reply.h"
#include "exchange/sample.h"
#include "exchange/stream.h"
#include "exchange/upload.h"
#include "request.h"

enum { SHORT_UPLOAD = 64 * 1024 };

static exchange *open_exchange(site *served, connection *client)
{
    exchange *current = exchange_on(client);
    memset(current, 0, offsetof(exchange, problem));
    current->connection = client;
    current->site = served;
    current->service = client->loop->service;
    current->metrics = client->loop->metrics;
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
    metrics_add(&current->metrics->answers_broken, broken || current->connection->abandoned);
    if (current->status) {
        double seconds = clock_now() - current->began;
        metrics_count_request(current->metrics, current->route, current->status, seconds);
        if (current->refused)
            metrics_add(&current->metrics->refusals[current->reason], 1);
        access_log_write(current, seconds, !broken);
    }
    sample_release(current);
    upload_release(current);
    head_release(&current->head);
    current->stage = EXCHANGE_NONE;
}

/* Leaves a 404 in the exchange's problem if there is no such route. */
static void find_route(exchange *current)
{
    current->page = pages_find(current->head.path, current->head.accept.text);
    current->route_name =
        current->page ? current->page->name : request_route(current->head.path, &current->problem);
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
                    "the method %s is not allowed here; use one of %s", quote(span_of(method)).text,
                    reply_allowed_methods(current));
    exchange_refuse(current, REFUSED_INVALID);
    return false;
}

/* A browser sends no token with a preflight, and shows the page no refusal of one. */
static bool is_admitted(exchange *current, const char *method)
{
    if (current->head.method == METHOD_PREFLIGHT)
        return preflight_admit(current);
    return has_room(current) && is_authorized(current) && is_served(current, method);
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
    bool sound =
        head_read(&current->head, current->connection->handle, method, version, &current->problem);
    current->allowed_origin =
        origins_find(&current->service->settings->allow_origin, current->head.origin);
    if (!sound) {
        exchange_refuse_request(current);
        return reply_refusal(current);
    }
    current->stage = EXCHANGE_BODY;
    connection_expect(current->connection, EXPECT_BODY);
    find_route(current);

    return (is_admitted(current, method) && upload_begin(current)) || refuse_at_head(current);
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
    if (current->stage == EXCHANGE_CUT_SHORT || current->connection->abandoned)
        return false;
    if (current->refused)
        return reply_refusal(current);
    if (current->head.method == METHOD_PREFLIGHT)
        return preflight_reply(current);
    return current->page ? pages_reply(current) : sample_reply(current);
}

void *driver_begin(void *served, const char *target, struct MHD_Connection *handle)
{
    connection *client = connection_of(handle);
    exchange *current = open_exchange(served, client);
    head_take_target(&current->head, target ? target : "");
    connection_begin_request(client);
    return current;
}

enum MHD_Result driver_continue(void *unused, struct MHD_Connection *handle, const char *path,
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

void driver_end(void *unused, struct MHD_Connection *handle, void **context,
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

void driver_time_out(void *served, connection *client)
{
    bool begun = exchange_on(client)->stage != EXCHANGE_NONE;
    exchange *current = begun ? exchange_on(client) : open_exchange(served, client);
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
