/* No points: each method draws from the supplies as it likes. */
#include "points/sources.h"

const struct source source_random = {.name = "random"};
