/* The laws of paths. Each is dX = (drift + theta (mean - X)) dt + dW, or its exponential. */
#ifndef TESTS_LAW_PATHS_H
#define TESTS_LAW_PATHS_H

#include "law.h"

typedef struct process {
    size_t steps, assets;
    bool geometric;
    double t, start, theta, mean;
    long double drift, variance; /* Of dW, for a unit of time; for two assets, their covariance. */
} process;

/* Of `asset`, but for the covariance with `other`. */
process process_of(const recipe *request, size_t asset, size_t other);

/* The mean of X, a time t after it was `from`. */
double process_mean(const process *self, double from, double t);

/* The covariance of X at two times. */
long double process_covariance(const process *self, double s, double t);

/* The members of a row_law. */
bool path_sum(const recipe *request, size_t i, size_t j, law *result);
double path_covariance(const recipe *request, size_t i, size_t j);
bool path_allows(const recipe *request, const double *row, size_t width);

#endif
