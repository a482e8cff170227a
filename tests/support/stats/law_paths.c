#include "law_paths.h"

#include <math.h>
#include <string.h>

#include "rmath.h"

/* A number, or a list with one entry or with one for each asset. */
static double entry(const recipe *request, const char *name, size_t asset, double fallback)
{
    const variate_argument *list = recipe_find(request, name);

    if (!list || list->kind == VARIATE_REAL)
        return recipe_number(request, name, fallback);
    return list->values[list->length > 1 ? asset : 0];
}

process process_of(const recipe *request, size_t asset, size_t other)
{
    const variate_argument *cov = recipe_find(request, "cov");
    long double sigma = recipe_number(request, "sigma", 1);
    process self = {.steps = (size_t)recipe_number(request, "steps", 0),
                    .assets = cov ? cov->length : 1,
                    .geometric = strcmp(request->distribution->name, "geometric-brownian") == 0,
                    .t = recipe_number(request, "t", 1),
                    .drift = entry(request, "mu", asset, 0),
                    .theta = recipe_number(request, "theta", 0),
                    .mean = recipe_number(request, "mean", 0),
                    .variance = cov ? cov->values[asset * cov->length + other] : sigma * sigma};

    self.start = entry(request, "start", asset, self.geometric ? 1 : self.mean);
    if (self.geometric)
        self.drift -= (cov ? cov->values[asset * cov->length + asset] : self.variance) / 2;
    return self;
}

double process_mean(const process *self, double from, double t)
{
    long double x = (long double)self->theta * t;

    return (double)(from * expl(-x) - self->mean * expm1l(-x) + self->drift * t);
}

long double process_covariance(const process *self, double s, double t)
{
    long double theta = self->theta, earlier = fmin(s, t);
    long double clock = theta > 0 ? -expm1l(-2 * theta * earlier) / (2 * theta) : earlier;

    return self->variance * clock * expl(-theta * fabs(t - s));
}

static double time_of(const process *self, size_t i)
{
    size_t step = i / self->assets;

    return self->t * ((double)step / (double)self->steps);
}

/* Of entry i of a row, or of the logarithm of its ratio to the start. */
static double gaussian_mean(const recipe *request, size_t i)
{
    size_t asset = i % process_of(request, 0, 0).assets;
    process self = process_of(request, asset, asset);

    return process_mean(&self, self.geometric ? 0 : self.start, time_of(&self, i));
}

static long double gaussian_covariance(const recipe *request, size_t i, size_t j)
{
    size_t assets = process_of(request, 0, 0).assets;
    process self = process_of(request, i % assets, j % assets);

    return process_covariance(&self, time_of(&self, i), time_of(&self, j));
}

static double growth_cdf(const law *self, double x)
{
    return pnorm((double)(logl((long double)x / self->a) - self->loc), 0, self->scale, 1, 0);
}

/* `start` times a lognormal. Its logarithm is not added to the mean, which would round it. */
static law growth(double start, double mu, double sigma)
{
    double mean = start * exp(mu + sigma * sigma / 2);

    if (start == 0 || (mu == 0 && sigma == 0))
        return law_gaussian(start, 0);
    return (law){.cdf = growth_cdf,
                 .a = start,
                 .loc = mu,
                 .scale = sigma,
                 .high = INFINITY,
                 .mean = mean,
                 .variance = expm1(sigma * sigma) * mean * mean};
}

bool path_sum(const recipe *request, size_t i, size_t j, law *result)
{
    size_t asset = i % process_of(request, 0, 0).assets;
    process self = process_of(request, asset, asset);
    double mean = gaussian_mean(request, i);
    long double variance = gaussian_covariance(request, i, i);

    if (i != j) {
        mean += gaussian_mean(request, j);
        variance += 2 * gaussian_covariance(request, i, j) + gaussian_covariance(request, j, j);
    }
    double deviation = (double)sqrtl(fmaxl(variance, 0));

    *result = self.geometric ? growth(self.start, mean, deviation) : law_gaussian(mean, deviation);
    /* A time is rounded, which moves the mean by up to hundreds of ulps. */
    bool blurred = i >= self.assets && deviation < 1e-11 * fabs(mean);
    return (i == j || !self.geometric) && !blurred;
}

double path_covariance(const recipe *request, size_t i, size_t j)
{
    law first, second;

    if (!process_of(request, 0, 0).geometric)
        return (double)gaussian_covariance(request, i, j);
    path_sum(request, i, i, &first);
    path_sum(request, j, j, &second);
    return first.mean * second.mean * expm1((double)gaussian_covariance(request, i, j));
}

bool path_allows(const recipe *request, const double *row, size_t width)
{
    process self = process_of(request, 0, 0);

    for (size_t i = 0; i < width; i++)
        if (!isfinite(row[i]) || (self.geometric && row[i] < 0) ||
            (i < self.assets && row[i] != process_of(request, i, i).start))
            return false;
    return width == (self.steps + 1) * self.assets;
}
