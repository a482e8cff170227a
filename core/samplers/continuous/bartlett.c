/*
 * Let scale = U'U, and let B be upper triangular too, with Gaussians above its diagonal and roots
 * of chi-squares on it. Each matrix is T'T, where
 *
 *     T = B U,     with df, df - 1, ..., df - size + 1 degrees of freedom, for the Wishart;
 *     T = B^-1 U,  with the same in reverse, for its inverse.
 *
 * See Smith and Hocking, "Algorithm AS 53: Wishart variate generator" (1972). No matrix is inverted
 * or subtracted, so each is semidefinite to rounding however near df is to size - 1.
 */
#include "samplers/continuous/bartlett.h"

#include <string.h>

#include "matrix/products.h"
#include "samplers/continuous/gamma.h"

enum { GAUSSIAN_SUPPLY = GAMMA_SUPPLIES };
enum { PANEL = 16 }; /* Rows of a triangle that are treated as starting in the same column. */

struct bartlett {
    size_t size, rank;
    size_t stride; /* Of U and T, whose rows have zeros before the diagonal and after their end. */
    bool inverse;
    const uint64_t *order;
    double *u, *t, *line;
    double *shapes;                /* Half the degrees of freedom, repeated for a block. */
    double *diagonals, *gaussians; /* Scratch for a block's B. */
};

static size_t above_diagonal(size_t rank)
{
    return rank * (rank - 1) / 2;
}

/* The length of a row from `column` on, in whole vectors. */
static size_t length_from(const struct bartlett *law, size_t column)
{
    return (law->size - column + VLANES - 1) / VLANES * VLANES;
}

/* At row i of a matrix. A small one never asks. */
static bool goes_on(struct cancel *cancel, size_t i)
{
    return (i + 1) % PANEL != 0 || !cancel_check(cancel);
}

/* The root of core * e^(boost / a), in a form that is still in range when its square is not. */
static void draw_diagonals(const struct bartlett *law, const struct block *block, size_t count)
{
    const struct operand shapes = {law->shapes, SIZE_MAX};
    SCRATCH(double, cores);

    gamma_cores_from_pairs(law->shapes, block, 0, count, cores);
    vf_store(cores + count, vf_all(1));
    gamma_boosts(shapes, OPERAND_OF(0.5), block, 0, count, law->diagonals);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(law->diagonals + i,
                 vf_times_exp(M_SQRT2 * vf_sqrt(vf_load(cores + i)), vf_load(law->diagonals + i)));
}

/* From the last row up, as back substitution needs. A Gaussian's sign does not matter. */
static void make_t(const struct bartlett *law, const double *diagonal, const double *gaussians,
                   struct cancel *cancel)
{
    const double *below = law->inverse ? law->t : law->u;
    const size_t stride = law->stride;

    for (size_t i = law->rank; i-- > 0 && goes_on(cancel, i);) {
        double *row = law->t + i * stride, times = law->inverse ? 1 : diagonal[i];
        size_t end = i + length_from(law, i);

        for (size_t j = i; j < end; j += VLANES)
            vf_store(row + j, times * vf_load(law->u + i * stride + j));
        for (size_t k = i + 1; k < law->rank; k += PANEL) {
            /* Starting a column early lines the first panel up with the vectors just stored. */
            size_t count = least(law->rank - k, PANEL), column = k - 1;
            products_subtract(
                (struct products){below + k * stride + column, gaussians, stride, 1, count},
                length_from(law, column), row + column);
            gaussians += count;
        }
        for (size_t j = i; j < end && law->inverse; j += VLANES)
            vf_store(row + j, vf_load(row + j) / diagonal[i]);
    }
}

/* Each entry is worked out once, so the matrix is exactly symmetric. */
static void square_t(const struct bartlett *law, struct cancel *cancel, double *out)
{
    const size_t size = law->size, stride = law->stride;
    const uint64_t *order = law->order;
    double *line = law->line;

    for (size_t i = 0; i < size && goes_on(cancel, i); i++) {
        size_t length = length_from(law, i), variable = order[i];

        for (size_t j = 0; j < length; j += VLANES)
            vf_store(line + j, vf_all(0));
        products_subtract(
            (struct products){law->t + i, law->t + i, stride, stride, least(i + 1, law->rank)},
            length, line);
        for (size_t j = i; j < size; j++)
            out[variable * size + order[j]] = out[order[j] * size + variable] = -line[j - i];
    }
}

static void sample(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct bartlett law = *(const struct bartlett *)state;
    const size_t above = above_diagonal(law.rank);

    draw_diagonals(&law, block, rows * law.rank);
    ziggurat_fill(block, GAUSSIAN_SUPPLY, rows * above, law.gaussians);
    for (size_t row = 0; row < rows; row++) {
        make_t(&law, law.diagonals + row * law.rank, law.gaussians + row * above, block->cancel);
        square_t(&law, block->cancel, out + row * law.size * law.size);
    }
}

/* A diagonal entry is that of scale, times a chi-square or over one; no other entry is larger. */
static variate_status check_reach(const struct setup *setup, const struct covariance *scale,
                                  double df, bool inverse)
{
    double fewest = df - (double)(scale->factor.size - 1);
    vf reach = inverse
                   ? vf_times_exp(1 / vf_all(fewest), gamma_log_inverse_reach(vf_all(fewest / 2)))
                   : 2 * gamma_reach(vf_all(df / 2));

    if (isinf(reach[0]))
        return setup_reach(setup, BARTLETT_DF, INFINITY);
    for (size_t i = 0; i < scale->factor.size; i++)
        TRY(setup_reach(setup, BARTLETT_SCALE,
                        reach[0] * scale->deviations[i] * scale->deviations[i]));
    return VARIATE_OK;
}

static variate_status allocate(struct setup *setup, struct bartlett *law)
{
    size_t rows = setup->plan->block_rows, triangle = law->rank * law->stride;
    size_t diagonals = rows * law->rank + BLOCK_SLACK;
    size_t room = 2 * (triangle + diagonals) + law->stride + rows * above_diagonal(law->rank);

    law->u = setup_allocate(setup, room);
    if (!law->u)
        return VARIATE_NO_MEMORY;
    memset(law->u, 0, room * sizeof *law->u);
    law->t = law->u + triangle;
    law->line = law->t + triangle;
    law->shapes = law->line + law->stride;
    law->diagonals = law->shapes + diagonals;
    law->gaussians = law->diagonals + diagonals;
    return VARIATE_OK;
}

static void fill(struct bartlett *law, const struct covariance *scale, double df, size_t rows)
{
    const size_t size = law->size;

    for (size_t i = 0; i < law->rank; i++) {
        for (size_t j = i; j < size; j++)
            law->u[i * law->stride + j] =
                scale->factor.matrix[i * size + j] * scale->deviations[law->order[j]];
        for (size_t row = 0; row < rows; row++)
            law->shapes[row * law->rank + i] = (df - (double)(law->inverse ? size - 1 - i : i)) / 2;
    }
    vf_store(law->shapes + rows * law->rank, vf_all(1));
}

variate_status bartlett_prepare(struct setup *setup, bool inverse)
{
    struct bartlett *law = SETUP_STATE(setup, struct bartlett);
    struct plan *plan = setup->plan;
    size_t size = setup->arguments[BARTLETT_SCALE].length;
    double df = setup_number(setup, BARTLETT_DF);
    struct covariance scale;

    TRY(covariance_prepare(setup, BARTLETT_SCALE, BARTLETT_TOL, &scale));
    if (df <= (double)(size - 1))
        return setup_refuse(setup, BARTLETT_DF,
                            "%s is not allowed: scale is %zu by %zu, so df must be above %zu",
                            setup_show(setup, BARTLETT_DF).text, size, size, size - 1);
    TRY(check_reach(setup, &scale, df, inverse));

    plan->sample = sample;
    plan->last_axis = size;
    setup_rows(setup, size * size);
    /* A third of a cube of multiply-adds for each matrix, at a third of a nanosecond each. */
    plan->block_cost += (double)(plan->block_rows * size * size * size) / 9;
    *law = (struct bartlett){.size = size,
                             .rank = scale.factor.rank,
                             .stride = size + VLANES,
                             .inverse = inverse,
                             .order = scale.factor.order};
    TRY(allocate(setup, law));
    fill(law, &scale, df, plan->block_rows);
    return VARIATE_OK;
}
