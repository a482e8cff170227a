#include "dist/catalogue.h"

#include "sampling/finish.h"
#include "simd/dispatch.h"

#define ADDRESS_OF(symbol) &(symbol),
static const struct law *const laws[] = {CATALOGUE(ADDRESS_OF)};

const struct kernels dist_catalogue SIMD_SYMBOL(dist_catalogue) = {
    .laws = laws,
    .law_count = sizeof laws / sizeof(const struct law *),
    .finish = finish_values,
};
