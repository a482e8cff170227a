/* The gamma, with density x^(shape - 1) e^(-x / scale). sampling/gamma.c has the method. */
#include "sampling/gamma.h"
#include "dist/catalogue.h"

enum { SHAPE, SPREAD, RATE };

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    (void)state;
    gamma_fill(entries_column(block, SHAPE), entries_column(block, SPREAD),
               entries_column(block, RATE), block, 0, count, out);
}

static variate_status prepare(struct setup *setup)
{
    size_t unit = setup->given[RATE] ? RATE : setup->given[SPREAD] ? SPREAD : SHAPE;

    TRY(setup_either(setup, SPREAD, RATE));
    FOR_ENTRIES (setup, x)
        TRY(entries_reach(setup, unit, gamma_reach(x[SHAPE]) * x[SPREAD] / x[RATE]));
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_gamma = {
    .about = {.name = "gamma",
              .aliases = NAMES("standard-gamma"),
              .summary = "The gamma distribution, with mean shape * scale",
              .dtype = VARIATE_F64},
    .methods = {{.name = "marsaglia-tsang",
                 .summary = "Marsaglia and Tsang's method, with a power of U below shape 1"},
                EACH_METHOD("Marsaglia and Tsang's method")},
    .parameters = {[SHAPE] = {PER_VALUE("shape", "The shape"), ALIASES("a", "alpha", "k"), POSITIVE,
                              REQUIRED("2.5")},
                   [SPREAD] = SCALE,
                   [RATE] = {PER_VALUE("rate", "One over the scale, in place of it"), POSITIVE,
                             .fallback = 1}},
    .prepare = prepare,
};
