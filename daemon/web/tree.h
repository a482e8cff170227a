/* Building jansson trees. A NULL, which is how jansson says that memory ran out, spreads upwards.
 */
#ifndef WEB_TREE_H
#define WEB_TREE_H

#include <jansson.h>

#include "request.h"

/* Each takes both trees, and gives back the first. */
json_t *tree_append(json_t *array, json_t *entry);
json_t *tree_with(json_t *object, const char *name, json_t *value);

/* Arrays of strings. `names` ends with NULL, or is NULL. */
json_t *tree_of_names(const char *const *names);
json_t *tree_of_choices(common_id id, const variate_distribution *distribution);

#endif
