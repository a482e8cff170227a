#include "web/schema.h"

#include "web/tree.h"

static json_t *array_of(json_t *items, size_t max_length)
{
    return json_pack("{s:s, s:o, s:i, s:I}", "type", "array", "items", items, "minItems", 1,
                     "maxItems", (json_int_t)max_length);
}

static json_t *typed(const char *type, const char *format)
{
    return json_pack("{s:s, s:s*}", "type", type, "format", format);
}

/* The catalogue gives a domain only in words, which name "inf" wherever it is allowed. */
static json_t *real_type(const variate_parameter *parameter)
{
    const char *infinity = strstr(parameter->domain, "-inf") ? "-inf" : "inf";
    if (!strstr(parameter->domain, infinity))
        return typed("number", "double");
    return json_pack("{s:[o, {s:s, s:s}]}", "anyOf", typed("number", "double"), "type", "string",
                     "const", infinity);
}

static json_t *type_of(const variate_parameter *parameter)
{
    size_t most = parameter->max_length;
    switch (parameter->kind) {
    case VARIATE_REAL:
        return real_type(parameter);
    case VARIATE_WHOLE:
        return typed("integer", "int64");
    case VARIATE_LIST:
        return array_of(typed("number", "double"), most);
    case VARIATE_WHOLE_LIST:
    case VARIATE_INTEGER_LIST:
        return array_of(typed("integer", "int64"), most);
    case VARIATE_MATRIX:
        return array_of(array_of(typed("number", "double"), most), most);
    case VARIATE_FORMULA:
        return typed("string", NULL);
    case VARIATE_CHOICE:
        break;
    }
    return tree_with(typed("string", NULL), "enum", tree_of_names(parameter->choices));
}

static json_t *parsed_list(span text)
{
    json_t *list = json_array();
    while (text.length) {
        span entry = span_split(&text, ',');
        list = tree_append(list, json_loadb(entry.start, entry.length, JSON_DECODE_ANY, NULL));
    }
    return list;
}

/* The catalogue spells defaults and examples as a query would. */
static json_t *parsed(const char *text, variate_kind kind)
{
    if (kind == VARIATE_CHOICE || kind == VARIATE_FORMULA || strstr(text, "inf"))
        return json_string(text);
    if (kind == VARIATE_REAL || kind == VARIATE_WHOLE)
        return json_loads(text, JSON_DECODE_ANY, NULL);
    if (kind != VARIATE_MATRIX)
        return parsed_list(span_of(text));
    json_t *matrix = json_array();
    for (span rest = span_of(text); rest.length;)
        matrix = tree_append(matrix, parsed_list(span_split(&rest, ';')));
    return matrix;
}

/*
 * Defaults are given in words. As `default`, tools would send them, and the daemon refuses `lambda`
 * beside `scale`, or `stream` without `seed`.
 */
static json_t *described(json_t *schema, const variate_parameter *parameter, variate_kind spelling)
{
    const char *fallback = parameter->fallback;
    schema = tree_with(schema, "description",
                       json_sprintf("%s. It must be %s%s%s.", parameter->summary, parameter->domain,
                                    fallback ? "; the default is " : "", fallback ? fallback : ""));
    if (!parameter->example)
        return schema;
    return tree_with(schema, "examples", json_pack("[o]", parsed(parameter->example, spelling)));
}

/* Tools put an array in a query or a form as n=2&n=3, so there it is text in brackets. */
static json_t *or_array(json_t *single, bool in_json)
{
    json_t *forms = json_pack("[o]", single);
    if (in_json)
        forms = tree_append(forms, json_pack("{s:s, s:{}}", "type", "array", "items"));
    forms = tree_append(forms, json_pack("{s:s, s:s}", "type", "string", "pattern", "^[\\[(]"));
    return json_pack("{s:o}", "anyOf", forms);
}

json_t *web_schema_in_body(const variate_parameter *parameter)
{
    json_t *type = type_of(parameter);
    return described(parameter->per_value ? or_array(type, true) : type, parameter,
                     parameter->kind);
}

json_t *web_schema_in_query(const variate_parameter *parameter)
{
    if (parameter->per_value)
        return described(or_array(type_of(parameter), false), parameter, parameter->kind);
    if (file_can_fill(parameter))
        return described(typed("string", NULL), parameter, VARIATE_CHOICE);
    return web_schema_in_body(parameter);
}

json_t *web_schema_of_column(const variate_parameter *parameter)
{
    return tree_with(typed("string", NULL), "description",
                     json_sprintf("The column of the table to read as %s: a heading, or a number "
                                  "from 1. Several have commas between them.",
                                  parameter->name));
}

static json_t *common_type(common_id id, const variate_distribution *law)
{
    if (common_parameter_at(id)->kind == VARIATE_CHOICE)
        return tree_with(typed("string", NULL), "enum", tree_of_choices(id, law));
    /* Most languages have no integer that holds a seed, so it may be text. */
    if (common_most(id) > INT64_MAX)
        return json_pack("{s:[s, s]}", "type", "string", "integer");
    return json_pack("{s:s, s:s, s:i, s:I}", "type", "integer", "format", "int64", "minimum", 0,
                     "maximum", (json_int_t)common_most(id));
}

json_t *web_schema_of_common(common_id id, const variate_distribution *law, bool in_json)
{
    const variate_parameter *parameter = common_parameter_at(id);
    if (id >= COMMON_NAME)
        return in_json ? web_schema_in_body(parameter) : web_schema_in_query(parameter);
    json_t *type = common_type(id, law);
    return described(id == COMMON_N ? or_array(type, in_json) : type, parameter, parameter->kind);
}
