/* z sqrt(a / X), for a Gaussian z and a gamma X of shape a = df / 2. */
#include "dist/catalogue.h"
#include "sampling/gamma.h"

enum { DF };

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct gamma gamma = *(const struct gamma *)state;
    SCRATCH(double, parts);

    ziggurat_fill(block, GAMMA_SUPPLIES, count, out);
    if (isinf(gamma.shape))
        return;
    gamma_cores(&gamma, block, 0, count, parts);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_load(out + i) * vf_sqrt(gamma.shape / vf_load(parts + i)));
    if (!gamma_is_boosted(&gamma))
        return;
    gamma_boosts(&gamma, block, 0, count, -0.5 / gamma.shape, parts);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_times_exp(vf_load(out + i), vf_load(parts + i)));
}

static variate_status prepare(struct setup *setup)
{
    double shape = setup_number(setup, DF) / 2;

    *SETUP_STATE(setup, struct gamma) = gamma_of_shape(shape);
    setup->plan->sample = sample;
    return setup_reach(setup, DF,
                       scalar_times_exp(RARE_GAUSSIAN, gamma_log_inverse_reach(shape) / 2));
}

const struct law dist_student_t = {
    .about = {.name = "student-t",
              .aliases = NAMES("t", "standard-t", "student", "students-t"),
              .summary = "Student's t",
              .dtype = VARIATE_F64},
    .methods = {{.name = "gamma-ratio", .summary = "A Gaussian over the root of a gamma"}},
    .parameters = {[DF] = {PARAMETER("df", "The degrees of freedom"), ALIASES("dof", "nu"),
                           POSITIVE_OR_INF, REQUIRED("5")}},
    .prepare = prepare,
};
