#include "statistics.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "rmath.h"

bool statistics_is_worse(double p, double least)
{
    return p < least || isnan(p);
}

double statistics_least_of(double least, size_t tests)
{
    return least * (double)tests > 1 ? 1 : least * (double)tests;
}

double statistics_normal(double z)
{
    return 2 * pnorm(-fabs(z), 0, 1, true, false);
}

double statistics_binomial(double hits, double trials, double p)
{
    double tail = hits <= trials * p ? pbinom(hits, trials, p, true, false)
                                     : pbinom(hits - 1, trials, p, false, false);

    return tail > 0.5 ? 1 : 2 * tail;
}

double statistics_chi_square(const double *observed, const double *expected, size_t bins)
{
    double sum = 0;

    for (size_t i = 0; i < bins; i++)
        sum += (observed[i] - expected[i]) * (observed[i] - expected[i]) / expected[i];
    return bins > 1 ? pchisq(sum, (double)bins - 1, false, false) : 1;
}

static double mean_of(const double *values, size_t count)
{
    double sum = 0;

    for (size_t i = 0; i < count; i++)
        sum += values[i];
    return sum / (double)count;
}

double statistics_equal_counts(const double *observed, size_t bins)
{
    double *expected = check_calloc(bins, sizeof *expected), mean = mean_of(observed, bins);

    for (size_t i = 0; i < bins; i++)
        expected[i] = mean;
    double p = statistics_chi_square(observed, expected, bins);

    free(expected);
    return p;
}

/* That terms with this sum and this sum of squares have expectation 0. */
static double centred(double sum, double squares)
{
    return squares == 0 ? 1 : statistics_normal(sum / sqrt(squares));
}

double statistics_mean(const double *values, size_t count, double mean)
{
    double sum = 0, squares = 0;

    for (size_t i = 0; i < count; i++) {
        sum += values[i] - mean;
        squares += (values[i] - mean) * (values[i] - mean);
    }
    return centred(sum, squares);
}

double statistics_covariance(const double *x, const double *y, size_t count, double x_mean,
                             double y_mean, double covariance)
{
    double sum = 0, squares = 0;

    for (size_t i = 0; i < count; i++) {
        double term = (x[i] - x_mean) * (y[i] - y_mean) - covariance;

        sum += term;
        squares += term * term;
    }
    return centred(sum, squares);
}

double statistics_correlation(const double *x, const double *y, size_t count)
{
    return statistics_covariance(x, y, count, mean_of(x, count), mean_of(y, count), 0);
}

static double *copy_of(const double *values, size_t count)
{
    return memcpy(check_calloc(count, sizeof *values), values, count * sizeof *values);
}

double statistics_kolmogorov(const law *reference, const double *values, size_t count)
{
    /* Looking at only this many order statistics understates the distance by at most 1 / POINTS. */
    enum { POINTS = 4096 };
    double *sorted = copy_of(values, count), size = (double)count, distance = 0;

    gsl_sort(sorted, 1, count);
    for (size_t i = 0; i < count; i += count / POINTS + 1) {
        double at = law_cdf(reference, sorted[i]);
        double before = law_cdf(reference, nextafter(sorted[i], -INFINITY));

        distance = fmax(distance, fmax((double)(i + 1) / size - at, before - (double)i / size));
    }
    free(sorted);
    return fmin(2 * exp(-2 * size * distance * distance), 1);
}

double statistics_quantile(const double *values, size_t count, double share)
{
    double *copy = copy_of(values, count);
    double quantile = gsl_stats_select(copy, 1, count, (size_t)(share * (double)count));

    free(copy);
    return quantile;
}

/* The sample's first values say where to clip it. */
static double *clipped_copy(const double *values, size_t count)
{
    enum { PILOT = 4096 };
    double *copy = check_calloc(count, sizeof *copy);
    double low = statistics_quantile(values, PILOT, 0.01);
    double high = statistics_quantile(values, PILOT, 0.99);

    for (size_t i = 0; i < count; i++) {
        double x = values[i] < low ? low : values[i];

        copy[i] = x > high ? high : x;
    }
    return copy;
}

double statistics_serial(const double *values, size_t count, bool squares)
{
    static const size_t lags[] = {1, 2, 3, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096};
    const size_t tests = LENGTH_OF(lags);
    double *x = clipped_copy(values, count), mean = mean_of(x, count), least = 1;

    if (squares) {
        for (size_t i = 0; i < count; i++)
            x[i] = (x[i] - mean) * (x[i] - mean);
        mean = mean_of(x, count);
    }
    for (size_t i = 0; i < tests; i++) {
        double p = statistics_covariance(x, x + lags[i], count - lags[i], mean, mean, 0);

        least = statistics_is_worse(p, least) ? p : least;
    }
    free(x);
    return statistics_least_of(least, tests);
}
