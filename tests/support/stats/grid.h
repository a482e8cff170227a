/* Visits to sets of requests. */
#ifndef TESTS_GRID_H
#define TESTS_GRID_H

#include "recipe.h"

/* A visitor may change the recipe, which is freed afterwards. */
typedef void grid_visitor(recipe *request);

/* True, unless $TEST_LAW names another distribution. The visits below keep to it. */
bool grid_wants(const char *distribution);

/* Each combination of a pattern's alternatives: "beta?a=1|2&b=3|4" stands for four requests. */
void grid_expand(const char *pattern, grid_visitor *visit);

/* Each request of the files in tests/laws/grid. */
void grid_each(grid_visitor *visit);

/* The example of each method in the catalogue. */
void grid_each_example(grid_visitor *visit);

#endif
