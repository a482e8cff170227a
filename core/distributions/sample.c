/* Rows of picks from the user's own items, in the order drawn. */
#include <string.h>

#include "distributions/catalogue.h"
#include "samplers/picks/picks.h"

enum { VALUES, LIST_OF_WEIGHTS, TAKE, REPLACE };

static variate_status count_items(struct setup *setup, struct picks *picks)
{
    const variate_argument *values = &setup->arguments[VALUES];
    const variate_argument *weights = &setup->arguments[LIST_OF_WEIGHTS];
    variate_argument *take = &setup->arguments[TAKE];

    if (!values->name && !weights->name)
        return setup_refuse(setup, VALUES, "values is missing: give values, weights or both");
    if (values->name && weights->name && values->length != weights->length)
        return setup_refuse(setup, LIST_OF_WEIGHTS, "weights has %zu entries, but values has %zu",
                            weights->length, values->length);
    picks->count = values->name ? values->length : weights->length;
    if (!setup->given[TAKE])
        *take = (variate_argument){"take", VARIATE_WHOLE, .whole = (int64_t)picks->count};
    picks->take = (size_t)take->whole;
    picks->replace = strcmp(setup->arguments[REPLACE].choice, "true") == 0;
    if (picks->take > picks->count && !picks->replace)
        return setup_refuse(setup, TAKE, "take=%zu is too many: without replacement there are %zu",
                            picks->take, picks->count);
    return VARIATE_OK;
}

/* Identifiers, and times in nanoseconds, are i64 values that a double may not hold. */
static void note_rounding(const struct setup *setup)
{
    const variate_argument *values = &setup->arguments[VALUES];

    for (size_t i = 0; i < values->length; i++) {
        if (fabs(values->values[i]) >= WHOLE_LIMIT && fabs(values->values[i]) <= 0x1p64) {
            setup_note(setup,
                       "values[%zu] was read as the nearest f64, which from 2^53 on may be another "
                       "whole number. To keep every digit, pick indices, and look them up",
                       i);
            return;
        }
    }
}

/* The items in the type that is served, or as doubles for f32. */
static variate_status copy_items(struct setup *setup, struct picks *picks)
{
    const double *given = setup->given[VALUES] ? setup->arguments[VALUES].values : NULL;
    bool whole = setup->dtype == VARIATE_I64;

    if (!given && whole)
        return VARIATE_OK;
    uint64_t *items = setup_allocate(setup, picks->count);
    if (!items)
        return VARIATE_NO_MEMORY;
    for (size_t i = 0; i < picks->count; i++) {
        double value = given ? given[i] : (double)i;
        if (whole ? fabs(value) > WHOLE_LIMIT || value != floor(value)
                  : fabs(value) > setup->largest)
            return setup_refuse(setup, VALUES, "values[%zu]=%s does not fit dtype %s; use f64", i,
                                error_number(value).text, variate_dtype_name(setup->dtype));
        if (whole)
            items[i] = (uint64_t)(int64_t)value;
        else
            memcpy(&items[i], &value, sizeof value);
    }
    picks->items = items;
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    struct picks picks = {0};

    TRY(count_items(setup, &picks));
    TRY(copy_items(setup, &picks));
    note_rounding(setup);
    setup->plan->content = setup->dtype == VARIATE_F32 ? BLOCK_STANDARD : BLOCK_FINAL;
    setup_rows(setup, picks.take);
    if (setup->given[LIST_OF_WEIGHTS])
        return weighted_picks_prepare(setup, LIST_OF_WEIGHTS, picks);
    return even_picks_prepare(setup, picks);
}

static bool gives_indices(const struct setup *setup)
{
    return !setup->given[VALUES];
}

const struct law dist_sample = {
    .about = {.name = "sample",
              .aliases = NAMES("resample"),
              .summary = "Rows of picks from your own values, with or without replacement",
              .dtype = VARIATE_F64,
              .rows = true,
              .ambiguous = NAMES("size", "a", "x"),
              .ambiguity = "size could count picks or rows, and a single a or x could be a value "
                           "or a count; give take for the picks in a row, n for the rows, and "
                           "values"},
    .methods = {{.name = "standard",
                 .summary =
                     "Lemire's integers, Fisher and Yates's shuffle, or an alias table whose "
                     "repeats are drawn again from a tree of sums"}},
    .parameters =
        {[VALUES] = {PARAMETER("values", "What to pick from; indices from 0 if left out"),
                     ALIASES("value", "population", "data"),
                     LIST(VARIATE_LIST, -DBL_MAX, DBL_MAX, "a list of finite numbers"),
                     .about.example = "2,3,5,8,13"},
         [LIST_OF_WEIGHTS] = {PARAMETER("weights", "The weight of each value; equal if left out"),
                              ALIASES("weight", "p", "prob", "probs", "probabilities"), WEIGHTS},
         [TAKE] = {PARAMETER("take", "The picks in a row; as many as there are values if left out"),
                   ALIASES("k"), ROW_WIDTH},
         [REPLACE] = {PARAMETER("replace", "Whether a value can come up again in the same row"),
                      ALIASES("replacement"), .about.kind = VARIATE_CHOICE,
                      .about.choices = NAMES("true", "false"), .about.domain = "true or false",
                      REQUIRED("true"), .hint = "NumPy's default is true, and R's is false"}},
    .prepare = prepare,
    .gives_indices = gives_indices,
};
