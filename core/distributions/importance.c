/*
 * Importance sampling: a point x from the proposal q, and then ln w = ln f(x) - ln q(x). The mean
 * of w g(x) estimates the integral of f g.
 */
#include <string.h>

#include "distributions/catalogue.h"
#include "samplers/chains/fence.h"
#include "samplers/chains/proposal.h"

/*
 * Variable j of row r is made from pair r mod SPAN of supply j of block r div SPAN. A costly
 * formula is served in smaller parts, which changes no value.
 */
enum { SPAN = 256 };
#define PART_COST 1e6

struct importance {
    struct density density;
    struct proposal *proposal;
    double *points; /* SPAN for each variable. */
    size_t part_rows;
    unsigned shaken; /* All points or none. */
};

static void sample(const void *state, const struct block *part, size_t rows, double *out)
{
    const struct importance *law = state;
    const struct proposal *proposal = law->proposal;
    size_t dimension = law->density.dimension, first = part->index * law->part_rows % SPAN;
    size_t skipped = first % DRAW_BATCH;
    struct block block = *part;
    double t[SPAN + VLANES] = {0}, falls[SPAN] = {0}, logs[SPAN];

    block.index = part->index * law->part_rows / SPAN;
    for (size_t j = 0; j < dimension; j++) {
        double *x = law->points + j * SPAN;
        proposal_draw(proposal, &block, (unsigned)j, first - skipped, skipped + rows, t);
        for (size_t i = 0; i < rows; i += VLANES) {
            vf standard = vf_load(t + skipped + i);
            vf_store(x + i, proposal->mu[j] + proposal->sigma[j] * standard);
            vf_store(falls + i, vf_load(falls + i) + proposal_fall(proposal, standard));
        }
#pragma GCC unroll 8
        for (size_t i = 0; i < rows; i++)
            out[i * (dimension + 1) + j] = x[i];
    }

    /* Finishing turns -inf into the type's lowest number. */
    reading_levels(law->density.reading, law->points, SPAN, rows, law->shaken, logs);
    for (size_t i = 0; i < rows; i += VLANES)
        vf_store(logs + i, vf_load(logs + i) - (proposal->log_peak - vf_load(falls + i)));
#pragma GCC unroll 8
    for (size_t i = 0; i < rows; i++)
        out[i * (dimension + 1) + dimension] = logs[i];
}

/*
 * Tries the formula across the proposal's range. If rounding spoils it at one of these points, all
 * are shaken. A row's weight may depend on the parameters, as this does, but on no other row.
 */
static variate_status try_rounding(struct setup *setup, struct importance *law)
{
    struct reading *reading = law->density.reading;
    double levels[PROPOSAL_PROBES], rough[PROPOSAL_PROBES], best = -INFINITY;

    proposal_probes(law->proposal, law->density.dimension, law->points, SPAN);
    if (reading_levels(reading, law->points, SPAN, PROPOSAL_PROBES, READING_ALL, levels))
        law->shaken = READING_ALL;
    for (size_t i = 0; i < PROPOSAL_PROBES; i++)
        best = fmax(best, levels[i]);
    if (reading->reworked) {
        reading_rough_levels(reading, law->points, SPAN, PROPOSAL_PROBES, rough);
        for (size_t i = 0; i < PROPOSAL_PROBES; i++)
            if (levels[i] != rough[i] && levels[i] > best - READING_HOPELESS)
                law->shaken = READING_ALL;
    }
    density_note_rounding(&law->density, best, setup->notes);
    law->density.cost *= 1 + READING_REWORK_COST * (double)reading->reworked / PROPOSAL_PROBES;
    return setup_go_on(setup);
}

static variate_status prepare(struct setup *setup)
{
    struct importance *law = SETUP_STATE(setup, struct importance);
    struct plan *plan = setup->plan;

    TRY(density_prepare(setup, &law->density));
    size_t dimension = law->density.dimension;
    law->points = setup_allocate(setup, dimension * SPAN + sizeof *law->proposal / sizeof(double));
    if (!law->points)
        return VARIATE_NO_MEMORY;
    memset(law->points, 0, dimension * SPAN * sizeof *law->points);
    law->proposal = (struct proposal *)(law->points + dimension * SPAN);
    TRY(proposal_prepare(setup, &law->density, law->proposal));
    TRY(fence_find(setup, &law->density, law->proposal->mu, law->proposal->sigma));
    TRY(try_rounding(setup, law));

    double row_cost = law->density.cost + PROPOSAL_COST * (double)dimension;
    law->part_rows = SPAN;
    while (law->part_rows > 1 && (double)law->part_rows * row_cost > PART_COST)
        law->part_rows /= 2;
    plan->sample = sample;
    plan->width = dimension + 1;
    plan->block_rows = law->part_rows;
    plan->block_cost = (double)law->part_rows * row_cost;
    return VARIATE_OK;
}

const struct law dist_importance = {
    .about = {.name = "importance",
              .aliases = NAMES("importance-sampling"),
              .summary = "Rows of a point from a proposal, and its log-weight under your density",
              .dtype = VARIATE_F64,
              .rows = true,
              .last_column = "log_weight"},
    .methods = {{.name = "student-t",
                 .revision = 1,
                 .summary = "Independent Student t variables, by Bailey's method"}},
    .parameters = {DENSITY_PARAMETERS("-x^4"), PROPOSAL_PARAMETERS("The proposal's scale")},
    .prepare = prepare,
};
