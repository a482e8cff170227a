/* The laws that are built on a scale matrix: the multivariate t, the Wishart and its inverse. */
#include <math.h>
#include <string.h>

#include "check.h"
#include "rmath.h"
#include "summaries.h"

static double entry_of(const recipe *request, const char *name, size_t i, size_t j)
{
    const variate_argument *matrix = recipe_find(request, name);

    return matrix->values[i * matrix->columns + j];
}

/* Of entries i and j together. One number in the list stands for all. */
static double centre_of(const recipe *request, const char *name, size_t i, size_t j)
{
    const variate_argument *list = recipe_find(request, name);

    if (!list)
        return 0;
    return list->values[i % list->length] + (i == j ? 0 : list->values[j % list->length]);
}

law law_gaussian_sum(const recipe *request, const char *mean, const char *cov, size_t i, size_t j)
{
    const variate_argument *matrix = recipe_find(request, cov);
    const double *first = matrix->values + i * matrix->columns;
    double variance = first[i];

    if (i != j)
        variance += 2 * first[j] + matrix->values[j * matrix->columns + j];
    return law_gaussian(centre_of(request, mean, i, j), sqrt(fmax(variance, 0)));
}

static double t_cdf(const law *self, double x)
{
    /* R's pt overflows at the largest df, where the law has long been the Gaussian. */
    return pt(law_standardise(self, x), fmin(self->a, 1e30), true, false);
}

static double t_covariance(const recipe *request, size_t i, size_t j)
{
    return entry_of(request, "shape", i, j) / (1 - 2 / recipe_number(request, "df", NAN));
}

/* Any sum of entries is a t with the same df, which holds only if they share one gamma. */
static bool t_sum(const recipe *request, size_t i, size_t j, law *result)
{
    double df = recipe_number(request, "df", NAN);

    *result = law_gaussian_sum(request, "loc", "shape", i, j);
    result->cdf = t_cdf;
    result->a = df;
    result->mean = df > 12 ? result->mean : NAN;
    result->variance /= 1 - 2 / df;
    return true;
}

static bool t_allows(const recipe *request, const double *row, size_t width)
{
    for (size_t i = 0; i < width; i++)
        if (!isfinite(row[i]))
            return false;
    return width == recipe_find(request, "shape")->length;
}

/* Beyond this df, the few ulps that a sum of products is off by are a part of its spread. */
#define SHARP_DF 1e12

static size_t size_of(const recipe *request)
{
    return recipe_find(request, "scale")->length;
}

static bool is_inverse(const recipe *request)
{
    return strcmp(request->distribution->name, "inverse-wishart") == 0;
}

static law scaled_chi_squared(double df, double scale)
{
    recipe *gamma = recipe_new("gamma?shape=%.17g&rate=0.5&scale=%.17g", df / 2, scale);
    law result = law_of(gamma);

    recipe_free(gamma);
    return result;
}

static bool wishart_sum(const recipe *request, size_t i, size_t j, law *result)
{
    size_t size = size_of(request);
    double df = recipe_number(request, "df", NAN);

    *result = scaled_chi_squared(df, entry_of(request, "scale", i / size, i / size));
    return i == j && i / size == i % size && df < SHARP_DF && !is_inverse(request);
}

/* Of two diagonal entries. */
static double wishart_covariance(const recipe *request, size_t i, size_t j)
{
    size_t size = size_of(request);

    return 2 * recipe_number(request, "df", NAN) *
           pow(entry_of(request, "scale", i / size, j / size), 2);
}

/*
 * Summaries 0 to 2 are the quadratic form v' M v: of the last variable, of all of them alike, and
 * with alternating signs. Summary 3 is what the first variable leaves of the last one's variance.
 * All are in units of the scale's deviations.
 */
static long double form_of(const recipe *request, size_t which, const double *matrix)
{
    const double *scale = recipe_find(request, "scale")->values;
    size_t size = size_of(request), last = size * size - 1;
    long double sum = 0;

    if (which == 0)
        return (long double)matrix[last] / scale[last];
    if (which == 3)
        return (matrix[last] - (long double)matrix[size - 1] * matrix[size - 1] / matrix[0]) /
               scale[last];
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++)
            sum += (which == 2 && (i + j) % 2 ? -1 : 1) * matrix[i * size + j] /
                   sqrtl((long double)scale[i * size + i] * scale[j * size + j]);
    return sum;
}

static double wishart_summary(const recipe *request, size_t which, const double *row)
{
    long double ratio = form_of(request, which, row) /
                        form_of(request, which, recipe_find(request, "scale")->values);

    return (double)(is_inverse(request) ? 1 / ratio : ratio);
}

/* Each is a chi-square: Muirhead, "Aspects of multivariate statistical theory", section 3.2. */
static bool wishart_summary_law(const recipe *request, size_t which, law *result)
{
    size_t size = size_of(request);
    double df = recipe_number(request, "df", NAN);
    double fewest = df - (double)(size - 1), freedom = is_inverse(request) ? fewest : df;
    bool ordinary = df < SHARP_DF && freedom > 0.1;

    *result = scaled_chi_squared(freedom + (which != 3 ? 0 : is_inverse(request) ? 1 : -1), 1);
    for (size_t i = 0; i < size; i++)
        ordinary = ordinary && entry_of(request, "scale", i, i) > 1e-100;

    /* Rounding swamps a difference that is often tiny beside its terms. */
    return ordinary && (which == 0 || freedom >= 4) &&
           form_of(request, which, recipe_find(request, "scale")->values) > 1e-3;
}

static bool wishart_allows(const recipe *request, const double *row, size_t width)
{
    size_t size = size_of(request);

    for (size_t i = 0; i < size && width == size * size; i++) {
        for (size_t j = 0; j < size; j++) {
            /* A variance may underflow where a covariance does not. */
            double a = row[i * size + i] + 1e-320, b = row[j * size + j] + 1e-320;

            if (!isfinite(a) || row[i * size + j] != row[j * size + i] || row[i * size + i] < 0 ||
                !(fabs(row[i * size + j]) <= sqrt(a) * sqrt(b) * (1 + 1e-12)))
                return false;
        }
    }
    return width == size * size;
}

const row_law law_multivariate_t = {"multivariate-t", t_sum, t_covariance, t_allows};
const row_law law_wishart = {"wishart", wishart_sum, wishart_covariance, wishart_allows};
const row_law law_inverse_wishart = {"inverse-wishart", wishart_sum, NULL, wishart_allows};
const summaries summaries_of_matrices = {wishart_summary_law, wishart_summary};
