/* Values rise with U, so those inside the bounds are a run of its 2^52 steps. Bisection finds it.
 */
#include "bounded/by_search.h"

#include <string.h>

#include "points/listed.h"

#define STEPS (UINT64_C(1) << 52)

/* A table's error in the CDF, and its share of a tail's chance: see quantile_build. */
#define TABLE_ERROR 5e-11
#define TABLE_TAIL_ERROR 1e-5

/* In the bounded CDF. The second is above the error in any tail that has enough steps. */
#define NOTED_TABLE_ERROR 1e-8
#define MOST_TABLE_ERROR 1e-4

struct probe {
    struct points points;
    uint64_t draws[BLOCK_VALUES + BLOCK_SLACK];
};

static void fill(struct points *points, const struct block *block, size_t count, uint64_t *draws)
{
    (void)block;
    memcpy(draws, ((struct probe *)points)->draws, (count + WIDEST_VECTOR) * sizeof *draws);
}

/* How many steps have a value below `bounds`; or, if `inclusive`, at most that. */
static variate_status count_steps(const struct run *run, const double *bounds, bool inclusive,
                                  double *steps)
{
    const struct bounded *bounded = &run->bounds->bounded;
    struct probe probe = {.points.fill = fill};
    struct block block = run->block;
    run_array values;

    block.points = &probe.points;
    memset(steps, 0, run->count * sizeof *steps);
    for (uint64_t stride = STEPS; stride; stride /= 2) {
        for (size_t i = 0; i < run->count; i++)
            probe.draws[i] = listed_draw(vu_all(least((uint64_t)steps[i] + stride, STEPS) - 1))[0];
        bounded->law.sample(bounded->state, &block, run->count, values);
        if (run->count > 1)
            TRY(setup_go_on(run->setup));
        run_serve(run, values);
        for (size_t i = 0; i < run->count; i++)
            if (values[i] < bounds[i] || (inclusive && values[i] == bounds[i]))
                steps[i] = (double)least((uint64_t)steps[i] + stride, STEPS);
    }
    return VARIATE_OK;
}

static variate_status judge(const struct run *run, size_t i, bool *noted)
{
    double mass = run->mass[i] / (double)STEPS, below = run->below[i] / (double)STEPS;
    double error = 0x1p-52 / mass, most = RUN_MOST_ERROR;

    if (!(mass > 0))
        return run_refuse(run, i, "the law has no mass there, or less than 2e-16");
    if (run->bounds->tabulated && !run->bounds->whole) {
        error += 2 * fmin(TABLE_ERROR, TABLE_TAIL_ERROR * fmin(below + mass, 1 - below)) / mass;
        most = MOST_TABLE_ERROR;
    }
    const char *remedy = run->setup->law->tails                           ? "; use method=direct"
                         : !strcmp(run->setup->law->about.name, "custom") ? "; send low and high"
                                                                          : "";
    char cause[160];
    if (error > most && !(run->bounds->whole && run->low[i] == run->high[i])) {
        error_print(cause, sizeof cause,
                    "the range has a chance of about %.1e, which this method cannot resolve%s",
                    mass, remedy);
        return run_refuse(run, i, cause);
    }
    if (error > NOTED_TABLE_ERROR && most > RUN_MOST_ERROR && !*noted) {
        setup_note(run->setup,
                   "%s has a chance of only %.1e, and the quantile is a table of the whole law, so "
                   "the bounded CDF is sure only to %.0e%s",
                   run_show(run, i).text, mass, error, remedy);
        *noted = true;
    }
    return VARIATE_OK;
}

variate_status by_search_find(const struct run *run)
{
    struct bounds *bounds = run->bounds;

    for (size_t i = 0; i < run->count; i++) {
        run->below[i] = 0;
        run->mass[i] = (double)STEPS;
    }
    if (bounds->sent[0].name)
        TRY(count_steps(run, run->low, false, run->below));
    if (bounds->sent[1].name)
        TRY(count_steps(run, run->high, true, run->mass));
    bounds->noted |= !run->setup->notes;
    for (size_t i = 0; i < run->count; i++) {
        run->mass[i] -= run->below[i];
        TRY(judge(run, i, &bounds->noted));
    }
    return VARIATE_OK;
}
