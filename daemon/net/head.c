#include "net/head.h"

#include <stdlib.h>

static const char *const method_names[] = {"other", "GET", "HEAD", "POST", "OPTIONS"};

/* A proxy may send a whole URL. */
static char *skip_host(char *target)
{
    char *scheme_end = *target == '/' ? NULL : strstr(target, "://");
    return scheme_end ? scheme_end + 3 + strcspn(scheme_end + 3, "/") : target;
}

void head_take_target(head *out, const char *target)
{
    out->target = strdup(target);

    /*
     * The text lies in libmicrohttpd's own buffer, and it goes on to split the query into that
     * pool, which a thousand short arguments exhaust: the client would get no answer at all.
     */
    char *mark = strchr(target, '?');
    if (mark)
        mark[1] = '\0';
    if (!out->target)
        return;

    if (mark) {
        char *own_mark = out->target + (mark - target);
        *own_mark = '\0';
        out->query = span_of(own_mark + 1);
    }
    char *path = skip_host(out->target);
    out->path = (span){path, MHD_http_unescape(path)};
}

typedef struct reading {
    head *out;
    unsigned lengths, encodings;
    bool spaced_name, asks_leave, no_memory;
} reading;

static void add_line(reading *state, head_list *list, span line)
{
    if (list->text.length == 0) {
        list->text = line;
        return;
    }
    size_t length = list->text.length + 1 + line.length;
    char *joined = malloc(length);
    if (!joined) {
        state->no_memory = true;
        return;
    }
    char *comma = mempcpy(joined, list->text.start, list->text.length);
    *comma = ',';
    memcpy(comma + 1, line.start, line.length);
    free(list->joined);
    *list = (head_list){{joined, length}, joined};
}

static enum MHD_Result take_header(void *context, enum MHD_ValueKind kind, const char *name_text,
                                   size_t name_length, const char *value_text, size_t value_length)
{
    (void)kind;
    reading *state = context;
    head *out = state->out;
    span name = {name_text, name_length}, value = {value_text, value_length};
    if (span_is(name, MHD_HTTP_HEADER_ACCEPT)) {
        add_line(state, &out->accept, value);
    } else if (span_is(name, MHD_HTTP_HEADER_AUTHORIZATION)) {
        out->authorization = value;
    } else if (span_is(name, MHD_HTTP_HEADER_RANGE)) {
        out->range = value;
    } else if (span_is(name, MHD_HTTP_HEADER_IF_RANGE)) {
        out->if_range = value;
    } else if (span_is(name, MHD_HTTP_HEADER_IF_NONE_MATCH)) {
        add_line(state, &out->if_none_match, value);
    } else if (span_is(name, MHD_HTTP_HEADER_IF_MATCH)) {
        add_line(state, &out->if_match, value);
    } else if (span_is(name, MHD_HTTP_HEADER_ORIGIN)) {
        out->origin = value;
    } else if (span_is(name, "Access-Control-Request-Method")) {
        state->asks_leave = true;
    } else if (span_is(name, MHD_HTTP_HEADER_EXPECT)) {
        out->expects_continue = span_is(value, "100-continue");
    } else if (span_is(name, MHD_HTTP_HEADER_CONTENT_LENGTH)) {
        state->lengths++;
        out->content_length = strtoull(value_text, NULL, 10); /* libmicrohttpd has checked it. */
    } else if (span_is(name, MHD_HTTP_HEADER_TRANSFER_ENCODING)) {
        state->encodings++;
        out->chunked = span_is(value, "chunked");
    } else if (strpbrk(name_text, " \t")) {
        state->spaced_name = true;
    }
    return MHD_YES;
}

/* A proxy in front of us might read such a request otherwise, and so smuggle another inside it. */
static bool check_framing(const reading *state, problem *why)
{
    if (state->lengths + state->encodings > 1)
        return problem_set(why, MHD_HTTP_BAD_REQUEST, NULL,
                           "the body's length is given more than once; send one Content-Length "
                           "header or one Transfer-Encoding header");
    if (state->encodings > 0 && !state->out->chunked)
        return problem_set(why, MHD_HTTP_BAD_REQUEST, NULL,
                           "the only Transfer-Encoding allowed is chunked");
    if (state->spaced_name)
        return problem_set(why, MHD_HTTP_BAD_REQUEST, NULL, "a header's name holds white space");
    return true;
}

static bool check_size(const head *self, struct MHD_Connection *from, problem *why)
{
    size_t size =
        MHD_get_connection_info(from, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE)->header_size;
    if (size <= HEAD_MAX_SIZE)
        return true;
    bool long_url = self->path.length + self->query.length > size / 2;
    return problem_set(
        why, long_url ? MHD_HTTP_URI_TOO_LONG : MHD_HTTP_REQUEST_HEADER_FIELDS_TOO_LARGE, NULL,
        "the URL and headers take %zu bytes, and at most %d are allowed; send long lists in the "
        "body of a POST",
        size, HEAD_MAX_SIZE);
}

bool head_read(head *out, struct MHD_Connection *from, const char *method, const char *version,
               problem *why)
{
    for (head_method known = METHOD_GET; known <= METHOD_POST && !out->method; known++)
        if (strcmp(method, method_names[known]) == 0)
            out->method = known;
    out->http_1_0 = strcmp(version, MHD_HTTP_VERSION_1_0) == 0;

    reading state = {.out = out};
    MHD_get_connection_values_n(from, MHD_HEADER_KIND, take_header, &state);
    if (state.asks_leave && out->origin.start && strcmp(method, MHD_HTTP_METHOD_OPTIONS) == 0)
        out->method = METHOD_PREFLIGHT;
    if (state.no_memory)
        return problem_no_memory(why);
    return check_framing(&state, why) && check_size(out, from, why);
}

void head_release(head *self)
{
    free(self->target);
    free(self->accept.joined);
    free(self->if_match.joined);
    free(self->if_none_match.joined);
    *self = (head){0};
}

const char *head_method_name(head_method method)
{
    return method_names[method];
}
