/* Checking the entries of a generator that is open already. */
#include <assert.h>
#include <string.h>

#include "generator/bind.h"
#include "generator/generator.h"
#include "simd/float_mode.h"

/* Not inlined, so that none of its arithmetic can move outside the floating-point mode. */
static __attribute__((noinline)) variate_status check(struct setup *setup,
                                                      const struct extras *extras, size_t count)
{
    if (extras)
        TRY(extras_check(setup, extras, count));
    for (size_t i = 0; i < OPERANDS_MOST; i++)
        if (setup_is_list(setup, i)) {
            setup->arguments[i].length = setup->operands->entries;
            TRY(bind_check_list(setup, i));
        }
    if (!extras || !extras->bounds)
        return setup->law->check ? setup->law->check(setup) : VARIATE_OK;
    if (!extras->bounds->bounded.range.entries)
        return VARIATE_OK;
    TRY(bounds_check_law(extras->bounds, setup));
    return bounds_find(extras->bounds, setup, count);
}

static const variate_argument *sent(const struct extras *extras, enum extra which)
{
    return extras && extras->of[which].name ? &extras->of[which] : NULL;
}

variate_status generator_check(variate_generator *generator, size_t count, size_t *entry,
                               variate_error *error)
{
    /* The lists are cut to `count` in copies, so that no spare lane sees what lies beyond. */
    variate_argument arguments[LAW_MAX_PARAMETERS];
    struct operands operands = generator->operands;
    const struct extras *extras = generator->extras;
    variate_options options = {.at_least = sent(extras, EXTRA_AT_LEAST),
                               .at_most = sent(extras, EXTRA_AT_MOST)};
    struct setup setup = {
        .law = generator->law,
        .method = (size_t)(generator->method - law_of(generator->distribution)->methods),
        .dtype = generator->dtype,
        .arguments = memcpy(arguments, generator->arguments, sizeof arguments),
        .largest = law_largest(generator->law, generator->dtype),
        .operands = &operands,
        .options = &options,
        .cancel = &(struct cancel){0},
        .error = error};

    assert(count >= 1 && count <= (extras ? extras->entries : operands.entries));
    operands.entries = least(operands.entries, count);
    memcpy(setup.given, generator->given, sizeof setup.given);

    float_mode mode = float_mode_enter();
    variate_status status = check(&setup, extras, count);
    float_mode_restore(mode);
    *entry = setup.entry;
    return status;
}
