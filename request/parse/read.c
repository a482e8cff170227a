/* Text to a checked request. */
#include "parse/accept.h"
#include "parse/body.h"
#include "parse/hints.h"
#include "parse/query.h"

names_word request_route_name(span path)
{
    span name = span_trim(path);
    while (span_take(&name, "/"))
        continue;
    while (name.length && name.start[name.length - 1] == '/')
        name.length--;
    return names_word_of(name);
}

const variate_distribution *request_route(span path, problem *why)
{
    names_word word = request_route_name(path);
    const variate_distribution *distribution = variate_find_distribution(word.text);
    if (!distribution)
        hints_refuse_route(path, word.text, why);
    return distribution;
}

static bool read_fields(const request_input *input, request *out, problem *why)
{
    fields sink;
    fields_start(&sink, out, why);
    if (!query_read(&sink, input->query))
        return false;
    for (size_t i = 0; i < input->part_count; i++)
        if (!body_add_part(&sink, &input->parts[i]))
            return false;
    if (!body_read(&sink, input->body, input->body_is_file))
        return false;
    if (!sink.sent[COMMON_FORMAT])
        out->format = accept_choose(input->accept, common_default_format(out->distribution));
    return fields_finish(&sink);
}

request *request_read(const request_input *input, const request_host *host, problem *why)
{
    const variate_distribution *distribution = request_route(input->path, why);
    request *out = distribution ? memory_take(host->allocator, sizeof *out, why) : NULL;
    if (!out)
        return NULL;
    memset(out, 0, offsetof(request, notes.text));
    out->distribution = distribution;
    out->shape.axes = out->shape.lengths[0] = 1;
    out->host = *host;
    if (read_fields(input, out, why))
        return out;
    request_release(out);
    return NULL;
}
