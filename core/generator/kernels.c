#include "generator/kernels.h"

#include "dist/catalogue.h"
#include "sampling/antithetic.h"
#include "sampling/finish.h"
#include "sampling/sobol.h"

#define ADDRESS_OF(symbol) &(symbol),
static const struct law *const laws[] = {CATALOGUE(ADDRESS_OF)};

const struct kernels kernels SIMD_SYMBOL(kernels) = {
    .laws = laws,
    .law_count = sizeof laws / sizeof(const struct law *),
    .finish = finish_values,
    .antithetic = antithetic_prepare,
    .sobol = sobol_prepare,
};
