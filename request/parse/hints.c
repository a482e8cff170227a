#include "parse/hints.h"

#include "basics.h"
#include "parse/common.h"
#include "text/names.h"

/* Other libraries' laws whose names are within a slip of the finger of one of ours. */
static const char *const *const other_laws = NAMES(
    "chi", "dgamma", "dlaplace", "dweibull", "gumbel-l", "weibull-max", "gumbel-min", "kappa",
    "rice", "rdist", "multivariate-normal-diag", "noncentral-t", "noncentral-chi", "inverse-chi");

/* Other libraries' parameters, and what to send for them. */
static const struct {
    const char *const *laws; /* NULL means any. */
    const char *const *names;
    const char *advice;
} foreign[] = {
    {NAMES("integers"), NAMES("endpoint", "inclusive"),
     "to include the upper bound, send it as max"},
    {NAMES("binomial", "multinomial"), NAMES("total-count"), "send it as trials"},
    {NAMES("negative-binomial"), NAMES("total-count", "probs"),
     "for PyTorch's and TensorFlow's law, send total_count as successes, and 1 - probs as p"},
    {NAMES("geometric"), NAMES("probs"),
     "send it as p, and subtract 1: PyTorch and TensorFlow count from 0, and this law from 1"},
    {NAMES("multivariate-gaussian"), NAMES("corr", "cor", "correlation", "sd", "std"),
     "send cov, whose entry i, j is the correlation times deviation i times deviation j"},
    {NAMES("gaussian", "truncated-gaussian"), NAMES("var", "variance", "sigma2", "sigmasq"),
     "send the square root of the variance as sigma"},
    {NAMES("truncated-gaussian"), NAMES("a", "b"),
     "send low and high, in the data's units; SciPy's a and b count sigmas from the mean"},
    {NAMES("gamma"), NAMES("beta", "b"), "books differ on its meaning, so send rate or scale"},
    {NAMES("uniform"), NAMES("loc", "scale"),
     "for SciPy's law, send loc as low, and loc + scale as high"},
    {NAMES("categorical"), NAMES("replace", "a", "values"),
     "to pick from values of your own, or without replacement, use /sample"},
    {NAMES("metropolis"), NAMES("chains"), "each row is a chain, so send it as n"},
    {NAMES("importance", "metropolis"), NAMES("low", "high"),
     "put bounds in the formula: multiply pdf by (0<x<1), or add log(0<x<1) to logpdf"},
    {NULL, NAMES("sobol", "qmc", "antithetic"), "send sampling=sobol or sampling=antithetic"},
    {NULL, NAMES("logit", "logits"), "send probabilities, not their log-odds"},
};

static const char *const *const truncations =
    NAMES("low", "high", "min", "max", "lower", "upper", "lower-bound", "upper-bound", "lb", "ub",
          "bounds", "truncate");

bool hints_refuse_route(span path, const char *word, problem *why)
{
    names_search search = {.sent = word};
    const variate_distribution *law;
    for (size_t i = 0; !names_include(other_laws, word) && (law = variate_distribution_at(i)); i++)
        names_offer(&search, law->name, law->aliases);
    names_offer(&search, "model", NULL);
    return problem_set(why, 404, NULL,
                       "there is no distribution at '%s'%s; /distributions lists them",
                       quote(path).text, names_suggest(&search, "/").text);
}

static const char *advice_on(const variate_distribution *law, const char *word)
{
    for (size_t i = 0; i < sizeof foreign / sizeof *foreign; i++)
        if ((!foreign[i].laws || names_include(foreign[i].laws, law->name)) &&
            names_include(foreign[i].names, word))
            return foreign[i].advice;
    if (names_include(truncations, word) && common_suits(COMMON_AT_LEAST, law) &&
        !variate_find_parameter(law, "low"))
        return "to truncate the law, send at-least or at-most";
    return NULL;
}

bool hints_refuse_parameter(const variate_distribution *law, span name, const char *word,
                            problem *why)
{
    quotation quoted = quote(name);
    if (names_include(law->ambiguous, word))
        return problem_set(why, 400, quoted.text, "'%s' is ambiguous on /%s: %s", quoted.text,
                           law->name, law->ambiguity);
    const char *advice = advice_on(law, word);
    if (advice)
        return problem_set(why, 400, quoted.text, "/%s has no parameter '%s'; %s", law->name,
                           quoted.text, advice);
    names_search search = {.sent = word};
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = variate_parameter_at(law, i)); i++)
        names_offer(&search, parameter->name, parameter->aliases);
    for (size_t i = 0; (parameter = common_parameter_at(i)); i++)
        if (common_suits((common_id)i, law))
            names_offer(&search, parameter->name, parameter->aliases);
    return problem_set(why, 400, quoted.text, "/%s has no parameter '%s'%s; it takes: %s",
                       law->name, quoted.text, names_suggest(&search, "").text, search.offered);
}
