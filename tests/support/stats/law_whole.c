/* The laws on the whole numbers. */
#include <gsl/gsl_sf_zeta.h>
#include <math.h>

#include "law.h"
#include "rmath.h"

#define LARGEST 0x1p53

/* A law on 0, 1, 2, ... */
static law counting(double (*cdf)(const law *, double), double a, double b, double mean,
                    double variance)
{
    return (law){.cdf = cdf,
                 .a = a,
                 .b = b,
                 .whole = true,
                 .high = LARGEST,
                 .mean = mean,
                 .variance = variance};
}

static double integers_cdf(const law *self, double k)
{
    return (k - self->low + 1) / (self->high - self->low + 1);
}

/* Both bounds are included. */
law law_integers(double low, double high)
{
    law result = counting(integers_cdf, 0, 0, (low + high) / 2, (pow(high - low + 1, 2) - 1) / 12);

    result.low = low;
    result.high = high;
    return result;
}

static law integers(const recipe *request)
{
    const variate_argument *high = recipe_find(request, "high");

    return law_integers(recipe_number(request, "min", recipe_number(request, "low", 0)),
                        high ? (double)(high->whole - 1) : recipe_number(request, "max", NAN));
}

static law bytes(const recipe *request)
{
    (void)request;
    return law_integers(0, 255);
}

static double binomial_cdf(const law *self, double k)
{
    if (self->c < self->b)
        return pbinom(self->a - k - 1, self->a, self->c, false, false);
    return pbinom(k, self->a, self->b, true, false);
}

law law_binomial(double trials, double p, double q)
{
    law result = counting(binomial_cdf, trials, p, trials * p, trials * p * q);

    result.c = q;
    result.low = q == 0 ? trials : 0;
    result.high = p == 0 ? 0 : trials;
    return result;
}

static law binomial(const recipe *request)
{
    double p = recipe_number(request, "p", NAN);

    return law_binomial(recipe_number(request, "trials", 1), p, 1 - p);
}

static double poisson_cdf(const law *self, double k)
{
    return ppois(k, self->a, true, false);
}

static law poisson(const recipe *request)
{
    double lambda = recipe_number(request, "lambda", NAN);

    return counting(poisson_cdf, lambda, 0, lambda, lambda);
}

static double geometric_cdf(const law *self, double k)
{
    return pgeom(k - 1, self->a, true, false);
}

static law geometric(const recipe *request)
{
    double p = recipe_number(request, "p", NAN);
    law result = counting(geometric_cdf, p, 0, 1 / p, (1 - p) / (p * p));

    result.low = 1;
    return result;
}

static double negative_binomial_cdf(const law *self, double k)
{
    return pnbinom(k, self->a, self->b, true, false);
}

/* R's series give up where the law has long been the Poisson. */
static double negative_binomial_mean_cdf(const law *self, double k)
{
    return self->a > 1e12 * (1 + self->b) ? ppois(k, self->b, true, false)
                                          : pnbinom_mu(k, self->a, self->b, true, false);
}

static law negative_binomial(const recipe *request)
{
    double r = recipe_number(request, "successes", NAN), p = recipe_number(request, "p", NAN);
    double mean = recipe_number(request, "mean", NAN);

    if (!isnan(mean))
        return counting(negative_binomial_mean_cdf, r, mean, mean, mean + mean * mean / r);
    return counting(negative_binomial_cdf, r, p, r * (1 - p) / p, r * (1 - p) / (p * p));
}

/* R sums the masses one by one, so the symmetries are used to make the sum short. */
static double hypergeometric_cdf(const law *self, double k)
{
    double good = self->a, bad = self->b, draws = self->c, total = good + bad;
    bool mirrored = false;

    if (good > bad) { /* Count the bad ones drawn. */
        k = draws - k - 1;
        good = bad;
        mirrored = !mirrored;
    }
    if (draws > total / 2) { /* Count those left behind. */
        k = good - k - 1;
        draws = total - draws;
        mirrored = !mirrored;
    }
    if (self->variance < 1e6) {
        double larger = fmax(good, draws);

        return phyper(k, larger, total - larger, fmin(good, draws), !mirrored, false);
    }

    /* Still too many terms. The error of Edgeworth's series is of order 1 / variance. */
    double sd = sqrt(self->variance), z = (k - good / total * draws + 0.5) / sd;
    double skew = (total - 2 * good) / total * (total - 2 * draws) / (total - 2) / sd;
    double p = pnorm(z, 0, 1, true, false) - dnorm(z, 0, 1, false) * skew * (z * z - 1) / 6;

    return mirrored ? 1 - p : p;
}

law law_hypergeometric(double good, double bad, double draws)
{
    double total = fmax(good + bad, 1), mean = draws * (good / total);
    law result = counting(hypergeometric_cdf, good, bad, mean,
                          mean * (bad / total) * (total - draws) / fmax(total - 1, 1));

    result.c = draws;
    result.low = fmax(draws - bad, 0);
    result.high = fmin(draws, good);
    return result;
}

static law hypergeometric(const recipe *request)
{
    return law_hypergeometric(recipe_number(request, "good", NAN),
                              recipe_number(request, "bad", NAN),
                              recipe_number(request, "draws", NAN));
}

/* The sum of j^-a for j from 1 to k. GSL's Hurwitz zeta needs a > 1, and cancels near it. */
static double harmonic(double a, double k)
{
    enum { DIRECT = 100 };
    double sum = 0;

    if (a > 1.001 && a < 15)
        return gsl_sf_hzeta(a, 1) - gsl_sf_hzeta(a, k + 1);
    for (int j = 1; j <= DIRECT && j <= k; j++)
        sum += pow(j, -a);
    if (k <= DIRECT)
        return sum;

    /* Euler and Maclaurin's formula, about the midpoints. */
    double from = DIRECT + 0.5, to = k + 0.5, span = log(to / from);
    double integral = a == 1 ? span : pow(from, 1 - a) * expm1((1 - a) * span) / (1 - a);

    return sum + integral + a * (pow(to, -a - 1) - pow(from, -a - 1)) / 24;
}

static double zipf_cdf(const law *self, double k)
{
    return harmonic(self->a, k) / self->b;
}

static law zipf(const recipe *request)
{
    double a = recipe_number(request, "a", NAN), most = recipe_number(request, "max", LARGEST);
    double total = harmonic(a, most);
    double mean = a > 9 ? harmonic(a - 1, most) / total : NAN;
    law result = counting(zipf_cdf, a, total, mean, NAN);

    if (a > 9)
        result.variance = harmonic(a - 2, most) / total - mean * mean;
    result.low = 1;
    result.high = most;
    return result;
}

static double logseries_integrand(double u, void *k)
{
    return exp(*(double *)k * log1p(-exp(-u)));
}

/* The sum of p^j / j over j > k is the integral of t^k / (1 - t) up to p; put t = 1 - exp(-u). */
static double logseries_cdf(const law *self, double k)
{
    return 1 - law_integrate(logseries_integrand, k, 0, self->a) / self->a;
}

static law logseries(const recipe *request)
{
    double p = recipe_number(request, "p", NAN), total = -log1p(-p), mean = p / (1 - p) / total;
    law result = counting(logseries_cdf, total, 0, mean, mean / (1 - p) - mean * mean);

    result.low = 1;
    result.high = p > 0 ? LARGEST : 1;
    return result;
}

/* `a` is the largest weight, and `b` the sum in units of it. */
static double categorical_cdf(const law *self, double k)
{
    double sum = 0;

    for (size_t i = 0; i <= (size_t)k; i++)
        sum += self->ps[i] / self->a;
    return sum / self->b;
}

static law categorical(const recipe *request)
{
    const variate_argument *weights = recipe_find(request, "weights");
    law result = counting(categorical_cdf, 0, 0, 0, 0);
    double square = 0;

    result.ps = weights->values;
    result.high = (double)weights->length - 1;
    for (size_t i = 0; i < weights->length; i++)
        result.a = fmax(result.a, result.ps[i]);
    for (size_t i = 0; i < weights->length; i++) {
        double weight = result.ps[i] / result.a, index = (double)i;

        result.b += weight;
        result.mean += weight * index;
        square += weight * index * index;
    }
    result.mean /= result.b;
    result.variance = square / result.b - result.mean * result.mean;
    return result;
}

const law_entry law_whole_entries[] = {
    {"bytes", bytes},
    {"integers", integers},
    {"bernoulli", binomial},
    {"binomial", binomial},
    {"poisson", poisson},
    {"geometric", geometric},
    {"negative-binomial", negative_binomial},
    {"hypergeometric", hypergeometric},
    {"zipf", zipf},
    {"logseries", logseries},
    {"categorical", categorical},
    {NULL, NULL},
};
