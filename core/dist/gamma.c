/* The gamma, with density x^(shape - 1) e^(-x / scale). sampling/gamma.c has the method. */
#include "sampling/gamma.h"
#include "dist/catalogue.h"

enum { SHAPE, SPREAD, RATE };

struct scaled_gamma {
    struct gamma gamma;
    double scale, rate;
};

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct scaled_gamma *law = state;
    gamma_fill(&law->gamma, law->scale, law->rate, block, 0, count, out);
}

static variate_status prepare(struct setup *setup)
{
    struct scaled_gamma *law = SETUP_STATE(setup, struct scaled_gamma);
    size_t unit = setup->given[RATE] ? RATE : setup->given[SPREAD] ? SPREAD : SHAPE;

    TRY(setup_either(setup, SPREAD, RATE));
    law->gamma = gamma_of_shape(setup_number(setup, SHAPE));
    law->scale = setup_number(setup, SPREAD);
    law->rate = setup->given[RATE] ? setup_number(setup, RATE) : 1;
    setup->plan->sample = sample;
    return setup_reach(setup, unit, gamma_reach(law->gamma.shape) * law->scale / law->rate);
}

const struct law dist_gamma = {
    .about = {.name = "gamma",
              .aliases = NAMES("standard-gamma"),
              .summary = "The gamma distribution, with mean shape * scale",
              .dtype = VARIATE_F64},
    .methods = {{.name = "marsaglia-tsang",
                 .summary = "Marsaglia and Tsang's method, with a power of U below shape 1"}},
    .parameters = {[SHAPE] = {PARAMETER("shape", "The shape"), ALIASES("a", "alpha", "k"), POSITIVE,
                              REQUIRED("2.5")},
                   [SPREAD] = SCALE,
                   [RATE] = {PARAMETER("rate", "One over the scale, in place of it"), POSITIVE}},
    .prepare = prepare,
};
