/* These were served by 1.0.0, and so must be. Newer laws refuse such names instead. */
#include "parse/namesakes.h"

#include <math.h>

#include "text/names.h"

typedef struct sent {
    const request *request;
    const char *const *spellings;
} sent;

static bool has_exactly(const sent *self, const char *spelling)
{
    for (const char *const *name = self->spellings; *name; name++)
        if (strcmp(*name, spelling) == 0)
            return true;
    return false;
}

static bool has_capital_n(const sent *self)
{
    return has_exactly(self, "N");
}

static bool lacks_capital_sigma(const sent *self)
{
    return !has_exactly(self, "Sigma");
}

static bool has_mu(const sent *self)
{
    return names_include(self->spellings, "mu");
}

static bool weights_miss_one(const sent *self)
{
    const double rounding = 1e-6; /* That of f32, and of six decimals. */
    double sum = 0;
    for (size_t i = 0; i < self->request->argument_count; i++) {
        const variate_argument *argument = &self->request->arguments[i];
        for (size_t k = 0; argument->kind == VARIATE_LIST && k < argument->length; k++)
            sum += argument->values[k];
    }
    return fabs(sum - 1) > rounding;
}

#define REMAINDER_NOTE(name, library)                                                              \
    name " does not sum to 1, so it was scaled until it does. " library " instead gives the last " \
         "category whatever the others leave; for that, send that remainder as the last entry"
#define CAPITAL_N_NOTE(remedy) "N was read as n, the number of values to serve. " remedy

static const struct {
    const char *law, *spelling;
    bool (*applies)(const sent *self); /* NULL means always. */
    const char *note;
} namesakes[] = {
    {"pareto", "a", NULL,
     "a was read as the shape of the classical Pareto, whose values start at scale. NumPy's "
     "pareto(a) starts at 0; for that, use /lomax"},
    {"geometric", "prob", NULL,
     "This counts trials, from 1. R's rgeom(prob) counts failures, from 0; for that, subtract 1, "
     "or "
     "use /negative-binomial with successes=1"},
    {"categorical", "prob", NULL,
     "These are indices from 0. R's sample(prob) counts from 1; for that, add 1"},
    {"multinomial", "pvals", weights_miss_one, REMAINDER_NOTE("pvals", "NumPy")},
    {"multinomial", "p", weights_miss_one, REMAINDER_NOTE("p", "SciPy")},
    {"zipf", "n", has_capital_n, CAPITAL_N_NOTE("For the greatest value, send max")},
    {"hypergeometric", "n", has_capital_n,
     CAPITAL_N_NOTE("For the size of the sample, send draws; the population is good + bad")},
    {"permutation", "size", NULL,
     "size was read as n, the number of permutations. For the number of items in each, as in R's "
     "sample and NumPy's choice, send take"},
    {"wald", "scale", has_mu,
     "mu was read as the mean, and scale as the shape. SciPy's invgauss(mu, scale) has the mean "
     "mu * scale; for that, send that product as mean"},
    {"multivariate-gaussian", "sigma", lacks_capital_sigma,
     "sigma was read as cov, the covariance matrix. If it holds standard deviations, send their "
     "squares on the diagonal of cov"},
};

void namesakes_note(request *out, const char *const *spellings)
{
    const sent self = {out, spellings};
    for (size_t i = 0; i < sizeof namesakes / sizeof *namesakes; i++)
        if (strcmp(namesakes[i].law, out->distribution->name) == 0 &&
            names_include(spellings, namesakes[i].spelling) &&
            (!namesakes[i].applies || namesakes[i].applies(&self)))
            notes_add(&out->notes, "%s", namesakes[i].note);
}
