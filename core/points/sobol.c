/*
 * Scrambled Sobol points. In each dimension, point i is a random shift, xor the direction numbers
 * v[k] for each bit k of the Gray code i ^ (i >> 1) (Antonov and Saleev, 1979). The v[k] are first
 * multiplied by a random unit lower triangular matrix of bits (Matousek, "On the L2-discrepancy for
 * anchored boxes", 1998). That keeps the net property, and the shift makes each point uniform.
 *
 * Points are served in tiles of 2^s. The Gray code is linear in the bits, so tile t is tile 0, xor
 * one offset for each dimension: v[k + s] ^ v[s - 1] for each bit k of t's code. A value then costs
 * one xor and one store. The offsets are written out for several points, so that few dimensions
 * still fill vectors.
 */
#include <inttypes.h>
#include <string.h>

#include "kernel/supply.h"
#include "math/joe_kuo.h"
#include "points/sources.h"

enum {
    LEAST_SPAN = 128,             /* More is no faster, and takes longer to set up. */
    TILE_SPAN_BITS = 3,           /* So moving to the next tile adds an eighth to the work. */
    DIMENSIONS_A_CHECK = 1024,    /* About a millisecond of set-up. */
    SPARE_BITS = 64 - SOBOL_BITS, /* Those of a draw that its uniform ignores. */
};

/* A coordinate is kept as the double uniform_plus_one(draw), so its bits are the mantissa. */
struct sobol {
    struct points points;
    unsigned tile_bits; /* s */
    size_t dimensions;
    size_t span;          /* The words in `offsets`: those of a whole number of points. */
    uint64_t *first_tile; /* Point after point. */
    uint64_t tile;        /* The one that `offsets` are for. */
    uint64_t *offsets;
    uint64_t *steps; /* For each bit of a tile's Gray code, what it does to `offsets`. */
};

static uint64_t gray_code(uint64_t number)
{
    return number ^ number >> 1;
}

/* The next tile is one step away, and none is further than SOBOL_BITS. */
static void move_to(struct sobol *sobol, uint64_t tile)
{
    size_t span = sobol->span;
    uint64_t *offsets = sobol->offsets;

    for (uint64_t bits = gray_code(sobol->tile ^ tile); bits; bits &= bits - 1) {
        const uint64_t *step = sobol->steps + (size_t)__builtin_ctzll(bits) * span;
#pragma GCC unroll 4
        for (size_t i = 0; i < span; i += VLANES)
            vu_store(offsets + i, vu_load(offsets + i) ^ vu_load(step + i));
    }
    sobol->tile = tile;
}

SIMD_INLINE void serve(struct sobol *sobol, const struct block *block, size_t count, uint64_t *out,
                       vu convert(vu coordinate))
{
    uint64_t row = block->index * sobol->points.block_rows;
    uint64_t tile_rows = sobol->points.point_rows << sobol->tile_bits;
    size_t at = row % tile_rows * sobol->points.row_uniforms, span = sobol->span;

    move_to(sobol, row / tile_rows);
    for (size_t within = at % span, run; count > 0; count -= run, out += run, within = 0) {
        if (at == span << TILE_SPAN_BITS) {
            move_to(sobol, sobol->tile + 1);
            at = 0;
        }
        const uint64_t *plain = sobol->first_tile + at, *offsets = sobol->offsets + within;

        run = least(count, span - within);
#pragma GCC unroll 4
        for (size_t i = 0; i < run; i += VLANES)
            vu_store(out + i, convert(vu_load(plain + i) ^ vu_load(offsets + i)));
        at += run;
    }
}

/* The spare bits hold the half step, for a law that reads them. */
SIMD_INLINE vu as_draw(vu coordinate)
{
    return coordinate << SPARE_BITS | UINT64_C(1) << (SPARE_BITS - 1);
}

/* As uniform_open does. */
SIMD_INLINE vu as_uniform(vu coordinate)
{
    return (vu)((vf)coordinate - (1 - 0x1p-53));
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
    struct block block = {.key = key, .index = dimension};
    uint64_t draws[SOBOL_BITS + DRAW_BATCH], directions[SOBOL_BITS + VLANES] = {0};

    joe_kuo_directions(dimension, directions);
    supply_draws(&block, 0, 0, SOBOL_BITS + 1, draws);
    for (unsigned j = 0; j < SOBOL_BITS; j++)
        draws[j] = (draws[j] | SIGN_BIT) >> (j + SPARE_BITS);
    for (size_t k = 0; k < SOBOL_BITS; k += VLANES) {
        vu digits = vu_load(directions + k), product = {0};
        /* v[k] has k + 1 digits. */
        for (size_t j = 0; j < least(k + VLANES, SOBOL_BITS); j++, digits += digits)
            product ^= (vu)((vi)digits < 0) & draws[j];
        vu_store(scrambled + k, product);
    }
    return ((vu)uniform_plus_one(vu_all(draws[SOBOL_BITS])))[0];
}

/* Fills in one dimension of tile 0, and of the steps. `column` is its place in a point. */
static void start_dimension(struct sobol *sobol, const struct key *key, size_t dimension,
                            size_t column)
{
    uint64_t directions[SOBOL_BITS + VLANES], coordinate = scramble(key, dimension, directions);
    unsigned bits = sobol->tile_bits;

    for (size_t point = 0; point >> bits == 0; point++) {
        sobol->first_tile[point * sobol->dimensions + column] = coordinate;
        coordinate ^= directions[__builtin_ctzll(point + 1)];
    }
    for (unsigned k = 0; k + bits < SOBOL_BITS; k++)
        for (size_t i = column; i < sobol->span; i += sobol->dimensions)
            sobol->steps[k * sobol->span + i] = directions[k + bits] ^ directions[bits - 1];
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

/* Chooses the sizes, and allocates. The offsets come last, since a move writes past their end. */
static variate_status lay_out(struct setup *setup, struct sobol *sobol)
{
    sobol->tile_bits = TILE_SPAN_BITS;
    for (sobol->span = sobol->dimensions; sobol->span < LEAST_SPAN; sobol->span *= 2)
        sobol->tile_bits++;

    size_t span = sobol->span, tile_words = span << TILE_SPAN_BITS;
    size_t words = tile_words + (SOBOL_BITS - sobol->tile_bits + 1) * span;
    sobol->first_tile = setup_allocate(setup, words);
    if (!sobol->first_tile)
        return VARIATE_NO_MEMORY;
    sobol->steps = sobol->first_tile + tile_words;
    sobol->offsets = sobol->first_tile + words - span;
    memset(sobol->offsets, 0, (span + BLOCK_SLACK) * sizeof *sobol->offsets);
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup, const struct key *key, struct points layout,
                              struct points **points)
{
    TRY(check_dimensions(setup, &layout));
    struct sobol *sobol = setup_allocate(setup, sizeof *sobol / sizeof(uint64_t));
    if (!sobol)
        return VARIATE_NO_MEMORY;

    layout.fill = fill;
    layout.fill_uniforms = fill_uniforms;
    layout.stream_rows = least(layout.point_rows, VARIATE_STREAM_ROWS >> SOBOL_BITS) << SOBOL_BITS;
    layout.shortened = "2^52, the number of Sobol points";
    *sobol = (struct sobol){layout, .dimensions = layout.point_rows * layout.row_uniforms};
    TRY(lay_out(setup, sobol));
    for (size_t column = 0; column < sobol->dimensions; column++) {
        if (column % DIMENSIONS_A_CHECK == 0)
            TRY(setup_go_on(setup));
        start_dimension(sobol, key, setup->options->first_dimension + column, column);
    }
    *points = &sobol->points;
    return VARIATE_OK;
}

const struct source source_sobol = {.name = "sobol", .dimensions = true, .prepare = prepare};
