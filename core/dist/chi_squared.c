/* Twice a gamma of shape df / 2, plus what the noncentrality adds. */
#include "dist/catalogue.h"
#include "sampling/noncentral.h"

enum { DF, LAMBDA };

struct chi_squared {
    struct gamma gamma;
    double lambda;
};

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct chi_squared *law = state;
    SCRATCH(double, added);

    gamma_fill(&law->gamma, 2, 1, block, 0, count, out);
    if (law->lambda == 0)
        return;
    noncentral_fill(law->lambda, block, GAMMA_SUPPLIES, count, added);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_load(out + i) + vf_load(added + i));
}

static variate_status prepare(struct setup *setup)
{
    struct chi_squared *law = SETUP_STATE(setup, struct chi_squared);
    double df = setup_number(setup, DF);

    *law = (struct chi_squared){gamma_of_shape(df / 2), setup_number(setup, LAMBDA)};
    setup->plan->sample = sample;
    return setup_reach(setup, law->lambda > df ? LAMBDA : DF, noncentral_reach(df, law->lambda));
}

const struct law dist_chi_squared = {
    .about = {.name = "chi-squared",
              .aliases = NAMES("chisquare", "chi2", "chisq", "noncentral-chisquare",
                               "noncentral-chi-squared", "ncx2"),
              .summary = "A sum of df squared Gaussians",
              .dtype = VARIATE_F64},
    .methods = {{.name = "gamma",
                 .summary = "Twice a gamma, plus two squared Gaussians if noncentral"}},
    .parameters = {[DF] = {PARAMETER("df", "The degrees of freedom"), ALIASES("dof"), POSITIVE,
                           REQUIRED("4")},
                   [LAMBDA] = NONCENTRALITY},
    .prepare = prepare,
};
