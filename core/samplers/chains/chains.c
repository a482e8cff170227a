#include "samplers/chains/chains.h"

#include <string.h>

/* A first point that has no density is drawn again, this much nearer to the start. */
#define SCATTER_SHRINK 0.25

_Static_assert((int)CHAIN_LANES == (int)READING_SET_BITS, "a set has a bit for each chain");

/* Takes each trial whose level passes the old one by more than `threshold`. */
static void decide(struct chains *chains, const double *levels, const double *threshold)
{
    size_t dimension = chains->density.dimension;

    FOR_LANES (i, chains) {
        vf level = vf_load(levels + i), old = vf_load(chains->level + i);

        /* The rise is NaN, and the trial refused, if it or its level is infinite. */
        vf rise = level - old + level * 0;
        for (size_t j = 0; j < dimension; j++)
            rise += vf_load(chains->trial[j] + i) * 0;
        vmask taken = vf_less(vf_load(threshold + i), rise);

        for (size_t j = 0; j < dimension; j++)
            vf_store(chains->x[j] + i,
                     vf_select(taken, vf_load(chains->trial[j] + i), vf_load(chains->x[j] + i)));
        vf_store(chains->level + i, vf_select(taken, level, old));
        vf_store(chains->rise + i, rise);
        vf_store(chains->moved + i, vf_select(taken, vf_all(1), vf_all(0)));
    }
}

/* Works out afresh the level of each chain in a set. */
static void renew_levels(struct chains *chains, unsigned set)
{
    const struct proposal *proposal = &chains->proposal;
    lanes levels;

    chains->misled |= set & reading_levels(chains->density.reading, *chains->x, CHAIN_LANES,
                                           chains->noise.count, set, levels);
    for (size_t j = 0; j < chains->density.dimension && chains->independent; j++) {
        FOR_LANES (i, chains) {
            vf t = (vf_load(chains->x[j] + i) - proposal->mu[j]) / proposal->sigma[j];
            vf_store(levels + i, vf_load(levels + i) + proposal_fall(proposal, t));
        }
    }
    for (size_t lane = 0; lane < chains->noise.count; lane++)
        chains->level[lane] = set >> lane & 1 ? levels[lane] : chains->level[lane];
}

/* `falls` is as in struct rivals. */
SIMD_INLINE void find_levels(struct chains *chains, const double *falls, double *levels)
{
    struct reading *reading = chains->density.reading;
    unsigned shaken = chains->misled;

    if (chains->rough) {
        reading_rough_levels(reading, *chains->trial, CHAIN_LANES, chains->noise.count, levels);
        return;
    }
    if (--chains->until_shake == 0) {
        chains->until_shake = chains->shake_interval;
        shaken = READING_ALL;
    }
    struct rivals rivals = {chains->level, falls, chains->scattering ? 0 : ~chains->misled};
    unsigned wrong = reading_trials(reading, *chains->trial, CHAIN_LANES, chains->noise.count,
                                    shaken, &rivals, levels) &
                     ~chains->misled;
    if (wrong) {
        chains->misled |= wrong;
        renew_levels(chains, wrong);
    }
}

/* Each chain takes its first trial that has a density, and stays at the start if none has. */
static void scatter(struct chains *chains)
{
    lanes levels, threshold = {0};
    double spread = 1;

    FOR_LANES (i, chains)
        vf_store(threshold + i, vf_all(-INFINITY));
    for (int try = 0; try < CHAINS_SCATTER_TRIES && chains_go_on(chains); try++) {
        for (size_t j = 0; j < chains->density.dimension; j++) {
            const double *z = noise_next(&chains->noise, NOISE_GAUSSIAN);
            FOR_LANES (i, chains)
                vf_store(chains->trial[j] + i,
                         chains->start[j] + spread * chains->proposal.sigma[j] * vf_load(z + i));
        }
        find_levels(chains, NULL, levels);
        decide(chains, levels, threshold);
        for (size_t lane = 0; lane < chains->noise.count; lane++)
            threshold[lane] = chains->moved[lane] != 0 ? INFINITY : threshold[lane];
        spread *= SCATTER_SHRINK;
    }
}

void chains_start(struct chains *chains, const struct block *first, size_t count)
{
    const struct proposal *proposal = &chains->proposal;
    size_t dimension = chains->density.dimension;

    noise_start(&chains->noise, proposal, first, count);
    chains->pace = (struct pace){.cancel = first->cancel};
    memset(chains->factor, 0, triangle_at(dimension, 0) * sizeof(lanes));
    FOR_LANES (i, chains) {
        vf_store(chains->level + i, vf_all(chains->start_level));
        vf_store(chains->size + i, vf_all(1));
        for (size_t j = 0; j < dimension; j++) {
            vf_store(chains->x[j] + i, vf_all(chains->start[j]));
            vf_store(chains->factor[triangle_at(j, j)] + i, vf_all(proposal->sigma[j]));
        }
    }
    chains->rough = chains->starts_rough;
    chains->misled = 0;
    chains->until_shake = chains->shake_interval;
    chains->scattering = true;
    scatter(chains);
    chains->scattering = false;
    if (!chains->rough)
        renew_levels(chains, READING_ALL);
}

void chains_refine(struct chains *chains)
{
    if (chains->rough)
        renew_levels(chains, READING_ALL);
    chains->rough = false;
}

void chains_try(struct chains *chains)
{
    lanes levels;

    find_levels(chains, NULL, levels);
    decide(chains, levels, noise_next(&chains->noise, NOISE_LOG_UNIFORM));
}

static void walk(struct chains *chains)
{
    lanes z[FORMULA_MAX_VARIABLES];

    for (size_t j = 0; j < chains->density.dimension; j++) {
        const double *gaussian = noise_next(&chains->noise, NOISE_GAUSSIAN);
        lanes *row = chains->factor + triangle_at(j, 0);
        FOR_LANES (i, chains) {
            vf step = vf_all(0);
            vf_store(z[j] + i, vf_load(chains->size + i) * vf_load(gaussian + i));
            for (size_t k = 0; k <= j; k++)
                step += vf_load(row[k] + i) * vf_load(z[k] + i);
            vf_store(chains->trial[j] + i, vf_load(chains->x[j] + i) + step);
        }
    }
    chains_try(chains);
}

/* Hastings's ratio is that of the importance weights, which the levels are the logarithms of. */
static void leap(struct chains *chains)
{
    const struct proposal *proposal = &chains->proposal;
    lanes falls = {0}, levels;

    for (size_t j = 0; j < chains->density.dimension; j++) {
        const double *t = noise_next(&chains->noise, NOISE_STUDENT);
        FOR_LANES (i, chains) {
            vf_store(chains->trial[j] + i, proposal->mu[j] + proposal->sigma[j] * vf_load(t + i));
            vf_store(falls + i, vf_load(falls + i) + proposal_fall(proposal, vf_load(t + i)));
        }
    }
    find_levels(chains, falls, levels);
    FOR_LANES (i, chains)
        vf_store(levels + i, vf_load(levels + i) + vf_load(falls + i));
    decide(chains, levels, noise_next(&chains->noise, NOISE_LOG_UNIFORM));
}

void chains_step(struct chains *chains)
{
    (chains->independent ? leap : walk)(chains);
}
