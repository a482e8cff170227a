#include "web/catalogue.h"

#include "web/tree.h"

static json_t *parameter_json(const variate_parameter *parameter)
{
    static const char *const kinds[] = {
        [VARIATE_REAL] = "real",       [VARIATE_WHOLE] = "whole",
        [VARIATE_LIST] = "list",       [VARIATE_WHOLE_LIST] = "whole-list",
        [VARIATE_MATRIX] = "matrix",   [VARIATE_CHOICE] = "choice",
        [VARIATE_FORMULA] = "formula",
    };
    json_t *object = json_pack(
        "{s:s, s:o, s:s, s:s?, s:s?, s:b, s:s?, s:s?, s:b}", "name", parameter->name, "aliases",
        tree_of_names(parameter->aliases), "kind", kinds[parameter->kind], "summary",
        parameter->summary, "domain", parameter->domain, "required", parameter->required, "default",
        parameter->fallback, "example", parameter->example, "per_value", parameter->per_value);
    if (parameter->per_row)
        object = tree_with(object, "per_row", json_true());
    if (parameter->choices)
        object = tree_with(object, "choices", tree_of_names(parameter->choices));
    if (parameter->max_length)
        object = tree_with(object, "max_length", json_integer((json_int_t)parameter->max_length));
    return object;
}

static json_t *methods_json(const variate_distribution *distribution)
{
    json_t *array = json_array();
    const variate_method *method;
    for (size_t i = 0; (method = variate_method_at(distribution, i)); i++)
        array =
            tree_append(array, json_pack("{s:s, s:o, s:s?, s:i, s:b, s:b}", "name", method->name,
                                         "aliases", tree_of_names(method->aliases), "summary",
                                         method->summary, "revision", (int)method->revision, "each",
                                         method->each, "quantile", method->quantile));
    return array;
}

static json_t *distribution_json(const variate_distribution *distribution)
{
    json_t *parameters = json_array();
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = variate_parameter_at(distribution, i)); i++)
        parameters = tree_append(parameters, parameter_json(parameter));
    json_t *object =
        json_pack("{s:s, s:o, s:s?, s:b, s:o, s:s, s:o, s:o}", "name", distribution->name,
                  "aliases", tree_of_names(distribution->aliases), "summary", distribution->summary,
                  "rows", distribution->rows, "dtypes", tree_of_choices(COMMON_DTYPE, distribution),
                  "format", request_format_name(common_default_format(distribution)), "methods",
                  methods_json(distribution), "parameters", parameters);
    if (distribution->ambiguous)
        object = tree_with(object, "ambiguous",
                           json_pack("{s:o, s:s}", "names", tree_of_names(distribution->ambiguous),
                                     "reason", distribution->ambiguity));
    return object;
}

static json_t *common_json(void)
{
    json_t *array = json_array();
    for (common_id id = 0; id < COMMON_COUNT; id++) {
        json_t *object = parameter_json(common_parameter_at(id));
        if (id == COMMON_NAME)
            object = tree_with(object, "kind", json_string("text"));
        /* The choices of method and dtype are each law's own. */
        if (common_parameter_at(id)->kind == VARIATE_CHOICE && id != COMMON_METHOD &&
            id != COMMON_DTYPE)
            object = tree_with(object, "choices", tree_of_choices(id, NULL));
        array = tree_append(array, object);
    }
    return array;
}

static json_t *model_json(void)
{
    json_t *parameters = json_array(), *common = json_array(), *laws = json_array();
    const variate_parameter *parameter;
    const variate_distribution *law;
    for (size_t i = 0; (parameter = model_parameter_at(i)); i++)
        parameters = tree_append(parameters, parameter_json(parameter));
    for (common_id id = 0; (parameter = common_parameter_at(id)); id++)
        if (!model_refusal_of(id))
            common = tree_append(common, json_string(parameter->name));
    for (size_t i = 0; (law = variate_distribution_at(i)); i++)
        if (common_suits(COMMON_U, law))
            laws = tree_append(laws, json_string(law->name));
    return json_pack("{s:s, s:s, s:o, s:o, s:o}", "name", "model", "summary", MODEL_SUMMARY,
                     "parameters", parameters, "common_parameters", common, "laws", laws);
}

char *catalogue_json(void)
{
    json_t *distributions = json_array();
    const variate_distribution *distribution;
    for (size_t i = 0; (distribution = variate_distribution_at(i)); i++)
        distributions = tree_append(distributions, distribution_json(distribution));
    json_t *all = json_pack("{s:o, s:o, s:o}", "distributions", distributions, "common_parameters",
                            common_json(), "model", model_json());
    char *text = all ? json_dumps(all, JSON_COMPACT) : NULL;
    json_decref(all);
    return text;
}
