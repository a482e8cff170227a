/* The von Mises-Fisher: the angle from mu by quadrature, and a uniform direction across mu. */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <math.h>

#include "check.h"
#include "summaries.h"

/* Of the angle, exp(kappa (cos - 1)) sin^power, where the law's a is kappa and its b the power. */
static double log_density(const law *self, double angle)
{
    double half = sin(angle / 2);

    return -2 * (self->a * half * half) + (self->b > 0 ? self->b * log(sin(angle)) : 0);
}

/* In the units of the law's scale, from its mode. */
static double density(double t, void *context)
{
    const law *self = context;

    return exp(log_density(self, self->loc + self->scale * t) - log_density(self, self->loc));
}

/* The density is negligible beyond REACH units from the mode. */
static double mass_below(const law *self, double angle)
{
    enum { REACH = 15 };
    gsl_function function = {density, (void *)self};
    double from = fmax(law_standardise(self, 0), -REACH), mass, error;
    double to = fmin(fmax(law_standardise(self, angle), from), REACH);
    size_t points;

    gsl_set_error_handler_off(); /* GSL would abort where it cannot prove a tail's last digits. */
    gsl_integration_qng(&function, from, to, 0, 1e-9, &mass, &error, &points);
    return mass;
}

static double angle_cdf(const law *self, double angle)
{
    return fmin(mass_below(self, angle) / self->c, 1);
}

static law angle_law(double kappa, double dim)
{
    long double power = dim - 2;
    law result = {.cdf = angle_cdf,
                  .a = kappa,
                  .b = dim - 2,
                  .scale = 1 / sqrt(kappa + dim),
                  .high = M_PI,
                  .mean = NAN,
                  .variance = NAN};

    /* At the mode, kappa sin^2 = power cos. */
    if (power > 0)
        result.loc = (double)asinl(sqrtl(2 * power / (power + hypotl(power, 2.0L * kappa))));
    result.c = mass_below(&result, M_PI);
    return result;
}

static long double length_of(const double *x, size_t dim)
{
    long double squares = 0;

    for (size_t i = 0; i < dim; i++)
        squares += (long double)x[i] * x[i];
    return sqrtl(squares);
}

/* Summary 0 is the angle. Summaries 1 and 2 are coordinates of the direction across mu. */
static size_t axis_of(size_t which, size_t dim)
{
    return which == 1 ? 0 : dim - 1;
}

static double fisher_summary(const recipe *request, size_t which, const double *row)
{
    const variate_argument *mu = recipe_find(request, "mu");
    size_t dim = mu->length, axis = axis_of(which, dim);
    long double length = length_of(mu->values, dim), along = 0, squares = 0;

    for (size_t i = 0; i < dim; i++)
        along += row[i] * (mu->values[i] / length);
    for (size_t i = 0; i < dim; i++) {
        long double across = row[i] - along * (mu->values[i] / length);
        squares += across * across;
    }
    if (which == 0)
        return (double)atan2l(sqrtl(squares), along);
    long double lean = mu->values[axis] / length;
    long double cosine = (row[axis] - along * lean) / sqrtl(squares * (1 - lean * lean));

    return dim == 2 ? cosine > 0 : fmin(fmax((double)(1 + cosine) / 2, 0), 1);
}

static bool fisher_summary_law(const recipe *request, size_t which, law *result)
{
    const variate_argument *mu = recipe_find(request, "mu");
    double kappa = recipe_number(request, "kappa", NAN), dim = (double)mu->length;
    long double length = length_of(mu->values, mu->length);
    size_t axes = 0;

    for (size_t i = 0; i < mu->length; i++)
        axes += mu->values[i] != 0;
    if (kappa > 1e16 && axes > 1) /* Rounding would be a part of the spread. */
        return false;
    *result = which == 0 ? angle_law(kappa, dim)
              : dim == 2 ? law_binomial(1, 0.5, 0.5)
                         : law_beta(dim / 2 - 1, dim / 2 - 1);
    return which == 0 ||
           (which <= 2 && fabs(mu->values[axis_of(which, mu->length)]) < 0.9 * length);
}

static bool no_sum(const recipe *request, size_t i, size_t j, law *result)
{
    (void)request, (void)i, (void)j, (void)result;
    return false;
}

static bool fisher_allows(const recipe *request, const double *row, size_t width)
{
    return width == recipe_find(request, "mu")->length && fabsl(length_of(row, width) - 1) < 1e-14;
}

const row_law law_fisher = {"von-mises-fisher", no_sum, NULL, fisher_allows};
const summaries summaries_of_directions = {fisher_summary_law, fisher_summary};
