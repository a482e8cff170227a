#include "law/review.h"

#include "generator/generator.h"
#include "law/error.h"
#include "simd/float_mode.h"

variate_status variate_review(variate_generator *generator, variate_error *error)
{
    struct plan *plan = &generator->plan;
    struct review review = {
        .block = {.key = &generator->key, .cancel = &generator->cancel},
        .first = generator->next_row,
        .end = generator->end,
        .scratch = generator->block,
        .arena = &generator->arena,
        .notes = &generator->notes,
        .block_cost = &plan->block_cost,
    };

    if (generator->filled)
        return error_set(error, VARIATE_INVALID, "",
                         "variate_review must follow variate_seek, with no reading between");
    if (!plan->review || review.first == review.end)
        return VARIATE_OK;

    float_mode mode = float_mode_enter();
    plan->review(plan->state, &review);
    float_mode_restore(mode);
    return generator->cancel.seen ? error_set(error, VARIATE_CANCELLED, "", "the caller gave up")
                                  : VARIATE_OK;
}
