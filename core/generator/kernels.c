#include "generator/kernels.h"

#include "distributions/catalogue.h"
#include "kernel/finish.h"
#include "points/sources.h"

#define ADDRESS_OF(symbol) &(symbol),
static const struct law *const laws[] = {CATALOGUE(ADDRESS_OF)};

#define SOURCE_AT(sampling, symbol) [sampling] = &(symbol),
static const struct source *const sources[] = {SOURCES(SOURCE_AT)};

const struct kernels kernels SIMD_SYMBOL(kernels) = {
    .laws = laws,
    .law_count = sizeof laws / sizeof(const struct law *),
    .finish = finish_values,
    .sources = sources,
    .source_count = sizeof sources / sizeof(const struct source *),
    .fill_ids = listed_fill_ids,
    .fill_given = listed_fill_given,
    .sample_bounded = bounded_sample,
};
