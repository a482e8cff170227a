#include "matrix/covariance.h"

#include <stdio.h>

struct entry_text {
    char text[96];
};

static struct entry_text show(const variate_argument *cov, size_t i, size_t j)
{
    struct entry_text shown;
    snprintf(shown.text, sizeof shown.text, "%s[%zu][%zu]=%s", cov->name, i, j,
             error_number(cov->values[i * cov->columns + j]).text);
    return shown;
}

/* A power of 2 near 1 / sqrt(variance), from the exponent's bits. */
static double unit_of(double variance)
{
    vu exponent = (vu)vf_abs(vf_all(variance)) >> 53;
    return ((vf)((1534 - exponent) << 52))[0];
}

/*
 * c / sqrt(a b). Exact scaling keeps a b in range, and one root of the product, unlike a product of
 * roots, gives exactly 1 for a variable that is repeated. Infinite if only c is not 0.
 */
static double correlation(double c, double a, double b)
{
    double ua = unit_of(a), ub = unit_of(b);
    if (c == 0)
        return 0;
    if (a == 0 || b == 0)
        return INFINITY;
    return c * ua * ub / sqrt(a * ua * ua * (b * ub * ub));
}

/* False if a variance is negative, or a pair of entries is no correlation. */
static bool correlate(const double *given, struct covariance *covariance)
{
    size_t size = covariance->factor.size;
    double *matrix = covariance->factor.matrix;

    for (size_t i = 0; i < size; i++) {
        double variance = given[i * size + i];
        if (variance < 0)
            return false;
        matrix[i * size + i] = variance > 0;
        covariance->deviations[i] = sqrt(variance);
    }
    for (size_t i = 0; i < size; i++) {
        for (size_t j = i + 1; j < size; j++) {
            double a = given[i * size + i], b = given[j * size + j];
            double upper = correlation(given[i * size + j], a, b);
            double lower = correlation(given[j * size + i], a, b);

            matrix[i * size + j] = (upper + lower) / 2;
            if (fabs(upper - lower) > CHOLESKY_TOLERANCE ||
                !(fabs(matrix[i * size + j]) <= 1 + CHOLESKY_TOLERANCE))
                return false;
        }
    }
    return true;
}

struct repair_text {
    char text[200];
};

/* The tol is rounded up, so that sending it back serves the matrix: two digits lose at most 5%. */
static struct repair_text describe(const variate_argument *cov, const struct repair *repair)
{
    struct repair_text shown;

    error_print(shown.text, sizeof shown.text,
                "the largest change is %.3g, at %s; tol=%.2g allows the repair", repair->change,
                show(cov, repair->row, repair->column).text, fmin(1.06 * repair->tol, 1));
    return shown;
}

/* Blames an entry that is wrong by itself, by more than `tol` allows, before one that clashes. */
static variate_status refuse(const struct setup *setup, size_t matrix, double tol,
                             const struct cholesky *factor, const struct repair *repair)
{
    const variate_argument *cov = &setup->arguments[matrix];
    const double *given = cov->values;
    size_t size = cov->columns;
    char advice[sizeof(struct repair_text) + 40] = "";

    if (repair->tol <= 1)
        snprintf(advice, sizeof advice, ". To make it so, %s", describe(cov, repair).text);
    for (size_t i = 0; i < size; i++)
        if (given[i * size + i] < -tol * repair->floor)
            return setup_refuse(setup, matrix, "%s is a variance, and must be at least 0%s",
                                show(cov, i, i).text, advice);
    for (size_t i = 0; i < size; i++) {
        for (size_t j = i + 1; j < size; j++) {
            double a = sqrt(fmax(given[i * size + i], 0)), b = sqrt(fmax(given[j * size + j], 0));
            double allowed = tol * repair_unit(repair, a, b);

            if (fabs(given[i * size + j] - given[j * size + i]) > 2 * allowed)
                return setup_refuse(setup, matrix, "%s differs from %s; %s must be symmetric%s",
                                    show(cov, i, j).text, show(cov, j, i).text, cov->name, advice);
            if (fabs(given[i * size + j]) > a * b + allowed)
                return setup_refuse(setup, matrix,
                                    "%s with %s and %s is a correlation beyond 1 in size; %s must "
                                    "be positive semidefinite%s",
                                    show(cov, i, j).text, show(cov, i, i).text,
                                    show(cov, j, j).text, cov->name, advice);
        }
    }
    return setup_refuse(setup, matrix,
                        "%s cannot go with the other entries: %s must be positive semidefinite%s",
                        show(cov, factor->bad_row, factor->bad_column).text, cov->name, advice);
}

static variate_status repair_or_refuse(struct setup *setup, size_t matrix, double tol,
                                       struct covariance *covariance)
{
    const variate_argument *cov = &setup->arguments[matrix];
    struct repair repair;

    TRY(repair_covariance(setup, cov->values, &covariance->factor, covariance->deviations,
                          &repair));
    if (repair.tol > tol)
        return refuse(setup, matrix, tol, &covariance->factor, &repair);
    setup_note(setup,
               "%s is not quite symmetric and positive semidefinite, so a valid matrix near it "
               "was used: %s",
               cov->name, describe(cov, &repair).text);
    return VARIATE_OK;
}

variate_status covariance_prepare(struct setup *setup, size_t matrix, size_t tol,
                                  struct covariance *covariance)
{
    const variate_argument *cov = &setup->arguments[matrix];
    struct cholesky *factor = &covariance->factor;
    size_t size = cov->length;

    if (size != cov->columns)
        return setup_refuse(setup, matrix, "%s is %zu by %zu; it must be square", cov->name, size,
                            cov->columns);
    if (!setup->given[tol])
        setup->arguments[tol].name = NULL; /* It changes no value, so only its sender sees it. */

    double *memory = setup_allocate(setup, size * (size + 2));
    if (!memory)
        return VARIATE_NO_MEMORY;
    covariance->deviations = memory;
    *factor = (struct cholesky){
        .size = size, .order = (uint64_t *)(memory + size), .matrix = memory + 2 * size};

    if (correlate(cov->values, covariance))
        TRY(cholesky_pivoted(setup, factor));
    return factor->found ? VARIATE_OK
                         : repair_or_refuse(setup, matrix, setup_number(setup, tol), covariance);
}
