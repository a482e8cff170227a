/* Lists (1,2,3 or [1,2,3] or (1,2,3)), nested lists, and matrices (1,0;0,1 or [[1,0],[0,1]]). */
#ifndef PARSE_LIST_H
#define PARSE_LIST_H

#include "input/array.h"
#include "text/number.h"

/* Makes one allocation, after it has checked the shape against `parameter`. */
bool list_read(span text, const variate_parameter *parameter, const variate_allocator *allocator,
               array *out, problem *why);

/* What lies inside square or round brackets, less a tuple's last comma; or else `text`. */
span list_unwrap(span text);

/* As number_fault, but knows how programs print lists: [1 2 3], c(1, 2), np.float64(1.0). */
const char *list_fault(span text, number_status status);

#endif
