/* Lists (1,2,3 or [1,2,3]) and matrices (1,0;0,1 or [[1,0],[0,1]]). */
#ifndef REQUEST_LIST_H
#define REQUEST_LIST_H

#include "input/problem.h"

/*
 * Fills in `values`, `length` and `columns` of `out`, with one allocation of 8 bytes an entry. The
 * shape and the parameter's max_length are checked before that is made.
 */
bool list_read(span text, const variate_parameter *parameter, const variate_allocator *allocator,
               variate_argument *out, problem *why);

/* How many values `argument` holds; 0 if it is no list or matrix. */
size_t list_entries(const variate_argument *argument);

/* Does nothing to an argument of another kind. */
void list_release(variate_argument *argument, const variate_allocator *allocator);

#endif
