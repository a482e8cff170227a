#include "samplers/continuous/tabulated.h"

/* About a second of set-up. */
enum { MOST_TABLES = 1024 };

struct tabulated {
    struct quantile_table *tables;
    size_t count;
};

variate_status tabulated_prepare(struct setup *setup, size_t shapes, tabulate_fn *tabulate,
                                 sample_fn *sample)
{
    struct tabulated *law = SETUP_STATE(setup, struct tabulated);

    law->count = 1;
    for (size_t i = 0; i < shapes; i++) {
        if (!setup_is_list(setup, i))
            continue;
        law->count = setup->operands->entries;
        if (law->count > MOST_TABLES)
            return setup_refuse(setup, i,
                                "%s has %zu entries, but method=inverse makes a table for each, "
                                "and takes at most %d",
                                setup->arguments[i].name, law->count, MOST_TABLES);
    }
    law->tables = setup_allocate(setup, law->count * sizeof *law->tables / sizeof(double));
    if (!law->tables)
        return VARIATE_NO_MEMORY;
    for (setup->entry = 0; setup->entry < law->count; setup->entry++)
        TRY(tabulate(setup, law->tables + setup->entry));
    setup->entry = 0;
    setup->plan->sample = sample;
    return VARIATE_OK;
}

void tabulated_fill(const void *state, const struct block *block, size_t count, double *out)
{
    const struct tabulated *law = state;
    SCRATCH(uint64_t, draws);

    if (law->count == 1) {
        quantile_sample(law->tables, block, count, out);
        return;
    }
    size_t entry = operands_entry_at(block->operands, block->index * BLOCK_VALUES);

    supply_uniforms(block, count, draws);
    for (size_t i = 0; i < count; i++, entry = entry + 1 < law->count ? entry + 1 : 0)
        out[i] = quantile_at(law->tables + entry, vu_all(draws[i]))[0];
}
