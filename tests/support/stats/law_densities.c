#include "law_densities.h"

#include <math.h>
#include <string.h>

#include "rmath.h"

static double entry_of(const recipe *request, const char *name, size_t i, double fallback)
{
    const variate_argument *list = recipe_find(request, name);

    return list ? list->values[i % list->length] : fallback;
}

double law_no_covariance(const recipe *request, size_t i, size_t j)
{
    (void)request, (void)i, (void)j;
    return 0;
}

static size_t width_of(const recipe *request)
{
    variate_generator *generator = recipe_open(request);
    size_t width = variate_width(generator);

    variate_close(generator);
    return width;
}

bool law_all_finite(const recipe *request, const double *row, size_t width)
{
    bool finite = true;

    (void)request;
    for (size_t i = 0; i < width; i++)
        finite = finite && isfinite(row[i]);
    return finite;
}

static double proposal_cdf(const law *self, double x)
{
    return pt(law_standardise(self, x), self->a > 1e30 ? INFINITY : self->a, true, false);
}

/* Each variable has the proposal's law. tests/laws/test_densities.c checks the weight. */
bool law_importance_sum(const recipe *request, size_t i, size_t j, law *result)
{
    bool variable = i + 1 < width_of(request);
    double df = recipe_number(request, "df", 5);
    double mu = entry_of(request, "mu", i, 0), sigma = entry_of(request, "sigma", i, 1);

    *result = (law){.cdf = proposal_cdf,
                    .a = df,
                    .loc = mu,
                    .scale = sigma,
                    .low = -INFINITY,
                    .high = INFINITY,
                    .mean = mu,
                    .variance = variable && df > 12 ? sigma * sigma / (1 - 2 / df) : NAN};
    return i == j && variable;
}

bool law_metropolis_sum(const recipe *request, size_t i, size_t j, law *result)
{
    const variate_argument *logpdf = recipe_find(request, "logpdf");
    double terms = i == j ? 1 : 2;

    *result = law_gaussian(terms * entry_of(request, "start", 0, 0),
                           sqrt(terms) * entry_of(request, "sigma", 0, 1));
    return logpdf &&
           strncmp(logpdf->formula, LAW_CHAIN_TARGET, strcspn(LAW_CHAIN_TARGET, "%")) == 0 &&
           recipe_number(request, "thin", 1) >= LAW_CHAIN_THIN;
}
