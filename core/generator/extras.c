#include "generator/extras.h"

#include <string.h>

#include "generator/lists.h"
#include "generator/sampling.h"

static const struct {
    const char *name, *domain;
    double low, high;
} about[EXTRA_COUNT] = {
    [EXTRA_ID] = {.name = "id", .domain = "a whole number"},
    [EXTRA_U] = {"u", "a number from 0 to 1", 0, 1},
    [EXTRA_AT_LEAST] = {"at-least", "a number, or -inf for no bound", -INFINITY, INFINITY},
    [EXTRA_AT_MOST] = {"at-most", "a number, or inf for no bound", -INFINITY, INFINITY},
};

static const variate_argument *given(const variate_options *options, enum extra which)
{
    const variate_argument *const all[] = {options->id, options->u, options->at_least,
                                           options->at_most};
    return all[which];
}

#define REFUSE(setup, name, ...) error_set((setup)->error, VARIATE_INVALID, name, __VA_ARGS__)

variate_status extras_check_name(const struct setup *setup)
{
    const variate_options *options = setup->options;
    size_t length = strlen(options->name);

    if (length == 0 || length > NAME_MOST_BYTES)
        return REFUSE(setup, "name", "name has %zu bytes; it must have from 1 to %d", length,
                      NAME_MOST_BYTES);
    if (options->u)
        return REFUSE(setup, "name", "name has no use with u, which leaves nothing to chance");
    if (options->sampling == VARIATE_SOBOL)
        return REFUSE(setup, "name",
                      "name is not allowed with sampling=sobol, where it would make replicates and "
                      "not inputs to one model; give each input its own first-dimension");
    return VARIATE_OK;
}

static variate_status check_company(const struct setup *setup, const char *source)
{
    const variate_options *options = setup->options;

    if (options->id && options->u)
        return REFUSE(setup, "u", "id and u were both given; give only one of them");
    if (options->sampling)
        return REFUSE(setup, "sampling",
                      "sampling=%s is not allowed with %s, which says where the uniforms come from",
                      variate_sampling_name(options->sampling), source);
    return VARIATE_OK;
}

variate_status extras_choose_method(struct setup *setup, bool named)
{
    const variate_distribution *law = &setup->law->about;
    const variate_method *chosen = &setup->law->methods[setup->method];
    const variate_method *direct = variate_find_method(law, "direct");
    const variate_method *inverse = variate_find_method(law, "inverse");
    const variate_method *usual = direct ? direct : inverse ? inverse : sampling_quantile_of(law);
    const char *first = NULL, *rising = NULL; /* The second needs one value, which rises with U. */

    for (enum extra which = EXTRA_COUNT; which-- > 0;)
        if (given(setup->options, which)) {
            first = about[which].name;
            rising = which == EXTRA_ID ? rising : first;
        }
    if (setup->options->id || setup->options->u)
        TRY(check_company(setup, first));
    if (rising && law->rows)
        return REFUSE(setup, rising, "%s needs a law of single values, but %s serves rows", rising,
                      law->name);
    if (!usual)
        return REFUSE(setup, first, "%s needs a quantile, which %s lacks", first, law->name);
    if (named && !chosen->quantile)
        return REFUSE(setup, "method",
                      "%s needs a quantile, which method=%s is not; leave method out, or send "
                      "method=%s",
                      first, chosen->name, usual->name);
    chosen = named ? chosen : usual;
    if (rising && chosen != direct && chosen != inverse)
        return REFUSE(setup, "method",
                      "%s needs values that rise with U, and those of method=%s fall; leave "
                      "method out",
                      rising, chosen->name);
    setup->method = (size_t)(chosen - setup->law->methods);
    return VARIATE_OK;
}

static variate_status check_kind(const struct setup *setup, enum extra which,
                                 const variate_argument *sent)
{
    const char *name = about[which].name;
    bool whole = which == EXTRA_ID;

    if (sent->kind == (whole ? VARIATE_WHOLE : VARIATE_REAL))
        return VARIATE_OK;
    if (sent->kind != (whole ? VARIATE_INTEGER_LIST : VARIATE_LIST))
        return REFUSE(setup, name, "%s needs an argument of kind %s", name,
                      whole ? "VARIATE_WHOLE or VARIATE_INTEGER_LIST"
                            : "VARIATE_REAL or VARIATE_LIST");
    if (sent->length ? !sent->values : !lists_may_be_empty(setup->options))
        return REFUSE(setup, name, "%s is empty; it must be %s", name, about[which].domain);
    if (sent->length > LAW_MAX_ENTRIES)
        return REFUSE(setup, name, "%s has %zu entries; at most %d are allowed", name, sent->length,
                      LAW_MAX_ENTRIES);
    return VARIATE_OK;
}

static variate_status agree(struct setup *setup, struct extras *extras)
{
    const variate_argument *first = lists_first(setup), *id = &extras->of[EXTRA_ID];

    for (const variate_argument *sent = extras->of; sent < extras->of + EXTRA_COUNT; sent++) {
        if (!lists_is_list(sent))
            continue;
        first = first ? first : sent;
        if (sent->length != first->length)
            return REFUSE(setup, sent->name, "%s has %zu entries and %s has %zu; they must agree",
                          sent->name, sent->length, first->name, first->length);
    }
    if (id->name && !lists_is_list(id) && first && first->length > 1)
        return REFUSE(setup, "id",
                      "id is one number, but %s has %zu entries; give an id for each of them",
                      first->name, first->length);
    extras->entries = first ? first->length : 0;
    extras->empty = first && !first->length;
    return VARIATE_OK;
}

static double entry_of(const variate_argument *sent, size_t entry)
{
    return lists_is_list(sent) ? sent->values[entry] : sent->real;
}

static struct argument_text name_of(const struct setup *setup, const variate_argument *sent)
{
    return setup_entry_name(setup, sent->name, lists_is_list(sent) ? sent->length : 0);
}

/* Only a tail this small can be changed by 1e-4 of itself. */
#define SMALL_TAIL 2e-12

static void note_rounding(struct setup *setup, const variate_argument *sent)
{
    double u = entry_of(sent, setup->entry);
    double served = (listed_step(vf_all(u))[0] + 0.5) * 0x1p-52;
    double tail = fmin(u, 1 - u), tail_served = fmin(served, 1 - served);

    if (fabs(tail_served - tail) > 1e-4 * tail)
        setup_note(setup,
                   "%s=%s was taken as %s%.5g: uniforms are the midpoints of 2^52 equal steps, so "
                   "none is 0 or 1, and a tail below 1e-12 is rounded",
                   name_of(setup, sent).text, error_number(u).text, u < 0.5 ? "" : "1 - ",
                   tail_served);
}

static variate_status check_entries(struct setup *setup, enum extra which,
                                    const variate_argument *sent, size_t count)
{
    bool noting = which == EXTRA_U && setup->notes;
    const double *values = lists_is_list(sent) ? sent->values : &sent->real;
    double low = about[which].low, high = about[which].high;
    double plain_low = low + SMALL_TAIL, plain_high = high - SMALL_TAIL;

    for (size_t i = 0; i < count; i++) {
        if (i && i % ENTRIES_A_CHECK == 0)
            TRY(setup_go_on(setup));
        if (values[i] >= plain_low && values[i] <= plain_high)
            continue;
        setup->entry = i;
        if (!(values[i] >= low && values[i] <= high))
            return REFUSE(setup, sent->name, "%s=%s is not allowed: %s must be %s",
                          name_of(setup, sent).text, error_number(values[i]).text, sent->name,
                          about[which].domain);
        if (noting) {
            size_t before = setup->notes->count;
            note_rounding(setup, sent);
            noting = setup->notes->count == before;
        }
    }
    setup->entry = 0;
    return VARIATE_OK;
}

variate_status extras_check(struct setup *setup, const struct extras *extras, size_t count)
{
    for (enum extra which = EXTRA_U; which < EXTRA_COUNT; which++) {
        const variate_argument *sent = &extras->of[which];
        if (sent->name)
            TRY(check_entries(setup, which, sent, lists_is_list(sent) ? count : 1));
    }
    return VARIATE_OK;
}

variate_status extras_bind(struct setup *setup, struct extras **made)
{
    struct extras *extras = *made = setup_allocate(setup, sizeof *extras / sizeof(double));

    if (!extras)
        return VARIATE_NO_MEMORY;
    memset(extras, 0, sizeof *extras);
    for (enum extra which = 0; which < EXTRA_COUNT; which++) {
        const variate_argument *sent = given(setup->options, which);
        if (!sent)
            continue;
        TRY(check_kind(setup, which, sent));
        extras->of[which] = *sent;
        extras->of[which].name = about[which].name;
    }
    TRY(agree(setup, extras));
    TRY(extras_check(setup, extras, setup->deferred ? 0 : extras->entries));

    const variate_argument *source = &extras->of[setup->options->id ? EXTRA_ID : EXTRA_U];
    extras->listed.list.entries = lists_is_list(source) ? extras->entries : 0;
    extras->listed.list.origin = setup->options->origin;
    return source->name ? lists_bind_extra(setup, source, &extras->listed.list, 0) : VARIATE_OK;
}

variate_status extras_start_bounds(struct setup *setup, const struct kernels *kernels,
                                   const struct key *key, struct extras *extras)
{
    const variate_argument *sent = &extras->of[EXTRA_AT_LEAST];
    bool listed = setup->operands->entries || lists_is_list(&sent[0]) || lists_is_list(&sent[1]);

    if (extras->empty || (!sent[0].name && !sent[1].name))
        return VARIATE_OK;
    struct bounds *bounds = extras->bounds = setup_allocate(setup, sizeof *bounds / sizeof(double));
    if (!bounds)
        return VARIATE_NO_MEMORY;
    *bounds = (struct bounds){
        .sample = kernels->sample_bounded, .finish = kernels->finish, .key = key, .sent = sent};
    return bounds_start(bounds, setup, listed ? extras->entries : 0);
}

struct points *extras_source(const struct setup *setup, const struct kernels *kernels,
                             struct extras *extras)
{
    const variate_options *options = setup->options;
    uint64_t rows = extras->entries ? extras->entries : !extras->empty;

    if (!options->id && !options->u)
        return NULL;
    /* To go round the list again would repeat its values, unless the caller refills it. */
    bool ends = (!setup->deferred || extras->empty) && options->origin < VARIATE_STREAM_ROWS - rows;
    extras->listed.points = (struct points){
        .fill = options->id ? kernels->fill_ids : kernels->fill_given,
        .point_rows = 1,
        .block_rows = setup->plan->block_rows,
        .row_uniforms = setup->plan->uniforms,
        .stream_rows = ends ? options->origin + rows : VARIATE_STREAM_ROWS,
        .shortened = options->id ? "the number of ids" : "the number of given uniforms"};
    return &extras->listed.points;
}
