#include "web/openapi.h"

#include "request.h"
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

static json_t *query_parameter(const char *name, bool required, json_t *schema)
{
    json_t *description = json_incref(json_object_get(schema, "description"));
    json_object_del(schema, "description");
    return json_pack("{s:s, s:s, s:o, s:b, s:o}", "name", name, "in", "query", "description",
                     description, "required", required, "schema", schema);
}

typedef struct column_field {
    char name[64];
} column_field;

static column_field column_of(const variate_parameter *parameter)
{
    column_field field;
    snprintf(field.name, sizeof field.name, "%s.column", parameter->name);
    return field;
}

/* With a body, any of them may stand there instead. */
static json_t *query_of(const variate_distribution *law, bool has_body)
{
    json_t *list = json_array();
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = variate_parameter_at(law, i)); i++) {
        list = tree_append(list, query_parameter(parameter->name, parameter->required && !has_body,
                                                 web_schema_in_query(parameter)));
        if (has_body && file_can_fill(parameter))
            list = tree_append(list, query_parameter(column_of(parameter).name, false,
                                                     web_schema_of_column(parameter)));
    }
    for (common_id id = 0; (parameter = common_parameter_at(id)); id++) {
        if (!common_suits(id, law))
            continue;
        list = tree_append(list, differs_by_law(id)
                                     ? query_parameter(parameter->name, false,
                                                       web_schema_of_common(id, law, false))
                                     : reference("parameters", parameter->name));
        if (has_body && file_can_fill(parameter))
            list = tree_append(list, reference("parameters", column_of(parameter).name));
    }
    return list;
}

static json_t *file_schema(const char *description)
{
    return json_pack("{s:s, s:s, s:s}", "type", "string", "contentMediaType",
                     "application/octet-stream", "description", description);
}

/* A file that the parameter can be read from, or else its text. */
static json_t *schema_in_part(const variate_parameter *parameter)
{
    return file_can_fill(parameter) ? file_schema(parameter->summary)
                                    : web_schema_in_query(parameter);
}

static json_t *common_in_body(common_id id, const variate_distribution *law, bool in_json)
{
    const variate_parameter *parameter = common_parameter_at(id);
    if (!in_json && file_can_fill(parameter))
        return file_schema(parameter->summary);
    return differs_by_law(id) || (id == COMMON_N && !in_json)
               ? web_schema_of_common(id, law, in_json)
               : reference("schemas", parameter->name);
}

static json_t *object_of(const variate_distribution *law, bool in_json)
{
    json_t *properties = json_object(), *required = json_array();
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = variate_parameter_at(law, i)); i++) {
        properties = tree_with(properties, parameter->name,
                               in_json ? web_schema_in_body(parameter) : schema_in_part(parameter));
        if (file_can_fill(parameter))
            properties =
                tree_with(properties, column_of(parameter).name, web_schema_of_column(parameter));
        if (parameter->required)
            required = tree_append(required, json_string(parameter->name));
    }
    for (common_id id = 0; (parameter = common_parameter_at(id)); id++) {
        if (!common_suits(id, law))
            continue;
        properties = tree_with(properties, parameter->name, common_in_body(id, law, in_json));
        if (file_can_fill(parameter))
            properties = tree_with(properties, column_of(parameter).name,
                                   reference("schemas", column_of(parameter).name));
    }
    return json_pack("{s:{s:s, s:o, s:o}}", "schema", "type", "object", "properties", properties,
                     "required", required);
}

static bool takes_file(const variate_distribution *law)
{
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = variate_parameter_at(law, i)); i++)
        if (file_can_fill(parameter))
            return true;
    return common_suits(COMMON_ID, law);
}

static json_t *body_of(const variate_distribution *law)
{
    json_t *content = json_pack("{s:o}", "application/json", object_of(law, true));
    if (takes_file(law)) {
        content = tree_with(content, "multipart/form-data", object_of(law, false));
        content = tree_with(
            content, "application/octet-stream",
            json_pack(
                "{s:o}", "schema",
                file_schema(
                    "An npy file or a text table. It fills the "
                    "parameters whose columns are picked or that its headings name, or else the "
                    "required one; the others go in the query.")));
    }
    return json_pack("{s:b, s:o}", "required", true, "content", content);
}

static json_t *responses_of(const char *success, bool cacheable)
{
    json_t *responses =
        json_pack("{s:o, s:o, s:o}", "200", reference("responses", success), "400",
                  reference("responses", "Problem"), "default", reference("responses", "Problem"));
    if (!cacheable)
        return responses;
    responses = tree_with(responses, "206", reference("responses", "Part"));
    return tree_with(responses, "304", reference("responses", "Unchanged"));
}

static json_t *operation(const variate_distribution *law, bool get)
{
    static const char *const answers[2][2] = {{"Reals", "RealRows"}, {"Wholes", "WholeRows"}};
    json_t *object = json_pack("{s:o, s:[s], s:s}", "operationId",
                               json_sprintf("%s-%s", get ? "get" : "post", law->name), "tags",
                               "laws", "summary", law->summary);
    object = tree_with(object, "parameters", query_of(law, !get));
    if (!get)
        object = tree_with(object, "requestBody", body_of(law));
    return tree_with(object, "responses",
                     responses_of(answers[law->dtype != VARIATE_F64][law->rows], get));
}

static json_t *model_query(bool has_body)
{
    json_t *list = json_array();
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = model_parameter_at(i)); i++)
        list = tree_append(list, query_parameter(parameter->name, parameter->required && !has_body,
                                                 web_schema_in_query(parameter)));
    for (common_id id = 0; (parameter = common_parameter_at(id)); id++)
        if (!model_refusal_of(id))
            list = tree_append(list, reference("parameters", parameter->name));
    return list;
}

static json_t *model_object(bool in_json)
{
    json_t *properties = json_object();
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = model_parameter_at(i)); i++)
        properties = tree_with(properties, parameter->name, web_schema_in_body(parameter));
    for (common_id id = 0; (parameter = common_parameter_at(id)); id++)
        if (!model_refusal_of(id))
            properties = tree_with(properties, parameter->name, common_in_body(id, NULL, in_json));
    return json_pack("{s:{s:s, s:o, s:[s], s:{s:s}}}", "schema", "type", "object", "properties",
                     properties, "required", "model", "additionalProperties", "description",
                     "An input of the model, under its name: a number, a list or a table");
}

static json_t *model_operation(bool get)
{
    json_t *object =
        json_pack("{s:s, s:[s], s:s, s:o}", "operationId", get ? "get-model" : "post-model", "tags",
                  "models", "summary", MODEL_SUMMARY, "parameters", model_query(!get));
    if (!get)
        object = tree_with(object, "requestBody",
                           json_pack("{s:b, s:{s:o, s:o, s:{s:o}}}", "required", true, "content",
                                     "application/json", model_object(true), "multipart/form-data",
                                     model_object(false), "text/plain", "schema",
                                     web_schema_in_body(model_parameter_at(0))));
    return tree_with(object, "responses", responses_of("Table", get));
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
    return json_object_set_new(paths, "/model",
                               json_pack("{s:o, s:o}", "get", model_operation(true), "post",
                                         model_operation(false))) == 0;
}

/* Takes over both schemas. */
static bool add_component(json_t *components, const char *name, json_t *in_body, json_t *in_query)
{
    int failed = json_object_set_new(json_object_get(components, "schemas"), name, in_body);
    return !(failed | json_object_set_new(json_object_get(components, "parameters"), name,
                                          query_parameter(name, false, in_query)));
}

static bool add_common_parameters(json_t *components)
{
    const variate_parameter *parameter;
    for (common_id id = 0; (parameter = common_parameter_at(id)); id++) {
        if (differs_by_law(id))
            continue;
        if (!add_component(components, parameter->name, web_schema_of_common(id, NULL, true),
                           web_schema_of_common(id, NULL, false)) ||
            (file_can_fill(parameter) &&
             !add_component(components, column_of(parameter).name, web_schema_of_column(parameter),
                            web_schema_of_column(parameter))))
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
