/* Arrays as the arguments of a law. */
#ifndef PARSE_ARGUMENT_H
#define PARSE_ARGUMENT_H

#include "input/array.h"

/* Whether `parameter` can take an array of that shape. Ask before taking memory for it. */
bool argument_fits(const variate_parameter *parameter, const shape *sent, problem *why);

/* Points into `entries`, which fits. A flat array is a column of a matrix, or a `per_row` one's
 * row. */
variate_argument argument_of_array(const variate_parameter *parameter, const array *entries);

/* How many numbers `argument` holds; 0 if it is no list or matrix. */
size_t argument_entries(const variate_argument *argument);

/* Whether it is a list with an entry for each value. */
bool argument_is_per_value(const variate_distribution *law, const variate_argument *argument);

/* Whether it is a matrix with a row for each value. */
bool argument_is_per_row(const variate_distribution *law, const variate_argument *argument);

bool argument_equal(const variate_argument *a, const variate_argument *b);

#endif
