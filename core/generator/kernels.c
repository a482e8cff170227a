#include "generator/kernels.h"

#include "dist/catalogue.h"
#include "sampling/finish.h"

#define ADDRESS_OF(symbol) &(symbol),
static const struct law *const laws[] = {CATALOGUE(ADDRESS_OF)};

const struct kernels kernels SIMD_SYMBOL(kernels) = {
    .laws = laws,
    .law_count = sizeof laws / sizeof(const struct law *),
    .finish = finish_values,
};
