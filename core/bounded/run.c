#include "bounded/run.h"

#include <string.h>

void run_serve(const struct run *run, double *values)
{
    const struct bounded *bounded = &run->bounds->bounded;

    if (bounded->law.map)
        bounded->law.map(run->block.operands, bounded->dtype, run->count, values);
    run->bounds->finish(&bounded->law, VARIATE_F64, values, 0, run->count, values);
}

static void add(struct run_text *shown, const char *joint, const char *name, const char *value)
{
    size_t used = strlen(shown->text);

    error_print(shown->text + used, sizeof shown->text - used, "%s%s%s%s", used ? joint : "", name,
                *value ? "=" : "", value);
}

struct run_text run_show(const struct run *run, size_t i)
{
    struct setup *setup = run->setup;
    struct run_text shown = {""};
    const char *joint = " with ";

    setup->entry = run->first + i;
    for (const variate_argument *sent = run->bounds->sent; sent < run->bounds->sent + 2; sent++) {
        bool listed = sent->kind == VARIATE_LIST;
        if (sent->name)
            add(&shown, " and ",
                setup_entry_name(setup, sent->name, listed ? sent->length : 0).text,
                error_number(listed ? sent->values[setup->entry] : sent->real).text);
    }
    for (size_t p = 0; p < OPERANDS_MOST; p++) {
        if (setup_is_list(setup, p) ||
            (setup->given[p] && setup->law->parameters[p].about.per_row)) {
            add(&shown, joint, setup_show(setup, p).text, "");
            joint = ", ";
        }
    }
    return shown;
}

variate_status run_refuse(const struct run *run, size_t i, const char *cause)
{
    const variate_argument *sent = run->bounds->sent;
    bool upper = !sent[0].name || (sent[1].name && isinf(run->low[i]) && run->low[i] < 0);

    return error_set(run->setup->error, VARIATE_INVALID, sent[upper].name, "%s is not allowed: %s",
                     run_show(run, i).text, cause);
}
