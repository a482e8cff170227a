#include "exchange/pages.h"

#include <stdlib.h>

#include "exchange/reply.h"
#include "request.h"
#include "web/catalogue.h"
#include "web/explorer.h"
#include "web/openapi.h"
#include "web/usage.h"

#define PLAIN_TEXT "text/plain; charset=utf-8"

static bool reply_health(exchange *current);
static bool reply_readiness(exchange *current);
static bool reply_metrics(exchange *current);
static bool reply_explorer_file(exchange *current);

static const char *const not_cached[] = {"Cache-Control", "no-store", NULL};

/* The first entry that fits a request answers it. */
static const page pages[] = {
    {"healthz", PLAIN_TEXT, .reply = reply_health, .headers = not_cached, .no_token = true,
     .for_operators = true},
    {"readyz", PLAIN_TEXT, .reply = reply_readiness, .headers = not_cached, .no_token = true,
     .for_operators = true},
    {"metrics", METRICS_CONTENT_TYPE, .reply = reply_metrics, .headers = not_cached,
     .for_operators = true},
    {"distributions", "application/json", .make = catalogue_json},
    {"openapi.json", "application/json", .make = web_openapi},
    /* A browser sends no token when it opens a page. The explorer asks for it, and holds no data.
     */
    {"index", "text/html; charset=utf-8", .make = web_explorer_page,
     .headers = web_explorer_headers, .only_for = "text/html", .by_accept = true, .no_token = true},
    {"index", PLAIN_TEXT, .make = web_usage, .by_accept = true},
};

static const page explorer_files = {"explorer", .reply = reply_explorer_file,
                                    .headers = web_explorer_headers, .no_token = true};

enum { PAGE_COUNT = sizeof pages / sizeof *pages };

static bool send_as(exchange *current, const char *type, const char *body,
                    enum MHD_ResponseMemoryMode mode)
{
    size_t length = strlen(body);
    reply out = reply_around(MHD_create_response_from_buffer(length, (char *)body, mode));
    out.by_accept = current->page->by_accept;
    reply_header(&out, MHD_HTTP_HEADER_CONTENT_TYPE, type);
    reply_header(&out, MHD_HTTP_HEADER_X_CONTENT_TYPE_OPTIONS, "nosniff");
    for (const char *const *header = current->page->headers; header && *header; header += 2)
        reply_header(&out, header[0], header[1]);
    return reply_send(current, out, MHD_HTTP_OK, length);
}

static bool send_body(exchange *current, const char *body, enum MHD_ResponseMemoryMode mode)
{
    return send_as(current, current->page->content_type, body, mode);
}

static bool reply_explorer_file(exchange *current)
{
    const web_file *file = web_explorer_file(current->head.path);
    return send_as(current, web_explorer_type(file), file->text, MHD_RESPMEM_PERSISTENT);
}

static bool reply_health(exchange *current)
{
    return send_body(current, "ok\n", MHD_RESPMEM_PERSISTENT);
}

static bool reply_readiness(exchange *current)
{
    if (current->service->phase == SERVICE_READY)
        return reply_health(current);
    exchange_refuse_draining(current);
    return reply_refusal(current);
}

static bool reply_metrics(exchange *current)
{
    const service *shared = current->service;
    metrics_gauges gauges = {.isa = variate_isa_name(settings_isa(shared->settings)),
                             .budget = &shared->budget,
                             .connections = shared->connections + shared->surplus,
                             .max_connections = shared->max_connections,
                             .ready = shared->phase == SERVICE_READY,
                             .start_time = shared->start_time};
    char *text = metrics_text(shared->metrics, shared->settings->threads, &gauges);
    if (!text)
        return reply_no_memory(current);
    bool sent = send_body(current, text, MHD_RESPMEM_MUST_COPY);
    free(text);
    return sent;
}

char **pages_make(void)
{
    char **bodies = calloc(PAGE_COUNT, sizeof *bodies);
    for (size_t i = 0; bodies && i < PAGE_COUNT; i++)
        if (pages[i].make && !(bodies[i] = pages[i].make())) {
            pages_free(bodies);
            return NULL;
        }
    return bodies;
}

void pages_free(char **bodies)
{
    for (size_t i = 0; bodies && i < PAGE_COUNT; i++)
        free(bodies[i]);
    free(bodies);
}

const page *pages_find(span path, span accept)
{
    names_word word = request_route_name(path);
    const char *name = *word.text ? word.text : "index";
    for (const page *entry = pages; entry < pages + PAGE_COUNT; entry++)
        if (variate_same_name(name, entry->name) &&
            (!entry->only_for || accept_names(accept, entry->only_for)))
            return entry;
    return web_explorer_file(path) ? &explorer_files : NULL;
}

bool pages_reply(exchange *current)
{
    const page *entry = current->page;
    if (entry->reply)
        return entry->reply(current);
    return send_body(current, current->site->page_bodies[entry - pages], MHD_RESPMEM_PERSISTENT);
}
