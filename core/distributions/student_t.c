/* z sqrt(a / X), for a Gaussian z and a gamma X of shape a = df / 2. */
#include "distributions/catalogue.h"
#include "samplers/continuous/gamma_tables.h"
#include "samplers/continuous/student.h"
#include "samplers/continuous/tabulated.h"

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

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x)
        TRY(entries_reach(setup, DF, student_reach(shape_of(x))));
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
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
                TABULATED_METHOD("asinh(t / sqrt(df))")},
    .parameters = {[DF] = {PER_VALUE("df", "The degrees of freedom"), ALIASES("dof", "nu"),
                           POSITIVE_OR_INF, REQUIRED("5")}},
    .check = check,
    .prepare = prepare,
};
