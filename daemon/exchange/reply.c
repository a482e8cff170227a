#include "exchange/reply.h"

#include <inttypes.h>
#include <stdio.h>

#include "net/departure.h"
#include "request.h"

#define ALLOW_ORIGIN "Access-Control-Allow-Origin"
#define EXPOSE_HEADERS "Access-Control-Expose-Headers"
#define EXPOSED                                                                                    \
    "Variate-Seed, Variate-Note, ETag, Content-Location, Content-Range, Accept-Ranges, "           \
    "Retry-After, WWW-Authenticate, *"

void reply_header(reply *out, const char *name, const char *value)
{
    if (value && out->response && MHD_add_response_header(out->response, name, value) != MHD_YES) {
        MHD_destroy_response(out->response);
        out->response = NULL;
    }
}

/* Once any origin is allowed, every answer depends on Origin, and a cache must know it. */
static const char *vary_of(const exchange *current, bool by_accept)
{
    if (current->service->settings->allow_origin.count == 0)
        return by_accept ? "Accept" : NULL;
    return by_accept ? "Accept, Origin" : "Origin";
}

static void note_answer(exchange *current, unsigned status, size_t bytes)
{
    current->status = status;
    if (current->head.method != METHOD_HEAD)
        exchange_count(current, bytes, current->values);
}

static bool queue(exchange *current, reply out, unsigned status, size_t bytes)
{
    connection *client = current->connection;
    reply_header(&out, MHD_HTTP_HEADER_VARY, vary_of(current, out.by_accept));
    reply_header(&out, ALLOW_ORIGIN, current->allowed_origin);
    reply_header(&out, EXPOSE_HEADERS, current->allowed_origin ? EXPOSED : NULL);
    if (client->surplus || current->service->phase != SERVICE_READY)
        reply_header(&out, MHD_HTTP_HEADER_CONNECTION, "close");
    if (!out.response)
        return false;
    bool queued = MHD_queue_response(client->handle, status, out.response) == MHD_YES;
    MHD_destroy_response(out.response);
    if (queued) {
        note_answer(current, status, bytes);
        current->stage = EXCHANGE_ANSWERING;
        connection_expect(client, EXPECT_READING);
        if (!departure_begin_answer(client, status))
            connection_reset(client);
    }
    return queued;
}

bool reply_send(exchange *current, reply out, unsigned status, size_t bytes)
{
    return queue(current, out, status, bytes) || reply_no_memory(current);
}

const char *reply_allowed_methods(const exchange *current)
{
    return current->page ? "GET, HEAD" : "GET, HEAD, POST";
}

typedef struct header {
    const char *name;
    char value[48];
} header;

/* The header that HTTP asks for beside the status of a refusal; its name is NULL if none. */
static header companion_header(const exchange *current)
{
    header made = {0};
    switch (current->problem.status) {
    case MHD_HTTP_UNAUTHORIZED:
        return (header){MHD_HTTP_HEADER_WWW_AUTHENTICATE, "Bearer realm=\"variated\""};
    case MHD_HTTP_SERVICE_UNAVAILABLE:
        return (header){MHD_HTTP_HEADER_RETRY_AFTER, "1"};
    case MHD_HTTP_METHOD_NOT_ALLOWED:
        made.name = MHD_HTTP_HEADER_ALLOW;
        snprintf(made.value, sizeof made.value, "%s", reply_allowed_methods(current));
        return made;
    case MHD_HTTP_RANGE_NOT_SATISFIABLE:
        made.name = MHD_HTTP_HEADER_CONTENT_RANGE;
        snprintf(made.value, sizeof made.value, "bytes */%" PRIu64,
                 answer_describe(current->answer)->length);
        return made;
    default:
        return made;
    }
}

/* A refusal, whichever way it is sent. */
typedef struct refusal {
    header headers[5]; /* Ended by a NULL name. */
    size_t length;
    char body[REFUSAL_SIZE];
} refusal;

static void compose(refusal *out, const exchange *current)
{
    const header headers[sizeof out->headers / sizeof(header)] = {
        {MHD_HTTP_HEADER_CONTENT_TYPE, REFUSAL_CONTENT_TYPE},
        {MHD_HTTP_HEADER_X_CONTENT_TYPE_OPTIONS, "nosniff"},
        {MHD_HTTP_HEADER_CACHE_CONTROL, "no-store"},
        companion_header(current),
    };
    memcpy(out->headers, headers, sizeof headers);
    out->length = refusal_json(&current->problem, out->body);
}

bool reply_refusal(exchange *current)
{
    refusal made;
    compose(&made, current);
    reply out = reply_around(
        MHD_create_response_from_buffer(made.length, made.body, MHD_RESPMEM_MUST_COPY));
    for (const header *each = made.headers; each->name; each++)
        reply_header(&out, each->name, each->value);
    if (queue(current, out, current->problem.status, made.length))
        return true;
    reply_in_mid_request(current); /* Which needs no memory. */
    return false;
}

bool reply_no_memory(exchange *current)
{
    problem_no_memory(&current->problem);
    exchange_refuse(current, REFUSED_MEMORY);
    return reply_refusal(current);
}

static char *put_header(char *out, const char *name, const char *value)
{
    return put(put(put(put(out, name), ": "), value), "\r\n");
}

/* libmicrohttpd takes no answer between a request's head and its end, so we write our own. */
void reply_in_mid_request(exchange *current)
{
    refusal made;
    compose(&made, current);
    unsigned status = current->problem.status;
    char text[sizeof made + ORIGIN_SIZE + sizeof EXPOSED + 512];
    char *end = text + snprintf(text, sizeof text,
                                "HTTP/1.1 %u %s\r\nConnection: close\r\nContent-Length: %zu\r\n",
                                status, MHD_get_reason_phrase_for(status), made.length);
    for (const header *each = made.headers; each->name; each++)
        end = put_header(end, each->name, each->value);
    if (current->allowed_origin)
        end = put_header(put_header(end, ALLOW_ORIGIN, current->allowed_origin), EXPOSE_HEADERS,
                         EXPOSED);
    end =
        mempcpy(put(end, "\r\n"), made.body, current->head.method == METHOD_HEAD ? 0 : made.length);
    connection_send_last(current->connection, text, (size_t)(end - text));
    note_answer(current, status, made.length);
    current->stage = EXCHANGE_CUT_SHORT;
}
