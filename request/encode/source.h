/* The generator that a request asks for. */
#ifndef ENCODE_SOURCE_H
#define ENCODE_SOURCE_H

#include "parse/checked.h"

/*
 * Opens it at the request's rows, and makes the checks that need it. It reads the request's
 * per-value lists in place. Fills in the request's method and dtype, and the shape of the whole
 * answer. Gives NULL on failure.
 */
variate_generator *source_open(request *checked, variate_seed seed, shape *whole, problem *why);

/* As `heavy` in answer_facts. */
bool source_is_heavy(const variate_generator *generator);

#endif
