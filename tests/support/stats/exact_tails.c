#include "exact_tails.h"

#include <math.h>
#include <mpfr.h>
#include <string.h>

#include "check.h"
#include "law.h"
#include "rmath.h"

/* Enough to subtract the least double from 1, and keep its digits. */
enum { BITS = 1280 };

#define NEAR MPFR_RNDN

/* Turns x, which is inside the support, into P(X <= x). `t` is room. */
typedef void cdf_fn(const recipe *request, mpfr_t x, mpfr_t t);

static double number(const recipe *request, const char *name)
{
    return recipe_number(request, name, NAN);
}

static void standardize(const recipe *request, mpfr_t x)
{
    mpfr_sub_d(x, x, recipe_number(request, "loc", 0), NEAR);
    mpfr_div_d(x, x, recipe_number(request, "scale", 1), NEAR);
}

static void exp_of_minus(mpfr_t x)
{
    mpfr_neg(x, x, NEAR);
    mpfr_exp(x, x, NEAR);
}

static void from_hazard(mpfr_t x)
{
    exp_of_minus(x);
    mpfr_ui_sub(x, 1, x, NEAR);
}

/* The nearer tail needs few bits, and erfc is slow with many. */
static void from_gaussian(mpfr_t z, mpfr_t t)
{
    MPFR_DECL_INIT(outer, 96);
    bool upper = mpfr_sgn(z) > 0;

    mpfr_sqrt_ui(t, 2, NEAR);
    mpfr_div(outer, z, t, NEAR);
    mpfr_abs(outer, outer, NEAR);
    mpfr_erfc(outer, outer, NEAR);
    mpfr_div_ui(z, outer, 2, NEAR);
    if (upper)
        mpfr_ui_sub(z, 1, z, NEAR);
}

/* (x - from) / (to - from) */
static void share_of(mpfr_t share, const mpfr_t x, double from, double to)
{
    MPFR_DECL_INIT(length, BITS);

    mpfr_set_d(length, to, NEAR);
    mpfr_sub_d(length, length, from, NEAR);
    mpfr_sub_d(share, x, from, NEAR);
    mpfr_div(share, share, length, NEAR);
}

static void gaussian(const recipe *request, mpfr_t x, mpfr_t t)
{
    mpfr_sub_d(x, x, recipe_number(request, "mu", 0), NEAR);
    mpfr_div_d(x, x, recipe_number(request, "sigma", 1), NEAR);
    from_gaussian(x, t);
}

static void lognormal(const recipe *request, mpfr_t x, mpfr_t t)
{
    double mean = recipe_number(request, "value-mean", 1);

    mpfr_div_d(x, x, mean, NEAR);
    mpfr_log(x, x, NEAR);
    if (!recipe_find(request, "value-mean")) {
        gaussian(request, x, t);
        return;
    }
    mpfr_set_d(t, number(request, "value-sd"), NEAR);
    mpfr_div_d(t, t, mean, NEAR);
    mpfr_sqr(t, t, NEAR);
    mpfr_log1p(t, t, NEAR);
    mpfr_mul_ui(x, x, 2, NEAR);
    mpfr_add(x, x, t, NEAR);
    mpfr_sqrt(t, t, NEAR);
    mpfr_div(x, x, t, NEAR);
    mpfr_div_ui(x, x, 2, NEAR);
    from_gaussian(x, t);
}

static void uniform(const recipe *request, mpfr_t x, mpfr_t t)
{
    (void)t;
    share_of(x, x, number(request, "low"), number(request, "high"));
}

static void log_uniform(const recipe *request, mpfr_t x, mpfr_t t)
{
    mpfr_set_d(t, number(request, "high"), NEAR);
    mpfr_div_d(t, t, number(request, "low"), NEAR);
    mpfr_div_d(x, x, number(request, "low"), NEAR);
    mpfr_log(t, t, NEAR);
    mpfr_log(x, x, NEAR);
    mpfr_div(x, x, t, NEAR);
}

static void triangular(const recipe *request, mpfr_t x, mpfr_t t)
{
    double mode = number(request, "mode");
    bool rising = mpfr_cmp_d(x, mode) < 0;
    double end = number(request, rising ? "low" : "high");

    share_of(t, x, end, mode);
    share_of(x, x, end, number(request, rising ? "high" : "low"));
    mpfr_mul(x, x, t, NEAR);
    if (!rising)
        mpfr_ui_sub(x, 1, x, NEAR);
}

static void cauchy(const recipe *request, mpfr_t x, mpfr_t t)
{
    standardize(request, x);
    mpfr_atan(x, x, NEAR);
    mpfr_const_pi(t, NEAR);
    mpfr_div(x, x, t, NEAR);
    mpfr_add_d(x, x, 0.5, NEAR);
}

static void laplace(const recipe *request, mpfr_t x, mpfr_t t)
{
    standardize(request, x);
    mpfr_abs(t, x, NEAR);
    from_hazard(t);
    mpfr_copysign(x, t, x, NEAR);
    mpfr_add_ui(x, x, 1, NEAR);
    mpfr_div_ui(x, x, 2, NEAR);
}

static void logistic(const recipe *request, mpfr_t x, mpfr_t t)
{
    standardize(request, x);
    exp_of_minus(x);
    mpfr_add_ui(t, x, 1, NEAR);
    mpfr_ui_div(x, 1, t, NEAR);
}

/* ln(1 + xi z) / xi, or z. */
static void unbend(const recipe *request, mpfr_t x, mpfr_t t)
{
    double xi = recipe_number(request, "xi", 0);

    standardize(request, x);
    if (xi == 0)
        return;
    mpfr_mul_d(t, x, xi, NEAR);
    if (mpfr_cmp_si(t, -1) < 0)
        mpfr_set_si(t, -1, NEAR);
    mpfr_log1p(t, t, NEAR);
    mpfr_div_d(x, t, xi, NEAR);
}

static void gev(const recipe *request, mpfr_t x, mpfr_t t)
{
    unbend(request, x, t);
    exp_of_minus(x);
    exp_of_minus(x);
}

static void generalized_pareto(const recipe *request, mpfr_t x, mpfr_t t)
{
    unbend(request, x, t);
    mpfr_mul_d(x, x, recipe_number(request, "lambda", 1), NEAR);
    from_hazard(x);
}

static void weibull(const recipe *request, mpfr_t x, mpfr_t t)
{
    standardize(request, x);
    mpfr_set_d(t, number(request, "shape"), NEAR);
    mpfr_pow(x, x, t, NEAR);
    from_hazard(x);
}

static void rayleigh(const recipe *request, mpfr_t x, mpfr_t t)
{
    standardize(request, x);
    mpfr_sqr(t, x, NEAR);
    mpfr_div_ui(x, t, 2, NEAR);
    from_hazard(x);
}

static void lomax(const recipe *request, mpfr_t x, mpfr_t t)
{
    standardize(request, x);
    mpfr_log1p(t, x, NEAR);
    mpfr_mul_d(x, t, number(request, "shape"), NEAR);
    from_hazard(x);
}

static void pareto(const recipe *request, mpfr_t x, mpfr_t t)
{
    mpfr_sub_d(x, x, recipe_number(request, "scale", 1), NEAR);
    lomax(request, x, t);
}

static void power(const recipe *request, mpfr_t x, mpfr_t t)
{
    mpfr_set_d(t, number(request, "a"), NEAR);
    mpfr_pow(x, x, t, NEAR);
}

static void inverse_cdf(const recipe *request, mpfr_t x, mpfr_t t)
{
    const double *xs = recipe_find(request, "x")->values, *ps = recipe_find(request, "cdf")->values;
    const variate_argument *interpolation = recipe_find(request, "interpolation");

    for (; mpfr_cmp_d(x, xs[1]) >= 0; xs++)
        ps++;
    share_of(x, x, xs[0], xs[1]);
    mpfr_set_d(t, interpolation && strcmp(interpolation->choice, "step") == 0 ? ps[0] : ps[1],
               NEAR);
    mpfr_sub_d(t, t, ps[0], NEAR);
    mpfr_mul(x, x, t, NEAR);
    mpfr_add_d(x, x, ps[0], NEAR);
}

static void integers(const recipe *request, mpfr_t x, mpfr_t t)
{
    mpfr_add_ui(t, x, 1, NEAR);
    share_of(x, t, number(request, "low"), number(request, "high"));
}

static void categorical(const recipe *request, mpfr_t x, mpfr_t t)
{
    const variate_argument *weights = recipe_find(request, "weights");
    size_t last = mpfr_get_ui(x, NEAR);

    mpfr_set_ui(t, 0, NEAR);
    for (size_t i = 0; i < weights->length; i++) {
        mpfr_add_d(t, t, weights->values[i], NEAR);
        if (i == last)
            mpfr_set(x, t, NEAR);
    }
    mpfr_div(x, x, t, NEAR);
}

static cdf_fn *closed_form(const char *name)
{
    static const struct {
        const char *name;
        cdf_fn *cdf;
    } laws[] = {{"gaussian", gaussian},
                {"lognormal", lognormal},
                {"uniform", uniform},
                {"log-uniform", log_uniform},
                {"triangular", triangular},
                {"cauchy", cauchy},
                {"laplace", laplace},
                {"logistic", logistic},
                {"gumbel", gev},
                {"gev", gev},
                {"exponential", generalized_pareto},
                {"generalized-pareto", generalized_pareto},
                {"weibull", weibull},
                {"rayleigh", rayleigh},
                {"lomax", lomax},
                {"pareto", pareto},
                {"power", power},
                {"inverse-cdf", inverse_cdf},
                {"integers", integers},
                {"categorical", categorical}};

    for (size_t i = 0; i < LENGTH_OF(laws); i++)
        if (strcmp(laws[i].name, name) == 0)
            return laws[i].cdf;
    return NULL;
}

/* R would take the tail above 0 from 1, however small it is. */
static double urn_tail(double k, double good, double bad, double draws, bool lower)
{
    bool cancels = k == 0 && !lower && draws * good < good + bad;

    return phyper(k + cancels, good, bad, draws, lower, false) +
           (cancels ? dhyper(1, good, bad, draws, false) : 0);
}

static double count_tail(const recipe *request, double k, bool lower)
{
    const char *name = request->distribution->name;

    if (strcmp(name, "poisson") == 0)
        return ppois(k, number(request, "lambda"), lower, false);
    if (strcmp(name, "geometric") == 0)
        return pgeom(k - 1, number(request, "p"), lower, false);
    if (strcmp(name, "hypergeometric") == 0)
        return urn_tail(k, number(request, "good"), number(request, "bad"),
                        number(request, "draws"), lower);
    REQUIRE(strcmp(name, "binomial") == 0 || strcmp(name, "bernoulli") == 0,
            "%s has no exact tails", name);
    return pbinom(k, recipe_number(request, "trials", 1), number(request, "p"), lower, false);
}

void exact_tails(const recipe *request, double x, double tails[2])
{
    cdf_fn *cdf = closed_form(request->distribution->name);
    law support = law_of(request);
    MPFR_DECL_INIT(chance, BITS);
    MPFR_DECL_INIT(room, BITS);

    if (x < support.low || x >= support.high || isinf(x)) {
        tails[BELOW] = x >= support.high;
        tails[ABOVE] = 1 - tails[BELOW];
    } else if (cdf) {
        mpfr_set_d(chance, x, NEAR);
        cdf(request, chance, room);
        mpfr_ui_sub(room, 1, chance, NEAR);
        tails[BELOW] = mpfr_get_d(chance, NEAR);
        tails[ABOVE] = mpfr_get_d(room, NEAR);
    } else {
        tails[BELOW] = count_tail(request, x, true);
        tails[ABOVE] = count_tail(request, x, false);
    }
}
