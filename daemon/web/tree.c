#include "web/tree.h"

json_t *tree_append(json_t *array, json_t *entry)
{
    if (json_array_append_new(array, entry) == 0)
        return array;
    json_decref(array);
    return NULL;
}

json_t *tree_with(json_t *object, const char *name, json_t *value)
{
    if (json_object_set_new(object, name, value) == 0)
        return object;
    json_decref(object);
    return NULL;
}

json_t *tree_of_names(const char *const *names)
{
    json_t *array = json_array();
    for (; names && *names; names++)
        array = tree_append(array, json_string(*names));
    return array;
}

json_t *tree_of_choices(common_id id, const variate_distribution *distribution)
{
    json_t *array = json_array();
    const char *name;
    for (size_t i = 0; (name = common_choice_at(id, distribution, i).name); i++)
        array = tree_append(array, json_string(name));
    return array;
}
