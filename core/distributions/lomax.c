/* The Lomax, with P(X > x) = (1 + x / scale)^-shape: scale (e^(E / shape) - 1), exact near 0. */
#include "distributions/catalogue.h"
#include "kernel/tails.h"
#include "math/log_ratio.h"
#include "samplers/continuous/exponential.h"
#include "samplers/continuous/extremes.h"

enum { SHAPE, SPREAD };

SIMD_INLINE vf standard(vf exponential, vf shape)
{
    return extremes_bend(vf_all(1), exponential / shape);
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand shape = entries_operand(block, SHAPE),
                         scale = entries_operand(block, SPREAD);

    exponential_fill(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i,
                 operand_load(scale, i) * standard(vf_load(out + i), operand_load(shape, i)));
}

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    vf z = vf_max(tails_standardize(value, vf_all(0), x[SPREAD]), vf_all(0));
    vf logarithm = elementary_log1p(z);
    vmask huge = vf_less(vf_all(DBL_MAX), z) & vf_less(vf_all(0), x[SPREAD]);

    if (vm_any(huge))
        logarithm = vf_select(huge, vf_log_ratio(value, x[SPREAD]), logarithm);
    return tails_of_log_above(-x[SHAPE] * logarithm);
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    vf t = -tails_log_above(chance) / x[SHAPE];

    return vf_select(vf_less(vf_all(EXP_MODERATE), t), vf_times_exp(x[SPREAD], t),
                     x[SPREAD] * extremes_bend(vf_all(1), t));
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x) {
        vf reach = standard(vf_all(RARE_EXPONENTIAL), x[SHAPE]);
        TRY(entries_reach(setup, SHAPE, reach * vf_min(x[SPREAD], vf_all(1))));
        TRY(entries_reach(setup, SPREAD, reach * x[SPREAD]));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_lomax = {
    .about = {.name = "lomax",
              .aliases = NAMES("pareto2"),
              .summary = "A Pareto distribution moved to start at 0; NumPy's pareto",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("scale ((1 - U)^(-1 / shape) - 1)")},
    .parameters = {[SHAPE] = {PER_VALUE("shape", "The tail index"), ALIASES("a", "c", "alpha"),
                              POSITIVE, REQUIRED("3")},
                   [SPREAD] = SCALE},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
