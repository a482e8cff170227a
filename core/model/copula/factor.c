/*
 * Pivoting would let a later column change an earlier one. Without it, Cholesky's method can fail
 * on a matrix that is singular but for rounding, and that one is then shrunk until it is definite.
 */
#include "model/copula/factor.h"

#include <string.h>

#include "math/elementary.h"
#include "matrix/products.h"

/* A variance that is left over counts as rounding up to here. */
#define NO_VARIANCE 1e-14

static void start(const double *given, size_t size, double shrink, double *upper)
{
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++)
            upper[i * size + j] = j < i ? 0 : j == i ? 1 : given[i * size + j] * (1 - shrink);
}

/* A variable that the earlier ones fix gets a row of zeros. */
static bool finish_row(double *row, size_t length)
{
    bool fixed = !(row[0] > NO_VARIANCE);
    double root = fixed ? 1 : sqrt(row[0]);

    for (size_t j = 0; j < length; j++) {
        if (fixed && !(fabs(row[j]) <= CHOLESKY_TOLERANCE))
            return false;
        row[j] = fixed || fabs(row[j]) < 0x1p-400 ? 0 : row[j] / root;
    }
    return true;
}

static variate_status try_factor(const struct setup *setup, double *upper, size_t size, bool *found)
{
    *found = true;
    for (size_t k = 0; k < size && *found; k++) {
        double *row = upper + k * size + k;

        if (k % 16 == 15)
            TRY(setup_go_on(setup));
        products_subtract((struct products){upper + k, upper + k, size, size, k}, size - k, row);
        *found = finish_row(row, size - k);
    }
    return VARIATE_OK;
}

static bool is_in_order(const struct cholesky *factor)
{
    for (size_t i = 0; i < factor->size; i++)
        if (factor->order[i] != i)
            return false;
    return factor->rank == factor->size;
}

variate_status factor_in_order(struct setup *setup, const double *given, size_t size, double *upper,
                               struct repair *repair)
{
    bool found;

    *repair = (struct repair){0};
    start(given, size, 0, upper);
    TRY(try_factor(setup, upper, size, &found));
    if (found)
        return VARIATE_OK;

    double *deviations = setup_allocate(setup, 2 * size);
    if (!deviations)
        return VARIATE_NO_MEMORY;
    struct cholesky factor = {size, .matrix = upper, .order = (uint64_t *)(deviations + size)};
    TRY(repair_covariance(setup, given, &factor, deviations, repair));
    found = !factor.found || is_in_order(&factor);
    arena_release_last(setup->arena);
    for (size_t i = 1; i < size; i++)
        memset(upper + i * size, 0, i * sizeof *upper);

    /* No eigenvalue is below -size * CHOLESKY_TOLERANCE, so this ends by 2^-16. */
    for (int bits = 40; !found; bits -= 4) {
        start(given, size, 1 / (double)(UINT64_C(1) << bits), upper);
        TRY(try_factor(setup, upper, size, &found));
    }
    return VARIATE_OK;
}

/* Kruskal, "Ordinal measures of association" (1958). Kendall's holds for the t copula too. */
double factor_of_ranks(double correlation, bool kendall)
{
    if (fabs(correlation) == 1)
        return correlation;
    return kendall ? elementary_sin(vf_all(M_PI_2 * correlation))[0]
                   : 2 * elementary_sin(vf_all(M_PI / 6 * correlation))[0];
}
