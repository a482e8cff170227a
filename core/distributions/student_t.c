/* z sqrt(a / X), for a Gaussian z and a gamma X of shape a = df / 2. */
#include "distributions/catalogue.h"
#include "samplers/beta/log_f_law.h"
#include "samplers/continuous/student.h"

enum { DF };

SIMD_INLINE vf shape_of(const vf x[])
{
    return student_shape(x[DF]);
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(double, room);
    const struct operand shape = entries_derive(block, count, room, shape_of);

    (void)state;
    ziggurat_fill(block, GAMMA_SUPPLIES, count, out);
    student_scale(shape, block, count, out);
}

/* From this df on, the law is Gaussian to every digit. */
#define ENDLESS_DF 1e30

/* t = sqrt(df) sinh(y / 2), where y is the logit of a beta whose shapes are both df / 2. */
static variate_status tabulate(struct setup *setup, struct quantile_table *table)
{
    double shape = fmin(setup_number(setup, DF), ENDLESS_DF) / 2;
    return gamma_tables_logit(setup, DF, shape, shape, table);
}

static void sample_inverse(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand df = entries_operand(block, DF);

    tabulated_fill(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES) {
        vf y = vf_load(out + i), root = vf_sqrt(vf_min(operand_load(df, i), vf_all(ENDLESS_DF)));
        vf size = vf_times_exp(-0.5 * root * vf_expm1(-vf_abs(y)), 0.5 * vf_abs(y));
        vf_store(out + i, vf_flip(size, (vu)y));
    }
}

/* The square of t is an F with 1 and df degrees of freedom. */
SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    vf size = vf_abs(value), y = incomplete_log_quotient(size, size, vf_all(1), vf_all(1));
    return tails_symmetric(value, log_f_tails(vf_all(0.5), x[DF] / 2, y).above / 2);
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    vf outer = 2 * tails_nearer(chance);
    struct tails square = {vf_max(1 - outer, vf_all(0x1p-53)), outer};
    vf size = vf_exp(log_f_quantile(vf_all(0.5), x[DF] / 2, square) / 2);

    return vf_select(vf_less(outer, vf_all(1)), tails_signed(chance, size), vf_all(0));
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)
QUANTILE_SAMPLER(sample_direct, quantile)

static variate_status check(struct setup *setup)
{
    TRY(log_f_check(setup, DF));
    FOR_ENTRIES (setup, x)
        TRY(entries_reach(setup, DF, student_reach(shape_of(x))));
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    if (setup_is_direct(setup))
        return log_f_prepare_direct(setup, sample_direct);
    if (setup_is_quantile(setup))
        return tabulated_prepare(setup, DF + 1, tabulate, sample_inverse);
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_student_t = {
    .about = {.name = "student-t",
              .aliases = NAMES("t", "standard-t", "student", "students-t"),
              .summary = "Student's t",
              .dtype = VARIATE_F64},
    .methods = {{.name = "gamma-ratio", .summary = "A Gaussian over the root of a gamma"},
                EACH_METHOD("A Gaussian over the root of a gamma"),
                TABULATED_METHOD("asinh(t / sqrt(df))"),
                LOG_F_METHOD},
    .parameters = {[DF] = {PER_VALUE("df", "The degrees of freedom"), ALIASES("dof", "nu"),
                           POSITIVE_OR_INF, REQUIRED("5")}},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
