/*
 * Each cell is halved until a polynomial through six points of its quantile is close enough.
 *
 * Why rounding cannot make a value decrease: a piece starts and ends halfway between two uniforms,
 * holds at most 2^-8 of the mass, and rises everywhere at half its mean slope or more. So half a
 * step of U adds at least 2^-46 of the piece's width, while Horner's rule, on terms whose sizes add
 * up to at most 3 widths, errs by less than 2^-47 of it. The last addition keeps that order.
 */
#include "piecewise/quantile.h"

#include <assert.h>
#include <string.h>

#include "piecewise/list.h"

enum { NODES = QUANTILE_DEGREE + 1, MOST_PIECES = 1 << 18, PIECES_BETWEEN_CHECKS = 512 };

#define MOST_MASS 0x1p-8
#define LEAST_SLOPE 0.5
#define MOST_TERMS 3.0
#define LEAST_CURVED_WIDTH 0x1p-1010 /* Below it the terms are subnormal, and round coarsely. */

#define TOLERANCE 4e-11
#define TAIL_TOLERANCE 0.8e-5
#define U_STEP 0x1p-52

/* Mass is added up as whole numbers, so that the upper tail is as fine as the lower. */
#define TICKS 0x1p62
enum { TICKS_TO_STEPS = 10, STEPS_TO_DRAWS = 12 };

struct builder {
    struct setup *setup;
    size_t parameter;
    struct list pieces;
    uint64_t steps; /* Of U, that the pieces so far cover. */
    double high;    /* Where the last of them ends. */

    const struct cell *cell;
    double total, bottom; /* The law's mass, and the cell's integral at its start. */
    double finest;        /* The least mass that can be told from rounding. */
    int64_t first, last;  /* The cell's ends, in ticks. */
};

/* The law's mass from the cell's start to t. */
static double mass_to(const struct builder *b, double t)
{
    return (cell_integral(b->cell, t) - b->bottom) / b->total;
}

static double polynomial(const double *terms, double s)
{
    double sum = 0;
    for (int k = QUANTILE_DEGREE; k >= 0; k--)
        sum = sum * s + terms[k];
    return sum;
}

/* Newton's divided differences, multiplied out: the polynomial that is y[i] at s[i]. */
static void interpolate(const double *s, const double *y, double *terms)
{
    memcpy(terms, y, NODES * sizeof *terms);
    for (int order = 1; order < NODES; order++)
        for (int i = NODES - 1; i >= order; i--)
            terms[i] = (terms[i] - terms[i - 1]) / (s[i] - s[i - order]);
    for (int i = NODES - 2; i >= 0; i--)
        for (int k = i; k < NODES - 1; k++)
            terms[k] -= s[i] * terms[k + 1];
}

/* On [0, 1] the slope is at least its least coefficient in Bernstein's basis. */
static bool rises_safely(const double *terms)
{
    static const double binomials[QUANTILE_DEGREE] = {1, 4, 6, 4, 1};
    double slopes[QUANTILE_DEGREE], size = 0;

    for (int k = 0; k < QUANTILE_DEGREE; k++) {
        slopes[k] = (k + 1) * terms[k + 1] / binomials[k];
        size += fabs(terms[k + 1]);
    }
    for (int done = 0; done < QUANTILE_DEGREE; done++) {
        if (!(slopes[done] >= LEAST_SLOPE))
            return false;
        for (int k = QUANTILE_DEGREE - 1; k > done; k--)
            slopes[k] += slopes[k - 1];
    }
    return size <= MOST_TERMS;
}

/* The share of the way from t0 to t1, as a polynomial in the share of the mass between them. */
static bool fit(const struct builder *b, double t0, double t1, double tolerance, bool curved,
                double *terms)
{
    /* Chebyshev's extreme points, (1 - cos(i pi / 5)) / 2. */
    static const double nodes[NODES] = {0, 0.0955, 0.3455, 0.6545, 0.9045, 1};
    double start = mass_to(b, t0), mass = mass_to(b, t1) - start, s[NODES] = {[NODES - 1] = 1};

    for (int i = 1; i < NODES - 1; i++)
        s[i] = (mass_to(b, t0 + (t1 - t0) * nodes[i]) - start) / mass;
    interpolate(s, curved ? nodes : s, terms);
    if (!rises_safely(terms))
        return false;
    for (int i = 1; i < NODES; i++) {
        double between = (s[i - 1] + s[i]) / 2, t = t0 + (t1 - t0) * polynomial(terms, between);
        if (fabs(mass_to(b, t) - start - between * mass) > tolerance)
            return false;
    }
    return true;
}

/* Serves [low, high] for the uniforms from the last piece's end up to `ticks`, if there are any. */
static variate_status add_piece(struct builder *b, double low, double high, const double *shape,
                                int64_t ticks)
{
    uint64_t steps = ((uint64_t)ticks + (1 << (TICKS_TO_STEPS - 1))) >> TICKS_TO_STEPS;
    if (steps <= b->steps)
        return VARIATE_OK;

    struct quantile_piece piece = {.start = (double)b->steps * U_STEP,
                                   .stretch = 1 / ((double)(steps - b->steps) * U_STEP),
                                   .terms = {low}};
    for (int k = 1; k <= QUANTILE_DEGREE; k++)
        piece.terms[k] = shape[k] * (high - low);
    b->steps = steps;
    b->high = high;
    if (b->pieces.count == MOST_PIECES)
        return setup_refuse(b->setup, b->parameter,
                            "the law has too much detail: its quantile needs more than %d pieces",
                            MOST_PIECES);
    if (b->pieces.count % PIECES_BETWEEN_CHECKS == 0)
        TRY(setup_go_on(b->setup));
    return list_add(b->setup, &b->pieces, &piece, sizeof piece);
}

static const double straight[NODES] = {0, 1};

/* NOLINTNEXTLINE(misc-no-recursion): each level halves the width, down to 2^-53 of the cell. */
static variate_status cover(struct builder *b, double low, double high)
{
    double t0 = cell_place(b->cell, low), t1 = cell_place(b->cell, high);
    double before = mass_to(b, t0), after = mass_to(b, t1), middle = low + (high - low) / 2;
    double tail =
        fmin((double)b->first / TICKS + before, (TICKS - (double)b->first) / TICKS - after);
    double tolerance = fmin(TOLERANCE, fmax(TAIL_TOLERANCE * tail, b->finest)), shape[NODES];
    int64_t ticks = b->first + (int64_t)(fmin(fmax(after, 0), 1) * TICKS);

    if (ticks > b->last || high == b->cell->high)
        ticks = b->last;
    if (after - before <= tolerance || middle == low || middle == high)
        return add_piece(b, low, high, straight, ticks);
    if (after - before <= MOST_MASS &&
        fit(b, t0, t1, tolerance, high - low >= LEAST_CURVED_WIDTH, shape))
        return add_piece(b, low, high, shape, ticks);
    TRY(cover(b, low, middle));
    return cover(b, middle, high);
}

static double sure_mass(const struct cell *cell)
{
    double mass = cell_mass(cell);
    return mass > 2 * cell->error ? mass : 0;
}

static int64_t ticks_of(const struct builder *b, const struct cell *cell)
{
    return (int64_t)(sure_mass(cell) / b->total * TICKS + 0.5);
}

/* The heaviest cell takes what rounding has left over. */
static variate_status cover_cells(struct builder *b, const struct cell *cells, size_t count)
{
    int64_t left_over = (int64_t)TICKS;
    size_t heaviest = 0;
    double most = 0;

    for (size_t i = 0; i < count; i++) {
        double mass = sure_mass(cells + i);
        b->total += mass;
        heaviest = mass > most ? i : heaviest;
        most = fmax(most, mass);
    }
    for (size_t i = 0; i < count; i++)
        left_over -= ticks_of(b, cells + i);
    for (size_t i = 0; i < count; i++) {
        const struct cell *cell = b->cell = cells + i;
        b->bottom = cell_integral(cell, -1);
        b->finest = U_STEP * (0.5 + 4 * sure_mass(cell) / b->total);
        b->first = b->last;
        b->last += ticks_of(b, cell) + (i == heaviest ? left_over : 0);
        if (cell->low == cell->high)
            TRY(add_piece(b, cell->low, cell->high, straight, b->last));
        else if (b->last > b->first)
            TRY(cover(b, cell->low, cell->high));
    }
    return VARIATE_OK;
}

variate_status quantile_build(struct setup *setup, size_t parameter, const struct cell *cells,
                              size_t count, struct quantile_table *table)
{
    struct builder b = {.setup = setup, .parameter = parameter};

    TRY(cover_cells(&b, cells, count));
    assert(b.pieces.items); /* The last piece ends at U = 1. */
    size_t entries = b.pieces.count, size = entries * sizeof(struct quantile_piece);
    struct quantile_piece *pieces =
        setup_allocate(setup, size / sizeof(double) + guide_words(entries));
    if (!pieces)
        return VARIATE_NO_MEMORY;
    memcpy(pieces, b.pieces.items, size);
    list_release(setup, &b.pieces);

    uint64_t *lasts = (uint64_t *)(pieces + entries);
    for (size_t i = 1; i < entries; i++)
        lasts[i - 1] = ((uint64_t)(pieces[i].start / U_STEP) << STEPS_TO_DRAWS) - 1;
    lasts[entries - 1] = UINT64_MAX;
    *table = (struct quantile_table){pieces, guide_make(lasts, entries), pieces->terms[0], b.high};
    return VARIATE_OK;
}
