/* Uniform directions: ziggurat Gaussians, divided by their length. None is 0, so nor is that. */
#include "distributions/catalogue.h"
#include "samplers/continuous/ziggurat.h"

enum { DIM };

static void sample(const void *state, const struct block *block, size_t rows, double *out)
{
    const size_t dim = *(const size_t *)state;

    ziggurat_fill(block, 0, rows * dim, out);
    for (double *row = out; row < out + rows * dim; row += dim) {
        double squares = 0;
        for (size_t i = 0; i < dim; i++)
            squares += row[i] * row[i];
        double length = sqrt(squares);
        for (size_t i = 0; i < dim; i++)
            row[i] /= length;
    }
}

static variate_status prepare(struct setup *setup)
{
    size_t dim = (size_t)setup->arguments[DIM].whole;

    *SETUP_STATE(setup, size_t) = dim;
    setup->plan->sample = sample;
    setup_rows(setup, dim);
    return VARIATE_OK;
}

const struct law dist_sphere = {
    .about = {.name = "sphere",
              .aliases = NAMES("uniform-direction"),
              .summary = "Uniform directions: rows of length 1",
              .dtype = VARIATE_F64,
              .rows = true},
    .methods = {{.name = "gaussian", .summary = "Ziggurat Gaussians, divided by their length"}},
    .parameters = {[DIM] = {PARAMETER("dim", "The coordinates in a row"),
                            ALIASES("dimension", "dimensions"), ROW_WIDTH, DEFAULT(3)}},
    .prepare = prepare,
};
