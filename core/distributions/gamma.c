/* The gamma, with density x^(shape - 1) e^(-x / scale). samplers/continuous/gamma.c has the method.
 */
#include "samplers/continuous/gamma.h"
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "samplers/beta/log_f_law.h"

enum { SHAPE, SPREAD, RATE };

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    (void)state;
    gamma_fill(entries_operand(block, SHAPE), entries_operand(block, SPREAD),
               entries_operand(block, RATE), block, 0, count, out);
}

static variate_status tabulate(struct setup *setup, struct quantile_table *table)
{
    TRY(gamma_tables_check(setup, SHAPE));
    return gamma_tables_log(setup, SHAPE, setup_number(setup, SHAPE), table);
}

/* A value is shape * scale * e^y. A small shape goes in the exponent, lest the factor underflow. */
SIMD_INLINE vf factor_of(const vf x[])
{
    return vf_max(x[SHAPE], vf_all(1)) * x[SPREAD] / x[RATE];
}

SIMD_INLINE vf shift_of(const vf x[])
{
    return vf_log(vf_min(x[SHAPE], vf_all(1)));
}

static void sample_inverse(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(double, factors);
    SCRATCH(double, shifts);
    const struct operand factor = entries_derive(block, count, factors, factor_of);
    const struct operand shift = entries_derive(block, count, shifts, shift_of);

    tabulated_fill(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i,
                 vf_times_exp(operand_load(factor, i), vf_load(out + i) + operand_load(shift, i)));
}

SIMD_INLINE struct log_f_shapes shapes_of(const vf x[])
{
    return (struct log_f_shapes){x[SHAPE], vf_all(INFINITY)};
}

SIMD_INLINE vf value_of(const vf x[], vf y)
{
    return incomplete_times_exp(x[SHAPE], x[SPREAD], x[RATE], y);
}

SIMD_INLINE vf y_of(const vf x[], vf value)
{
    return incomplete_log_quotient(value, x[RATE], x[SHAPE], x[SPREAD]);
}

LOG_F_DIRECT(shapes_of, value_of, y_of)

static variate_status choose(struct setup *setup)
{
    return setup_either(setup, SPREAD, RATE);
}

static variate_status check(struct setup *setup)
{
    size_t unit = setup->given[RATE] ? RATE : setup->given[SPREAD] ? SPREAD : SHAPE;

    TRY(log_f_check(setup, SHAPE));
    FOR_ENTRIES (setup, x) {
        /* A looser bound, with no root or division, clears all but extreme entries. */
        vf loose = 2 * (x[SHAPE] + RARE_EXPONENTIAL) * x[SPREAD];
        if (vm_any(vf_at_most(setup->largest * vf_min(x[RATE], vf_all(1)), loose)))
            TRY(entries_reach(setup, unit, gamma_reach(x[SHAPE]) * x[SPREAD] / x[RATE]));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    if (setup_is_direct(setup))
        return log_f_prepare_direct(setup, sample_direct);
    if (setup_is_quantile(setup))
        return tabulated_prepare(setup, SHAPE + 1, tabulate, sample_inverse);
    setup->plan->sample = sample;
    if (!setup->operands->each && setup_number(setup, SHAPE) < GAMMA_ENDLESS &&
        setup_number(setup, SPREAD) == 1 && setup_number(setup, RATE) == 1)
        mapping_skip_identity(setup);
    return VARIATE_OK;
}

const struct law dist_gamma = {
    .about = {.name = "gamma",
              .aliases = NAMES("standard-gamma"),
              .summary = "The gamma distribution, with mean shape * scale",
              .dtype = VARIATE_F64},
    .methods = {{.name = "marsaglia-tsang",
                 .summary = "Marsaglia and Tsang's method, with a power of U below shape 1"},
                EACH_METHOD("Marsaglia and Tsang's method"),
                TABULATED_METHOD("the logarithm"),
                LOG_F_METHOD},
    .parameters = {[SHAPE] = {PER_VALUE("shape", "The shape"), ALIASES("a", "alpha", "k"), POSITIVE,
                              REQUIRED("2.5")},
                   [SPREAD] = SCALE,
                   [RATE] = {PER_VALUE("rate", "One over the scale, in place of it"), POSITIVE,
                             .fallback = 1}},
    .choose = choose,
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
