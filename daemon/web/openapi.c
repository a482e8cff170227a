#include "web/openapi.h"

#include "web/files.h"
#include "web/schema.h"
#include "web/tree.h"

static json_t *reference(const char *section, const char *name)
{
    return json_pack("{s:o}", "$ref", json_sprintf("#/components/%s/%s", section, name));
}

/* The other common parameters are described once, among the components. */
static bool differs_by_law(common_id id)
{
    return id == COMMON_METHOD || id == COMMON_DTYPE;
}

static json_t *query_parameter(const variate_parameter *parameter, json_t *schema)
{
    json_t *description = json_incref(json_object_get(schema, "description"));
    json_object_del(schema, "description");
    json_t *object =
        json_pack("{s:s, s:s, s:o, s:b, s:o}", "name", parameter->name, "in", "query",
                  "description", description, "required", parameter->required, "schema", schema);
    bool list = parameter->kind == VARIATE_LIST || parameter->kind == VARIATE_WHOLE_LIST;
    return list ? tree_with(object, "explode", json_false()) : object;
}

static json_t *query_of(const variate_distribution *law)
{
    json_t *list = json_array();
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = variate_parameter_at(law, i)); i++)
        list = tree_append(list, query_parameter(parameter, web_schema_in_query(parameter)));
    for (common_id id = 0; (parameter = common_parameter_at(id)); id++)
        list = tree_append(list, differs_by_law(id)
                                     ? query_parameter(parameter, web_schema_of_common(id, law))
                                     : reference("parameters", parameter->name));
    return list;
}

static json_t *body_of(const variate_distribution *law)
{
    json_t *properties = json_object(), *required = json_array();
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = variate_parameter_at(law, i)); i++) {
        properties = tree_with(properties, parameter->name, web_schema_in_body(parameter));
        if (parameter->required)
            required = tree_append(required, json_string(parameter->name));
    }
    for (common_id id = 0; (parameter = common_parameter_at(id)); id++)
        properties = tree_with(properties, parameter->name,
                               differs_by_law(id) ? web_schema_of_common(id, law)
                                                  : reference("schemas", parameter->name));
    return json_pack("{s:b, s:{s:{s:{s:s, s:o, s:o}}}}", "required", true, "content",
                     "application/json", "schema", "type", "object", "properties", properties,
                     "required", required);
}

static json_t *responses_of(const variate_distribution *law, bool cacheable)
{
    static const char *const answers[2][2] = {{"Reals", "RealRows"}, {"Wholes", "WholeRows"}};
    const char *answer = answers[law->dtype != VARIATE_F64][law->rows];
    json_t *responses =
        json_pack("{s:o, s:o, s:o}", "200", reference("responses", answer), "400",
                  reference("responses", "Problem"), "default", reference("responses", "Problem"));
    if (!cacheable)
        return responses;
    responses = tree_with(responses, "206", reference("responses", "Part"));
    return tree_with(responses, "304", reference("responses", "Unchanged"));
}

static json_t *operation(const variate_distribution *law, bool get)
{
    json_t *object = json_pack("{s:o, s:[s], s:s}", "operationId",
                               json_sprintf("%s-%s", get ? "get" : "post", law->name), "tags",
                               "laws", "summary", law->summary);
    object = get ? tree_with(object, "parameters", query_of(law))
                 : tree_with(object, "requestBody", body_of(law));
    return tree_with(object, "responses", responses_of(law, get));
}

/* Each of these two sets members of a part of the document, and is false if memory runs out. */
static bool add_laws(json_t *paths)
{
    const variate_distribution *law;
    for (size_t i = 0; (law = variate_distribution_at(i)); i++) {
        char path[64];
        snprintf(path, sizeof path, "/%s", law->name);
        json_t *item =
            json_pack("{s:o, s:o}", "get", operation(law, true), "post", operation(law, false));
        if (json_object_set_new(paths, path, item) != 0)
            return false;
    }
    return true;
}

static bool add_common_parameters(json_t *components)
{
    const variate_parameter *parameter;
    for (common_id id = 0; (parameter = common_parameter_at(id)); id++) {
        if (differs_by_law(id))
            continue;
        if (json_object_set_new(json_object_get(components, "schemas"), parameter->name,
                                web_schema_of_common(id, NULL)) != 0 ||
            json_object_set_new(json_object_get(components, "parameters"), parameter->name,
                                query_parameter(parameter, web_schema_of_common(id, NULL))) != 0)
            return false;
    }
    return true;
}

char *web_openapi(void)
{
    json_t *document = json_loads(web_find_file(span_of("outline.json"))->text, 0, NULL);
    bool whole = json_object_set_new(json_object_get(document, "info"), "version",
                                     json_string(VARIATE_VERSION)) == 0 &&
                 add_laws(json_object_get(document, "paths")) &&
                 add_common_parameters(json_object_get(document, "components"));
    /* 15 digits print an example such as 0.3 as it was written. */
    char *text = whole ? json_dumps(document, JSON_COMPACT | JSON_REAL_PRECISION(15)) : NULL;
    json_decref(document);
    return text;
}
