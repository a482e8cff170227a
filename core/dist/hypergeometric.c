/* The hypergeometric. sampling/hypergeometric.c has the method. */
#include "sampling/hypergeometric.h"
#include "dist/catalogue.h"

enum { GOOD, BAD, DRAWS };

struct urn {
    double good, bad, draws;
};

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct urn *urn = state;
    hypergeometric_fill(urn->draws, urn->good, urn->bad, block, count, out);
}

static variate_status prepare(struct setup *setup)
{
    struct urn *urn = SETUP_STATE(setup, struct urn);

    *urn = (struct urn){setup_number(setup, GOOD), setup_number(setup, BAD),
                        setup_number(setup, DRAWS)};
    if (urn->bad > WHOLE_LIMIT - urn->good)
        return setup_refuse(setup, BAD, "%s with %s is not allowed: their sum must be at most 2^53",
                            setup_show(setup, BAD).text, setup_show(setup, GOOD).text);
    if (urn->draws > urn->good + urn->bad)
        return setup_refuse(setup, DRAWS, "%s must be at most good + bad, which is %.0f",
                            setup_show(setup, DRAWS).text, urn->good + urn->bad);
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_hypergeometric = {
    .about = {.name = "hypergeometric",
              .aliases = NAMES("hypergeom", "hyper"),
              .summary = "The good items among those drawn without replacement",
              .dtype = VARIATE_I64},
    .methods = {{.name = "standard",
                 .summary = "A search of the CDF below a mean of 10, and Stadlober's ratio of "
                            "uniforms from there on"}},
    .parameters = {[GOOD] = {PARAMETER("good", "The good items"), ALIASES("ngood"), COUNT,
                             REQUIRED("30")},
                   [BAD] = {PARAMETER("bad", "The bad items"), ALIASES("nbad"), COUNT,
                            REQUIRED("70")},
                   [DRAWS] = {PARAMETER("draws", "The items drawn"), ALIASES("nsample"), COUNT,
                              REQUIRED("20")}},
    .prepare = prepare,
};
