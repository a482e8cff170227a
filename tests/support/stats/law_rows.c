/* The vector-valued laws. Most are closed under adding entries, which tests their dependence. */
#include <gsl/gsl_sort.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "law.h"
#include "law_densities.h"
#include "law_paths.h"

/* Entries i and j of a list together, and all the others together. */
typedef struct split {
    long double chosen, others;
} split;

static split split_list(const recipe *request, const char *name, size_t i, size_t j)
{
    const variate_argument *list = recipe_find(request, name);
    split result = {0, 0};

    for (size_t k = 0; k < list->length; k++)
        *(k == i || k == j ? &result.chosen : &result.others) += list->values[k];
    return result;
}

static double covariance_from_sums(const recipe *request, size_t i, size_t j)
{
    const row_law *self = row_law_of(request);
    law first, second, both;

    self->sum(request, i, i, &first);
    self->sum(request, j, j, &second);
    self->sum(request, i, j, &both);
    return i == j ? first.variance : (both.variance - first.variance - second.variance) / 2;
}

static double gaussian_covariance(const recipe *request, size_t i, size_t j)
{
    const variate_argument *cov = recipe_find(request, "cov");

    return cov->values[i * cov->columns + j];
}

static bool gaussian_sum(const recipe *request, size_t i, size_t j, law *result)
{
    *result = law_gaussian_sum(request, "mean", "cov", i, j);
    return true;
}

static bool gaussian_allows(const recipe *request, const double *row, size_t width)
{
    for (size_t i = 0; i < width; i++)
        if (!isfinite(row[i]))
            return false;
    return width == recipe_find(request, "cov")->length;
}

/* Along any unit vector, the coordinate is 2 Beta((dim - 1) / 2, (dim - 1) / 2) - 1. */
static bool sphere_sum(const recipe *request, size_t i, size_t j, law *result)
{
    double dim = recipe_number(request, "dim", 3), radius = i == j ? 1 : M_SQRT2;

    *result = law_beta((dim - 1) / 2, (dim - 1) / 2);
    result->low = result->loc = -radius;
    result->high = radius;
    result->scale = 2 * radius;
    result->mean = 0;
    result->variance = radius * radius / dim;
    return dim > 1;
}

static bool sphere_allows(const recipe *request, const double *row, size_t width)
{
    long double square = 0;

    for (size_t i = 0; i < width; i++) {
        if (fabs(row[i]) > 1)
            return false;
        square += (long double)row[i] * row[i];
    }
    return (double)width == recipe_number(request, "dim", 3) && fabsl(square - 1) < 1e-13;
}

static bool dirichlet_sum(const recipe *request, size_t i, size_t j, law *result)
{
    split alpha = split_list(request, "alpha", i, j);

    *result = law_beta((double)alpha.chosen, (double)alpha.others);
    return isfinite(result->a + result->b);
}

static bool dirichlet_allows(const recipe *request, const double *row, size_t width)
{
    long double sum = 0;

    for (size_t i = 0; i < width; i++) {
        if (row[i] < 0 || row[i] > 1)
            return false;
        sum += row[i];
    }
    return width == recipe_find(request, "alpha")->length && fabsl(sum - 1) < 1e-13;
}

static bool multinomial_sum(const recipe *request, size_t i, size_t j, law *result)
{
    split weights = split_list(request, "weights", i, j);
    long double total = weights.chosen + weights.others;

    *result = law_binomial(recipe_number(request, "trials", NAN), (double)(weights.chosen / total),
                           (double)(weights.others / total));
    return true;
}

static bool multinomial_allows(const recipe *request, const double *row, size_t width)
{
    const variate_argument *weights = recipe_find(request, "weights");
    double left = recipe_number(request, "trials", NAN);

    for (size_t i = 0; i < width && i < weights->length; i++) {
        if (row[i] < 0 || (row[i] > 0 && weights->values[i] == 0))
            return false;
        left -= row[i];
    }
    return width == weights->length && left == 0;
}

static bool urn_sum(const recipe *request, size_t i, size_t j, law *result)
{
    split counts = split_list(request, "counts", i, j);

    *result = law_hypergeometric((double)counts.chosen, (double)counts.others,
                                 recipe_number(request, "draws", NAN));
    return true;
}

static bool urn_allows(const recipe *request, const double *row, size_t width)
{
    const variate_argument *counts = recipe_find(request, "counts");
    double left = recipe_number(request, "draws", NAN);

    for (size_t i = 0; i < width && i < counts->length; i++) {
        if (row[i] < 0 || row[i] > counts->values[i])
            return false;
        left -= row[i];
    }
    return width == counts->length && left == 0;
}

static bool permutation_sum(const recipe *request, size_t i, size_t j, law *result)
{
    *result = law_integers(0, recipe_number(request, "items", NAN) - 1);
    return i == j;
}

static double permutation_covariance(const recipe *request, size_t i, size_t j)
{
    double items = recipe_number(request, "items", NAN);

    return i == j ? (items * items - 1) / 12 : -(items + 1) / 12;
}

static bool permutation_allows(const recipe *request, const double *row, size_t width)
{
    double items = recipe_number(request, "items", NAN);
    double *sorted = memcpy(check_calloc(width, sizeof *row), row, width * sizeof *row);

    gsl_sort(sorted, 1, width);
    bool valid = sorted[0] >= 0 && sorted[width - 1] < items;

    for (size_t i = 1; i < width; i++)
        valid = valid && sorted[i - 1] < sorted[i];
    free(sorted);
    return valid && (double)width == recipe_number(request, "take", items);
}

const row_law *row_law_of(const recipe *request)
{
    static const row_law *const others[] = {&law_sample,          &law_multivariate_t, &law_wishart,
                                            &law_inverse_wishart, &law_fisher,         NULL};
    static const row_law laws[] = {
        {"multivariate-gaussian", gaussian_sum, gaussian_covariance, gaussian_allows},
        {"brownian", path_sum, path_covariance, path_allows},
        {"geometric-brownian", path_sum, path_covariance, path_allows},
        {"ornstein-uhlenbeck", path_sum, path_covariance, path_allows},
        {"sphere", sphere_sum, covariance_from_sums, sphere_allows},
        {"dirichlet", dirichlet_sum, covariance_from_sums, dirichlet_allows},
        {"multinomial", multinomial_sum, covariance_from_sums, multinomial_allows},
        {"multivariate-hypergeometric", urn_sum, covariance_from_sums, urn_allows},
        {"importance", law_importance_sum, law_no_covariance, law_all_finite},
        {"metropolis", law_metropolis_sum, law_no_covariance, law_all_finite},
        {"permutation", permutation_sum, permutation_covariance, permutation_allows},
    };

    for (size_t i = 0; i < LENGTH_OF(laws); i++)
        if (strcmp(laws[i].name, request->distribution->name) == 0)
            return &laws[i];
    for (size_t i = 0; others[i]; i++)
        if (strcmp(others[i]->name, request->distribution->name) == 0)
            return others[i];
    check_stop("%s has no reference law", request->distribution->name);
}
