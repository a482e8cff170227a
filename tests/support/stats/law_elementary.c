/* The continuous laws whose CDFs need no more than exp and log. */
#include <gsl/gsl_cdf.h>
#include <math.h>
#include <string.h>

#include "law.h"
#include "rmath.h"

typedef double cdf_function(const law *self, double x);

/* A law on the whole line, from the mean and variance of its standard form. */
static law located(const recipe *request, cdf_function *cdf, double mean, double variance)
{
    double loc = recipe_number(request, "loc", 0), scale = recipe_number(request, "scale", 1);

    return (law){.cdf = cdf,
                 .loc = loc,
                 .scale = scale,
                 .low = -INFINITY,
                 .high = INFINITY,
                 .mean = loc + scale * mean,
                 .variance = scale * scale * variance};
}

/* The same on the half line. */
static law scaled(const recipe *request, cdf_function *cdf, double mean, double variance)
{
    law result = located(request, cdf, mean, variance);

    result.a = recipe_number(request, "shape", NAN);
    result.low = 0;
    return result;
}

static double uniform_cdf(const law *self, double x)
{
    return (double)(((long double)x - self->low) / ((long double)self->high - self->low));
}

static law uniform(const recipe *request)
{
    double low = recipe_number(request, "low", 0), high = recipe_number(request, "high", 1);

    return (law){.cdf = uniform_cdf,
                 .low = low,
                 .high = high,
                 .mean = (low + high) / 2,
                 .variance = (high - low) * (high - low) / 12};
}

static double exponential_cdf(const law *self, double x)
{
    return pexp(x * self->a / self->scale, 1, true, false);
}

static law exponential(const recipe *request)
{
    double rate = recipe_number(request, "lambda", 1);
    law result = scaled(request, exponential_cdf, 1 / rate, 1 / (rate * rate));

    result.a = rate;
    return result;
}

static double cauchy_cdf(const law *self, double x)
{
    return pcauchy(law_standardise(self, x), 0, 1, true, false);
}

static law cauchy(const recipe *request)
{
    return located(request, cauchy_cdf, NAN, NAN);
}

static double laplace_cdf(const law *self, double x)
{
    return gsl_cdf_laplace_P(law_standardise(self, x), 1);
}

static law laplace(const recipe *request)
{
    return located(request, laplace_cdf, 0, 2);
}

static double logistic_cdf(const law *self, double x)
{
    return plogis(law_standardise(self, x), 0, 1, true, false);
}

static law logistic(const recipe *request)
{
    return located(request, logistic_cdf, 0, M_PI * M_PI / 3);
}

static double gumbel_cdf(const law *self, double x)
{
    return gsl_cdf_gumbel1_P(law_standardise(self, x), 1, 1);
}

static law gumbel(const recipe *request)
{
    return located(request, gumbel_cdf, -digamma(1), M_PI * M_PI / 6);
}

/* ln(x / scale), where the ratio may lie outside the doubles. */
static double log_ratio(const law *self, double x)
{
    return (double)logl((long double)x / self->scale);
}

static double weibull_cdf(const law *self, double x)
{
    return pexp(exp(self->a * log_ratio(self, x)), 1, true, false);
}

static law weibull(const recipe *request)
{
    double shape = recipe_number(request, "shape", NAN), mean = tgamma(1 + 1 / shape);

    return scaled(request, weibull_cdf, mean, tgamma(1 + 2 / shape) - mean * mean);
}

static double pareto_cdf(const law *self, double x)
{
    return pexp(self->a * log_ratio(self, x), 1, true, false);
}

static law pareto(const recipe *request)
{
    double shape = recipe_number(request, "shape", NAN);
    double mean = shape > 12 ? shape / (shape - 1) : NAN;
    law result = scaled(request, pareto_cdf, mean, shape / (shape - 2) - mean * mean);

    result.low = result.scale;
    return result;
}

static double rayleigh_cdf(const law *self, double x)
{
    return gsl_cdf_rayleigh_P(x / self->scale, 1);
}

static law rayleigh(const recipe *request)
{
    return scaled(request, rayleigh_cdf, sqrt(M_PI / 2), 2 - M_PI / 2);
}

static double log_uniform_cdf(const law *self, double x)
{
    long double low = self->low;

    return (double)(log1pl((x - low) / low) / log1pl((self->high - low) / low));
}

static law log_uniform(const recipe *request)
{
    double low = recipe_number(request, "low", NAN), high = recipe_number(request, "high", NAN);
    double span = log(high / low), mean = span > 0.1 && span < 20 ? (high - low) / span : NAN;

    return (law){.cdf = log_uniform_cdf,
                 .low = low,
                 .high = high,
                 .mean = mean,
                 .variance = mean * ((high + low) / 2 - mean)};
}

static double triangular_cdf(const law *self, double x)
{
    long double low = self->low, mode = self->loc, high = self->high;

    if (x < mode)
        return (double)((x - low) / (high - low) * ((x - low) / (mode - low)));
    return (double)(1 - (high - x) / (high - low) * ((high - x) / (high - mode)));
}

static law triangular(const recipe *request)
{
    double a = recipe_number(request, "low", NAN), b = recipe_number(request, "high", NAN);
    double c = recipe_number(request, "mode", NAN);

    return (law){.cdf = triangular_cdf,
                 .loc = c,
                 .low = a,
                 .high = b,
                 .mean = (a + b + c) / 3,
                 .variance = (a * a + b * b + c * c - a * b - a * c - b * c) / 18};
}

/* `a` is 1 for linear interpolation and 0 for steps. */
static double table_cdf(const law *self, double x)
{
    size_t i = 0, end = self->points - 1;

    while (end - i > 1) {
        size_t middle = (i + end) / 2;

        *(self->xs[middle] <= x ? &i : &end) = middle;
    }
    long double left = self->xs[i];
    double share = (double)((x - left) / (self->xs[end] - left));

    return (self->ps[i] + self->a * share * (self->ps[end] - self->ps[i])) /
           self->ps[self->points - 1];
}

static law inverse_cdf(const recipe *request)
{
    const variate_argument *x = recipe_find(request, "x");
    const variate_argument *interpolation = recipe_find(request, "interpolation");
    bool linear = !interpolation || strcmp(interpolation->choice, "linear") == 0;
    const double *xs = x->values, *ps = recipe_find(request, "cdf")->values;
    double mean = ps[0] * xs[0], square = mean * xs[0];

    for (size_t i = 1; i < x->length; i++) {
        double a = linear ? xs[i - 1] : xs[i], b = xs[i], mass = ps[i] - ps[i - 1];

        mean += mass * (a + b) / 2;
        square += mass * (a * a + a * b + b * b) / 3;
    }
    return (law){.cdf = table_cdf,
                 .a = linear,
                 .xs = xs,
                 .ps = ps,
                 .points = x->length,
                 .low = xs[0],
                 .high = xs[x->length - 1],
                 .mean = mean,
                 .variance = square - mean * mean};
}

const law_entry law_elementary_entries[] = {
    {"uniform", uniform},
    {"exponential", exponential},
    {"cauchy", cauchy},
    {"laplace", laplace},
    {"logistic", logistic},
    {"gumbel", gumbel},
    {"weibull", weibull},
    {"pareto", pareto},
    {"rayleigh", rayleigh},
    {"triangular", triangular},
    {"inverse-cdf", inverse_cdf},
    {"log-uniform", log_uniform},
    {NULL, NULL},
};
