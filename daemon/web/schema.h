/* A parameter of the catalogue in JSON Schema. */
#ifndef WEB_SCHEMA_H
#define WEB_SCHEMA_H

#include <jansson.h>

#include "request.h"

/* Each gives NULL if memory runs out. They differ for a matrix, which a query sends as text. */
json_t *web_schema_in_body(const variate_parameter *parameter);
json_t *web_schema_in_query(const variate_parameter *parameter);

/* A parameter that all laws take, with the choices that `law` offers. */
json_t *web_schema_of_common(common_id id, const variate_distribution *law, bool in_json);

/* That of PARAMETER.column. */
json_t *web_schema_of_column(const variate_parameter *parameter);

#endif
