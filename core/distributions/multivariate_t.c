/* Correlated Gaussians, with one factor of Student's for the whole row. */
#include "distributions/catalogue.h"
#include "matrix/mixer.h"
#include "samplers/continuous/student.h"

enum { DF, SHAPE, LOC, TOL };

struct multivariate_t {
    struct mixer mixer;
    double gamma_shape;
};

static void sample(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct multivariate_t *law = state;
    const size_t rank = law->mixer.rank;
    double *standard = law->mixer.standard;
    SCRATCH(double, factors);

    for (size_t row = 0; row < rows; row += VLANES)
        vf_store(factors + row, vf_all(1));
    student_scale(OPERAND_OF(law->gamma_shape), block, rows, factors);
    ziggurat_fill(block, GAMMA_SUPPLIES, rows * rank, standard);
    for (size_t row = 0; row < rows; row++) {
        double *z = standard + row * rank;
        size_t k = 0;
        for (; k + VLANES <= rank; k += VLANES)
            vf_store(z + k, vf_load(z + k) * factors[row]);
        for (; k < rank; k++)
            z[k] *= factors[row];
    }
    mixer_rows(&law->mixer, standard, rows, out);
}

static variate_status prepare(struct setup *setup)
{
    struct multivariate_t *law = SETUP_STATE(setup, struct multivariate_t);
    vf shape = student_shape(vf_all(setup_number(setup, DF)));
    double reach = student_reach(shape)[0];

    law->gamma_shape = shape[0];
    setup->plan->sample = sample;
    TRY(setup_reach(setup, DF, reach));
    TRY(mixer_prepare(setup, SHAPE, TOL, &law->mixer));
    return mixer_plan(setup, SHAPE, LOC, reach, &law->mixer);
}

const struct law dist_multivariate_t = {
    .about = {.name = "multivariate-t",
              .aliases = NAMES("multivariate-student-t", "mvt"),
              .summary = "Rows of correlated Student's t",
              .dtype = VARIATE_F64,
              .rows = true,
              .ambiguous = NAMES("cov", "covariance", "sigma"),
              .ambiguity = "the covariance is not the shape; give shape, which is the covariance "
                           "times (df - 2) / df"},
    .methods = {{.name = "gamma-ratio",
                 .summary = "Correlated Gaussians over the root of one gamma"}},
    .parameters = {[DF] = {PARAMETER("df", "The degrees of freedom"), ALIASES("dof", "nu"),
                           POSITIVE_OR_INF, REQUIRED("5")},
                   [SHAPE] = {PARAMETER("shape", "The covariance of the Gaussians"),
                              ALIASES("scale"), COVARIANCE_MATRIX(COVARIANCE_MAX_SIZE),
                              REQUIRED("1,0.8;0.8,1")},
                   [LOC] = {PARAMETER("loc", "The centre; zeros if left out"),
                            ALIASES("location", "mu", "mean"), MIXER_MEANS("shape")},
                   [TOL] = COVARIANCE_TOL},
    .prepare = prepare,
};
