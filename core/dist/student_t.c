/* z sqrt(a / X), for a Gaussian z and a gamma X of shape a = df / 2. */
#include "dist/catalogue.h"
#include "sampling/gamma.h"

enum { DF };

SIMD_INLINE vf shape_of(const vf x[])
{
    return vf_min(x[DF] / 2, vf_all(GAMMA_ENDLESS));
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(double, parts);
    SCRATCH(double, room);
    const struct column shape = entries_derive(block, count, room, shape_of);

    (void)state;
    ziggurat_fill(block, GAMMA_SUPPLIES, count, out);
    if (!column_meets(shape, count, 0, GAMMA_ENDLESS))
        return;
    gamma_cores(shape, block, 0, count, parts);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_load(out + i) * vf_sqrt(column_load(shape, i) / vf_load(parts + i)));
    if (!gamma_is_boosted(shape, count))
        return;
    gamma_boosts(shape, COLUMN_OF(-0.5), block, 0, count, parts);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_times_exp(vf_load(out + i), vf_load(parts + i)));
}

static variate_status prepare(struct setup *setup)
{
    FOR_ENTRIES (setup, x) {
        vf log_factor = gamma_log_inverse_reach(shape_of(x)) / 2;
        TRY(entries_reach(setup, DF, vf_times_exp(vf_all(RARE_GAUSSIAN), log_factor)));
    }
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_student_t = {
    .about = {.name = "student-t",
              .aliases = NAMES("t", "standard-t", "student", "students-t"),
              .summary = "Student's t",
              .dtype = VARIATE_F64},
    .methods = {{.name = "gamma-ratio", .summary = "A Gaussian over the root of a gamma"},
                EACH_METHOD("A Gaussian over the root of a gamma")},
    .parameters = {[DF] = {PER_VALUE("df", "The degrees of freedom"), ALIASES("dof", "nu"),
                           POSITIVE_OR_INF, REQUIRED("5")}},
    .prepare = prepare,
};
