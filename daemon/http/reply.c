#include "http/reply.h"

#include <inttypes.h>
#include <stdio.h>

#include "http/connection.h"

void reply_header(reply *out, const char *name, const char *value)
{
    if (value && out->response && MHD_add_response_header(out->response, name, value) != MHD_YES) {
        MHD_destroy_response(out->response);
        out->response = NULL;
    }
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
    const char *name; /* NULL if there is none. */
    char value[48];
} header;

/* The header that HTTP asks for beside the status of a refusal. */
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

bool reply_refusal(exchange *current)
{
    char body[PROBLEM_JSON_SIZE];
    size_t length = problem_json(&current->problem, body);
    header companion = companion_header(current);
    reply out = reply_around(MHD_create_response_from_buffer(length, body, MHD_RESPMEM_MUST_COPY));
    reply_header(&out, MHD_HTTP_HEADER_CONTENT_TYPE, PROBLEM_CONTENT_TYPE);
    reply_header(&out, MHD_HTTP_HEADER_X_CONTENT_TYPE_OPTIONS, "nosniff");
    reply_header(&out, MHD_HTTP_HEADER_CACHE_CONTROL, "no-store");
    if (companion.name)
        reply_header(&out, companion.name, companion.value);
    if (queue(current, out, current->problem.status, length))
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

/* libmicrohttpd takes no answer between a request's head and its end, so we write our own. */
void reply_in_mid_request(exchange *current)
{
    char body[PROBLEM_JSON_SIZE], extra[96] = "", text[PROBLEM_JSON_SIZE + 512];
    size_t length = problem_json(&current->problem, body);
    header companion = companion_header(current);
    if (companion.name)
        snprintf(extra, sizeof extra, "%s: %s\r\n", companion.name, companion.value);
    unsigned status = current->problem.status;
    int size = snprintf(text, sizeof text,
                        "HTTP/1.1 %u %s\r\nConnection: close\r\nCache-Control: no-store\r\n"
                        "Content-Type: " PROBLEM_CONTENT_TYPE "\r\nContent-Length: %zu\r\n"
                        "X-Content-Type-Options: nosniff\r\n%s\r\n%.*s",
                        status, MHD_get_reason_phrase_for(status), length, extra,
                        current->head.method == METHOD_HEAD ? 0 : (int)length, body);
    connection_send_last(current->connection, text, (size_t)size);
    note_answer(current, status, length);
    current->stage = EXCHANGE_CUT_SHORT;
}
