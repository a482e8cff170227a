#include "sampling/covariance.h"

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

static variate_status correlate(const struct setup *setup, size_t parameter, size_t i, size_t j,
                                double *result)
{
    const variate_argument *cov = &setup->arguments[parameter];
    size_t size = cov->columns;
    double a = cov->values[i * size + i], b = cov->values[j * size + j];
    double upper = correlation(cov->values[i * size + j], a, b);
    double lower = correlation(cov->values[j * size + i], a, b);

    if (fabs(upper - lower) > CHOLESKY_TOLERANCE)
        return setup_refuse(setup, parameter,
                            "%s differs from %s; %s must be symmetric, to 1e-8 in the correlations",
                            show(cov, i, j).text, show(cov, j, i).text, cov->name);
    *result = (upper + lower) / 2;
    if (!(fabs(*result) <= 1 + CHOLESKY_TOLERANCE))
        return setup_refuse(setup, parameter,
                            "%s with %s and %s is a correlation beyond 1 in size; %s must be "
                            "positive semidefinite",
                            show(cov, i, j).text, show(cov, i, i).text, show(cov, j, j).text,
                            cov->name);
    return VARIATE_OK;
}

variate_status covariance_factor(const struct setup *setup, size_t parameter,
                                 struct cholesky *factor)
{
    const variate_argument *cov = &setup->arguments[parameter];
    size_t size = factor->size;

    for (size_t i = 0; i < size; i++) {
        double variance = cov->values[i * size + i];
        if (variance < 0)
            return setup_refuse(setup, parameter, "%s is a variance, and must be at least 0",
                                show(cov, i, i).text);
        factor->matrix[i * size + i] = variance > 0;
    }
    for (size_t i = 0; i < size; i++)
        for (size_t j = i + 1; j < size; j++)
            TRY(correlate(setup, parameter, i, j, &factor->matrix[i * size + j]));
    if (cholesky_factor(factor))
        return VARIATE_OK;
    return setup_refuse(setup, parameter,
                        "%s cannot go with the other entries: %s must be positive semidefinite, to "
                        "1e-8 in the correlations",
                        show(cov, factor->bad_row, factor->bad_column).text, cov->name);
}
