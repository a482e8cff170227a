/*
 * Outer-product Cholesky with diagonal pivoting, on the upper triangle. It stops when all that is
 * left is rounding error, and then checks that this remainder is small in every entry.
 */
#include "math/cholesky.h"

#include <math.h>

static double *entry(const struct cholesky *factor, size_t i, size_t j)
{
    return i <= j ? &factor->matrix[i * factor->size + j] : &factor->matrix[j * factor->size + i];
}

static void swap(double *a, double *b)
{
    double held = *a;
    *a = *b;
    *b = held;
}

static void swap_variables(struct cholesky *factor, size_t a, size_t b)
{
    uint64_t held = factor->order[a];
    factor->order[a] = factor->order[b];
    factor->order[b] = held;
    swap(entry(factor, a, a), entry(factor, b, b));
    for (size_t i = 0; i < factor->size; i++)
        if (i != a && i != b)
            swap(entry(factor, i, a), entry(factor, i, b));
}

/* Brings the first of the largest remaining variances to k, and says whether it is worth taking. */
static bool choose_pivot(struct cholesky *factor, size_t k)
{
    size_t best = k;
    for (size_t i = k + 1; i < factor->size; i++)
        best = *entry(factor, i, i) > *entry(factor, best, best) ? i : best;
    swap_variables(factor, k, best);

    /* In a semidefinite matrix no entry passes the largest diagonal one; here noise has won. */
    double pivot = *entry(factor, k, k);
    for (size_t j = k + 1; j < factor->size; j++)
        if (fabs(*entry(factor, k, j)) > 2 * pivot)
            return false;
    return pivot > (double)factor->size * DBL_EPSILON;
}

/* to -= weight * from */
static void subtract_multiple(double *to, const double *from, double weight, size_t count)
{
    size_t j = 0;
    for (; j + VLANES <= count; j += VLANES)
        vf_store(to + j, vf_load(to + j) - weight * vf_load(from + j));
    for (; j < count; j++)
        to[j] -= weight * from[j];
}

static void eliminate(struct cholesky *factor, size_t k)
{
    double *row = entry(factor, k, k) - k, root = sqrt(row[k]);

    for (size_t j = k; j < factor->size; j++) {
        /* A flush far below rounding error keeps slow subnormals out of banded matrices. */
        double quotient = row[j] / root;
        row[j] = fabs(quotient) < 0x1p-400 ? 0 : quotient;
    }
    for (size_t i = k + 1; i < factor->size; i++)
        subtract_multiple(entry(factor, i, i), row + i, row[i], factor->size - i);
}

/* Names the largest entry of the remainder. */
static bool remainder_is_small(struct cholesky *factor)
{
    double worst = 0;
    for (size_t i = factor->rank; i < factor->size; i++) {
        for (size_t j = i; j < factor->size; j++) {
            if (fabs(*entry(factor, i, j)) > worst) {
                worst = fabs(*entry(factor, i, j));
                factor->bad_row = factor->order[i];
                factor->bad_column = factor->order[j];
            }
        }
    }
    return worst <= CHOLESKY_TOLERANCE;
}

bool cholesky_factor(struct cholesky *factor)
{
    for (size_t i = 0; i < factor->size; i++)
        factor->order[i] = i;
    for (factor->rank = 0; factor->rank < factor->size; factor->rank++) {
        if (!choose_pivot(factor, factor->rank))
            break;
        eliminate(factor, factor->rank);
    }
    return remainder_is_small(factor);
}
