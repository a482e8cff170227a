#include "samplers/continuous/gamma_tables.h"

#include "math/exp_excess.h"

variate_status gamma_tables_check(const struct setup *setup, size_t shape)
{
    double value = setup_number(setup, shape);

    if (value >= 1e-20 && value <= 1e30)
        return VARIATE_OK;
    return setup_refuse(setup, shape,
                        "%s is not allowed with method=inverse: it must be from 1e-20 to 1e30",
                        setup_show(setup, shape).text);
}

static double log_gamma_density(const void *shape, double y)
{
    return scalar_times_exp(1, -*(const double *)shape * exp_excess(y));
}

/* Both laws bend by `curvature` at the mode, and change over a length of 1 however small it is. */
static struct smooth_law smooth_of(double (*density)(const void *, double), const void *context,
                                   double curvature)
{
    return (struct smooth_law){density, context, .scale = 1 / sqrt(1 + curvature), .low = -INFINITY,
                               .high = INFINITY};
}

variate_status gamma_tables_log(struct setup *setup, size_t parameter, double shape,
                                struct quantile_table *table)
{
    struct smooth_law law = smooth_of(log_gamma_density, &shape, shape);
    return smooth_quantile(setup, parameter, &law, table);
}

struct beta {
    double sum, p, q; /* a + b, and the shares of a and b in it. */
};

/* (p e^(qy) + q e^(-py))^-(a + b), where the terms of first order in y cancel exactly. */
static double logit_density(const void *context, double y)
{
    const struct beta *law = context;
    const double largest_exponent = 700;
    double up = law->q * y, down = -law->p * y;
    double logarithm = up > largest_exponent ? up + scalar_log(law->p)
                       : down > largest_exponent
                           ? down + scalar_log(law->q)
                           : scalar_log1p(law->p * exp_excess(up) + law->q * exp_excess(down));

    return scalar_times_exp(1, -law->sum * logarithm);
}

variate_status gamma_tables_logit(struct setup *setup, size_t parameter, double a, double b,
                                  struct quantile_table *table)
{
    struct beta beta = {a + b, a / (a + b), b / (a + b)};
    struct smooth_law law = smooth_of(logit_density, &beta, a * beta.q);

    return smooth_quantile(setup, parameter, &law, table);
}
