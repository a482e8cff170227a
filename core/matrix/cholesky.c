/*
 * Both work on the upper triangle. The pivoted one is the outer-product form: it stops when all
 * that is left is rounding error, and then checks that this remainder is small in every entry.
 */
#include "matrix/cholesky.h"

#include "matrix/products.h"

/* Rows that stay in cache together, and between which the caller may give up. */
enum { PANEL = 8 };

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

static void divide_by_root(struct cholesky *factor, size_t k)
{
    double *row = entry(factor, k, k) - k, root = sqrt(row[k]);

    for (size_t j = k; j < factor->size; j++) {
        /* A flush far below rounding error keeps slow subnormals out of banded matrices. */
        double quotient = row[j] / root;
        row[j] = fabs(quotient) < 0x1p-400 ? 0 : quotient;
    }
}

/* Takes from row i what `count` finished rows, from row `first` on, account for. */
SIMD_INLINE void eliminate(struct cholesky *factor, size_t i, size_t first, size_t count)
{
    size_t size = factor->size;
    const double *above = factor->matrix + first * size + i;

    products_subtract((struct products){above, above, size, size, count}, size - i,
                      entry(factor, i, i));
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

static void start(struct cholesky *factor)
{
    for (size_t i = 0; i < factor->size; i++)
        factor->order[i] = i;
    factor->rank = 0;
}

variate_status cholesky_pivoted(const struct setup *setup, struct cholesky *factor)
{
    start(factor);
    for (size_t k = 0; k < factor->size && choose_pivot(factor, k); factor->rank = ++k) {
        if ((k + 1) % PANEL == 0)
            TRY(setup_go_on(setup));
        divide_by_root(factor, k);
        for (size_t i = k + 1; i < factor->size; i++)
            eliminate(factor, i, k, 1);
    }
    factor->found = remainder_is_small(factor);
    return VARIATE_OK;
}

/* Left-looking: no row is touched before its panel's turn, so an early failure is cheap. */
static bool factor_panel(struct cholesky *factor)
{
    size_t first = factor->rank, end = least(first + PANEL, factor->size);

    for (size_t earlier = 0; earlier < first; earlier += PANEL)
        for (size_t k = first; k < end; k++)
            eliminate(factor, k, earlier, PANEL);
    for (size_t k = first; k < end; factor->rank = ++k) {
        eliminate(factor, k, first, k - first);
        if (!(*entry(factor, k, k) > 0))
            return false;
        divide_by_root(factor, k);
    }
    return true;
}

variate_status cholesky_definite(const struct setup *setup, struct cholesky *factor)
{
    start(factor);
    while (factor_panel(factor) && factor->rank < factor->size)
        TRY(setup_go_on(setup));
    factor->found = factor->rank == factor->size;
    return VARIATE_OK;
}
