/* Text to a checked request. */
#include "parse/accept.h"
#include "parse/body.h"
#include "parse/hints.h"
#include "parse/model/model.h"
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

/* A model's uniforms are those of /uniform, which so stands for its law. */
static const variate_distribution *find_law(span path, bool *is_model, problem *why)
{
    names_word word = request_route_name(path);
    *is_model = variate_same_name(word.text, "model");
    const variate_distribution *law = variate_find_distribution(*is_model ? "uniform" : word.text);
    if (!law)
        hints_refuse_route(path, word.text, why);
    return law;
}

const char *request_route(span path, problem *why)
{
    bool is_model;
    const variate_distribution *law = find_law(path, &is_model, why);
    return is_model ? "model" : law ? law->name : NULL;
}

static bool add_fields(fields *sink, const request_input *input)
{
    if (!query_read(sink, input->query))
        return false;
    for (size_t i = 0; i < input->part_count; i++)
        if (!body_add_part(sink, &input->parts[i]))
            return false;
    return body_read(sink, input->body, input->body_is_file);
}

static bool read_fields(fields *sink, const request_input *input)
{
    request *out = sink->request;
    if (!add_fields(sink, input))
        return false;
    if (sink->pass == FIELDS_COLUMNS_ONLY)
        return true;
    if (!sink->sent[COMMON_FORMAT])
        out->format = accept_choose(input->accept, common_default_format(out->distribution));
    return fields_finish(sink);
}

static request *read_once(const request_input *input, const request_host *host, fields_pass pass,
                          column_fields *columns, problem *why)
{
    bool is_model;
    const variate_distribution *distribution = find_law(input->path, &is_model, why);
    request *out = distribution ? memory_take(host->allocator, sizeof *out, why) : NULL;
    if (!out)
        return NULL;
    memset(out, 0, offsetof(request, notes.text));
    out->distribution = distribution;
    out->shape.axes = out->shape.lengths[0] = 1;
    out->host = *host;
    fields sink;
    fields_start(&sink, out, pass, columns, why);
    if (is_model ? model_read(out, input, why) : read_fields(&sink, input))
        return out;
    request_release(out);
    return NULL;
}

/* After a refusal, which stands if no column is asked for. */
static request *read_with_columns(const request_input *input, const request_host *host,
                                  column_fields *columns, problem *why)
{
    problem fault;
    request *out = read_once(input, host, FIELDS_COLUMNS_ONLY, columns, &fault);
    bool gathered = out;
    request_release(out);
    if (!gathered && (columns->count || *fault.parameter || fault.status != 400))
        *why = fault;
    out = gathered && columns->count ? read_once(input, host, FIELDS_WITH_COLUMNS, columns, why)
                                     : NULL;
    column_fields_release(columns, host->allocator);
    return out;
}

request *request_read(const request_input *input, const request_host *host, problem *why)
{
    column_fields columns;
    columns.count = 0;
    request *out = read_once(input, host, FIELDS_PLAIN, &columns, why);
    if (out || why->status != 400 ||
        variate_same_name(request_route_name(input->path).text, "model"))
        return out;
    return read_with_columns(input, host, &columns, why);
}
