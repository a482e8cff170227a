/*
 * In each dimension, point i is a random shift, xor the direction numbers v[k] for each bit k of
 * the Gray code i ^ (i >> 1) (Antonov and Saleev, 1979). The v[k] are first multiplied by a random
 * unit lower triangular matrix of bits (Matousek, "On the L2-discrepancy for anchored boxes",
 * 1998). That keeps the net property, and the shift makes each point uniform.
 *
 * So that few dimensions still fill vectors, 2^s points are handled as one group. The Gray code is
 * linear in the bits, so group g is group 0, xor v[k + s] ^ v[s - 1] for each bit k of g's code.
 */
#include "sampling/sobol.h"

#include <inttypes.h>

#include "law/setup.h"
#include "math/joe_kuo.h"
#include "sampling/supply.h"

enum {
    LEAST_GROUP = 128,            /* Uniforms. More is no faster, and takes longer to set up. */
    DIMENSIONS_A_CHECK = 1024,    /* About a millisecond of set-up. */
    SPARE_BITS = 64 - SOBOL_BITS, /* Those of a draw that its uniform ignores. */
};

struct sobol {
    struct points points;
    unsigned group_bits; /* s */
    size_t dimensions, group_size;
    uint64_t group;  /* The one that `draws` holds. */
    uint64_t *draws; /* Point after point. */
    uint64_t *steps; /* For each bit of a group's Gray code, what it does to `draws`. */
};

static uint64_t gray_code(uint64_t number)
{
    return number ^ number >> 1;
}

static const uint64_t *step_of(const struct sobol *sobol, uint64_t bits)
{
    return sobol->steps + (size_t)__builtin_ctzll(bits) * sobol->group_size;
}

/* No group is more than SOBOL_BITS steps away. */
static void move_to(struct sobol *sobol, uint64_t group)
{
    size_t size = sobol->group_size;
    uint64_t *draws = sobol->draws;

    for (uint64_t bits = gray_code(sobol->group ^ group); bits; bits &= bits - 1) {
        const uint64_t *step = step_of(sobol, bits);
#pragma GCC unroll 4
        for (size_t i = 0; i < size; i += VLANES)
            vu_store(draws + i, vu_load(draws + i) ^ vu_load(step + i));
    }
    sobol->group = group;
}

/* Takes the one step to the next group, and serves all of it on the way. */
SIMD_INLINE void serve_next(struct sobol *sobol, uint64_t *out, vu convert(vu draw))
{
    const uint64_t *step = step_of(sobol, ++sobol->group);
    size_t size = sobol->group_size;
    uint64_t *draws = sobol->draws;

#pragma GCC unroll 4
    for (size_t i = 0; i < size; i += VLANES) {
        vu draw = vu_load(draws + i) ^ vu_load(step + i);
        vu_store(draws + i, draw);
        vu_store(out + i, convert(draw));
    }
}

SIMD_INLINE void serve(struct sobol *sobol, const struct block *block, size_t count, uint64_t *out,
                       vu convert(vu draw))
{
    uint64_t row = block->index * sobol->points.block_rows;
    uint64_t group_rows = sobol->points.point_rows << sobol->group_bits;
    size_t first = row % group_rows * sobol->points.row_uniforms;

    for (uint64_t group = row / group_rows; count > 0; group++, first = 0) {
        size_t run = least(count, sobol->group_size - first);

        if (run == sobol->group_size && group == sobol->group + 1) {
            serve_next(sobol, out, convert);
        } else {
            const uint64_t *draws = sobol->draws + first;
            move_to(sobol, group);
#pragma GCC unroll 4
            for (size_t i = 0; i < run; i += VLANES)
                vu_store(out + i, convert(vu_load(draws + i)));
        }
        out += run;
        count -= run;
    }
}

SIMD_INLINE vu as_draw(vu draw)
{
    return draw;
}

SIMD_INLINE vu as_uniform(vu draw)
{
    return (vu)uniform_open(draw);
}

static void fill(struct points *points, const struct block *block, size_t count, uint64_t *draws)
{
    serve((struct sobol *)points, block, count, draws, as_draw);
}

static void fill_uniforms(struct points *points, const struct block *block, size_t count,
                          double *uniforms)
{
    serve((struct sobol *)points, block, count, (uint64_t *)uniforms, as_uniform);
}

/*
 * The scrambled direction numbers of a dimension; returns its shift. Both come from supply 0 of the
 * block with the dimension's number: draw j is column j of the matrix, and the next is the shift.
 */
static uint64_t scramble(const struct key *key, size_t dimension, uint64_t *scrambled)
{
    const uint64_t kept = UINT64_MAX << SPARE_BITS, half_step = UINT64_C(1) << (SPARE_BITS - 1);
    struct block block = {.key = key, .index = dimension};
    uint64_t draws[SOBOL_BITS + DRAW_BATCH], directions[SOBOL_BITS + VLANES] = {0};

    joe_kuo_directions(dimension, directions);
    supply_draws(&block, 0, 0, SOBOL_BITS + 1, draws);
    for (unsigned j = 0; j < SOBOL_BITS; j++)
        draws[j] = (draws[j] | SIGN_BIT) >> j & kept;
    for (size_t k = 0; k < SOBOL_BITS; k += VLANES) {
        vu digits = vu_load(directions + k), product = {0};
        /* v[k] has k + 1 digits. */
        for (size_t j = 0; j < least(k + VLANES, SOBOL_BITS); j++, digits += digits)
            product ^= (vu)((vi)digits < 0) & draws[j];
        vu_store(scrambled + k, product);
    }
    return (draws[SOBOL_BITS] & kept) | half_step;
}

/* Fills in one dimension of group 0, and of the steps. `column` is its place in a point. */
static void start_dimension(struct sobol *sobol, const struct key *key, size_t dimension,
                            size_t column)
{
    uint64_t directions[SOBOL_BITS + VLANES], draw = scramble(key, dimension, directions);
    unsigned bits = sobol->group_bits;
    uint64_t carry = bits ? directions[bits - 1] : 0;

    for (size_t i = column, next = 1; i < sobol->group_size; i += sobol->dimensions, next++) {
        sobol->draws[i] = draw;
        draw ^= directions[__builtin_ctzll(next)];
        for (unsigned k = 0; k + bits < SOBOL_BITS; k++)
            sobol->steps[k * sobol->group_size + i] = directions[k + bits] ^ carry;
    }
}

static variate_status check_dimensions(const struct setup *setup, const struct points *layout)
{
    uint64_t first = setup->options->first_dimension;
    double dimensions = (double)layout->point_rows * (double)layout->row_uniforms;

    if (dimensions > SOBOL_DIMENSIONS)
        return error_set(setup->error, VARIATE_INVALID, "sampling",
                         "sampling=sobol has %d dimensions, and a point here needs %s: the first "
                         "axis of n counts points, and all the other values are one point's",
                         SOBOL_DIMENSIONS, error_number(dimensions).text);
    if ((double)first + dimensions > SOBOL_DIMENSIONS)
        return error_set(setup->error, VARIATE_INVALID, "first-dimension",
                         "first-dimension=%" PRIu64 " is not allowed: there are %d dimensions and "
                         "a point here needs %.0f, so it must be at most %.0f",
                         first, SOBOL_DIMENSIONS, dimensions, SOBOL_DIMENSIONS - dimensions);
    return VARIATE_OK;
}

variate_status sobol_prepare(struct setup *setup, const struct key *key, struct points layout,
                             struct points **points)
{
    TRY(check_dimensions(setup, &layout));
    struct sobol shape = {.points = layout, .dimensions = layout.point_rows * layout.row_uniforms};

    while (shape.dimensions << shape.group_bits < LEAST_GROUP)
        shape.group_bits++;
    shape.group_size = shape.dimensions << shape.group_bits;
    shape.points.fill = fill;
    shape.points.fill_uniforms = fill_uniforms;
    shape.points.stream_rows =
        layout.point_rows > 1 ? VARIATE_STREAM_ROWS : UINT64_C(1) << SOBOL_BITS;

    size_t step_words = (SOBOL_BITS - shape.group_bits) * shape.group_size;
    struct sobol *sobol = setup_allocate(setup, sizeof shape / sizeof(uint64_t));
    shape.draws = setup_allocate(setup, shape.group_size);
    shape.steps = setup_allocate(setup, step_words);
    if (!sobol || !shape.draws || !shape.steps)
        return VARIATE_NO_MEMORY;
    *sobol = shape;
    for (size_t column = 0; column < sobol->dimensions; column++) {
        if (column % DIMENSIONS_A_CHECK == 0)
            TRY(setup_go_on(setup));
        start_dimension(sobol, key, setup->options->first_dimension + column, column);
    }
    *points = &sobol->points;
    return VARIATE_OK;
}
