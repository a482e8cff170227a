#include "sampling/settle.h"

#include <string.h>

void settle(const struct settle_batch *batch, size_t used, attempt_fn *attempt,
            const struct block *block, unsigned supply, double *out)
{
    struct column columns[COLUMNS_MOST] = {0};
    struct unsettled open;

    for (size_t p = 0; p < SETTLE_PARAMETERS; p++)
        columns[p] = (struct column){batch->parameters[p], SIZE_MAX};
    unsettled_start(&open, batch->first, batch->count);
    settle_open(&open, columns, least(used, SETTLE_PARAMETERS), attempt, block, supply, out);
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
