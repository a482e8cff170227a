/* z sqrt(a / X), for a Gaussian z and a gamma X of shape a = df / 2. */
#include "dist/catalogue.h"
#include "sampling/student.h"

enum { DF };

SIMD_INLINE vf shape_of(const vf x[])
{
    return student_shape(x[DF]);
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(double, room);
    const struct column shape = entries_derive(block, count, room, shape_of);

    (void)state;
    ziggurat_fill(block, GAMMA_SUPPLIES, count, out);
    student_scale(shape, block, count, out);
}

static variate_status prepare(struct setup *setup)
{
    FOR_ENTRIES (setup, x)
        TRY(entries_reach(setup, DF, student_reach(shape_of(x))));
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
