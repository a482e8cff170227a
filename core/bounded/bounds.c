#include "bounded/bounds.h"

#include <string.h>

#include "bounded/by_search.h"
#include "bounded/by_tails.h"
#include "math/single.h"

/* In nanoseconds, for each value. */
#define BOUNDS_COST 10.0

variate_status bounds_start(struct bounds *self, struct setup *setup, size_t entries)
{
    struct operands *range = &self->bounded.range;

    self->has_tails = setup->law->tails && setup_is_direct(setup);
    self->whole = setup->law->about.dtype == VARIATE_I64;
    self->gapped = self->whole || !strcmp(setup->law->about.name, "inverse-cdf");
    self->tabulated = !setup_is_direct(setup);
    self->bounded.dtype = setup->dtype;
    self->bounded.largest = setup->largest;
    range->entries = entries;
    range->origin = setup->options->origin;
    for (size_t k = 0; k < RANGE_OPERANDS; k++) {
        struct operand_source *source = &range->sources[k];

        self->found[k] = source->single;
        range->of[k] = (struct operand){source->single, entries ? SIZE_MAX : 0};
        if (!entries)
            continue;
        source->room = setup_allocate(setup, BLOCK_VALUES + entries);
        if (!source->room)
            return VARIATE_NO_MEMORY;
        source->list = self->found[k] = source->room + BLOCK_VALUES + BLOCK_SLACK;
        if (setup->deferred)
            memset(self->found[k], 0, entries * sizeof(double));
    }
    return VARIATE_OK;
}

variate_status bounds_check_law(struct bounds *self, struct setup *setup)
{
    size_t notes = setup->notes ? setup->notes->count : 0;

    /* With no check, a law of reals may leave its reach to `prepare`. */
    self->roomy = self->whole;
    if (!setup->law->check)
        return VARIATE_OK;
    variate_status status = setup->law->check(setup);
    self->roomy = status == VARIATE_OK;
    if (status != VARIATE_INVALID || !self->has_tails)
        return status;
    if (setup->notes)
        setup->notes->count = notes;
    setup->entry = 0;
    setup->largest = INFINITY;
    return setup->law->check(setup);
}

void bounds_take_plan(struct bounds *self, struct setup *setup)
{
    struct plan *plan = setup->plan;

    self->bounded.law = *plan;
    self->bounded.law.content = BLOCK_STANDARD;
    self->bounded.state = plan->state;
    self->bounded.quantile = self->has_tails ? setup->law->quantile : NULL;
    plan->location = -0.0;
    plan->scale = plan->divisor = 1;
    plan->low = -self->bounded.largest;
    plan->high = self->bounded.largest;
    plan->content = setup->dtype == VARIATE_F64 ? BLOCK_FINAL : BLOCK_STANDARD;
    plan->block_cost += BOUNDS_COST * (double)plan->block_rows;
}

static double bound_at(const variate_argument *sent, size_t entry, double otherwise)
{
    return !sent->name ? otherwise : sent->kind == VARIATE_LIST ? sent->values[entry] : sent->real;
}

static variate_status take_bounds(const struct run *run)
{
    for (size_t i = 0; i < run->count; i++) {
        run->low[i] = bound_at(&run->bounds->sent[0], run->first + i, -INFINITY);
        run->high[i] = bound_at(&run->bounds->sent[1], run->first + i, INFINITY);
        if (run->low[i] > run->high[i])
            return run_refuse(run, i, "at-least is above at-most");
        if (!run->bounds->whole)
            continue;
        run->low[i] = ceil(run->low[i]) + 0.0;
        run->high[i] = floor(run->high[i]) + 0.0;
        if (run->low[i] > run->high[i])
            return run_refuse(run, i, "the range holds no whole number");
    }
    return VARIATE_OK;
}

/* The law has limits of its own in f32, which its mapping gives to the largest standard values. */
static __attribute__((noinline)) variate_status check_singles(const struct run *run)
{
    run_array one, other;

    for (size_t i = 0; i < run->count + BLOCK_SLACK; i++) {
        one[i] = -DBL_MAX;
        other[i] = DBL_MAX;
    }
    run_serve(run, one);
    run_serve(run, other);
    for (size_t i = 0; i < run->count; i++) {
        double low = vf_single_at_least(vf_all(run->low[i]))[0];
        double high = -vf_single_at_least(vf_all(-run->high[i]))[0];
        if (low > high || low > fmax(one[i], other[i]) || high < fmin(one[i], other[i]))
            return run_refuse(run, i,
                              "the range holds none of the law's values in f32; use dtype f64");
    }
    return VARIATE_OK;
}

static variate_status find_run(struct bounds *self, struct setup *setup, size_t first, size_t count)
{
    /* A copy, whose entry 0 is at position 0. */
    struct operands operands = *setup->operands;
    const struct run run = {self,
                            setup,
                            {self->key, first / BLOCK_VALUES, setup->cancel, NULL, &operands},
                            first,
                            count,
                            self->found[RANGE_LOW] + first,
                            self->found[RANGE_HIGH] + first,
                            self->found[RANGE_BELOW] + first,
                            self->found[RANGE_ABOVE] + first,
                            self->found[RANGE_MASS] + first};

    operands.origin = 0;
    operands_show_positions(&operands, first, count);
    TRY(take_bounds(&run));
    if (self->has_tails)
        TRY(by_tails_find(&run));
    /* A search sees values inside the law's limits in f32, and would blame the range's mass. */
    if (setup->dtype == VARIATE_F32)
        TRY(check_singles(&run));
    return self->has_tails ? VARIATE_OK : by_search_find(&run);
}

variate_status bounds_find(struct bounds *self, struct setup *setup, size_t count)
{
    bool listed = self->bounded.range.entries;

    count = listed ? count : 1;
    for (size_t first = 0; first < count; first += BLOCK_VALUES) {
        variate_status status = find_run(self, setup, first, least(count - first, BLOCK_VALUES));
        /* A law that saw the cancellation may have left its work half done. */
        if (listed || setup->cancel->seen)
            TRY(setup_go_on(setup));
        TRY(status);
    }
    for (size_t k = 0; !listed && k < RANGE_OPERANDS; k++)
        for (size_t lane = 1; lane < WIDEST_VECTOR; lane++)
            self->found[k][lane] = self->found[k][0];
    setup->entry = 0;
    return VARIATE_OK;
}
