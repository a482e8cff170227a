#include "generator/kernels.h"

#include "distributions/catalogue.h"
#include "kernel/finish.h"
#include "points/antithetic.h"
#include "points/sobol.h"

#define ADDRESS_OF(symbol) &(symbol),
static const struct law *const laws[] = {CATALOGUE(ADDRESS_OF)};

const struct kernels kernels SIMD_SYMBOL(kernels) = {
    .laws = laws,
    .law_count = sizeof laws / sizeof(const struct law *),
    .finish = finish_values,
    .antithetic = antithetic_prepare,
    .sobol = sobol_prepare,
};
