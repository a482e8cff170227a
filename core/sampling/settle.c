#include "sampling/settle.h"

#include <string.h>

#include "law/law.h"

enum { ROUND_STRIDE = 1 << 20 };
_Static_assert((int)LAW_MAX_LENGTH <= ROUND_STRIDE, "rounds do not share pairs");

/* Spare lanes repeat the last open position, which keeps their work bounded. */
static void pad(struct settle_batch *batch, size_t used, uint64_t *pairs, size_t open)
{
    for (size_t p = 0; p < used; p++)
        vf_store(batch->parameters[p] + open, vf_all(batch->parameters[p][open - 1]));
    for (size_t i = 0; i < DRAW_BATCH; i += VLANES)
        vu_store(pairs + open + i, vu_all(pairs[open - 1]));
}

void settle(struct settle_batch *batch, size_t used, attempt_fn *attempt, const struct block *block,
            unsigned supply, double *out)
{
    BATCH_SCRATCH(uint64_t, pairs);
    BATCH_SCRATCH(uint64_t, even);
    BATCH_SCRATCH(uint64_t, odd);

    for (size_t i = 0; i < batch->count; i += VLANES)
        vu_store(pairs + i, vu_lane_numbers() + (batch->first + i));
    for (size_t open = batch->count, left; open; open = left) {
        pad(batch, used, pairs, open);
        supply_pairs_at(block, supply, pairs, open, even, odd);
        left = 0;
        for (size_t i = 0; i < open; i += VLANES) {
            vf parameters[SETTLE_PARAMETERS];
            vu pair = vu_load(pairs + i);
            for (size_t p = 0; p < used; p++)
                parameters[p] = vf_load(batch->parameters[p] + i);

            vf marked = attempt(parameters, vu_load(even + i), vu_load(odd + i));
            vmask again =
                vm_not(rejection_accepted(marked)) & vu_less(vu_lane_numbers() + i, vu_all(open));
            vf_scatter(out, pair % ROUND_STRIDE - batch->first, marked);
            for (size_t p = 0; p < used; p++)
                vf_keep(batch->parameters[p] + left, parameters[p], again);
            left += vu_keep(pairs + left, pair + ROUND_STRIDE, again);
        }
    }
}

void settle_in_place(attempt_fn *attempt, const struct block *block, unsigned supply, size_t count,
                     double *values)
{
    struct settle_batch batch;

    for (batch.first = 0; batch.first < count; batch.first += REJECTION_BATCH) {
        batch.count = least(count - batch.first, REJECTION_BATCH);
        memcpy(batch.parameters[0], values + batch.first, batch.count * sizeof *values);
        settle(&batch, 1, attempt, block, supply, values + batch.first);
    }
}
