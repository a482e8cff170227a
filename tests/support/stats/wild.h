/* Seeded random requests, with parameters from 1e-320 to 1e308 and on the edges of domains. */
#ifndef TESTS_WILD_H
#define TESTS_WILD_H

#include "dice.h"
#include "recipe.h"

/* It is well formed, but may lie outside the domain. */
recipe *wild_recipe(const variate_distribution *distribution, dice *chance);

/* `usual` times $TEST_SCALE; fewer for a law that builds a table each time. */
size_t wild_tries(const variate_distribution *distribution, size_t usual);

#endif
