/* An index with the given weights, from an alias table or from their running sum. */
#include "distributions/catalogue.h"
#include "kernel/supply.h"
#include "piecewise/guide.h"
#include "samplers/picks/alias.h"
#include "samplers/picks/weights.h"

enum { LIST_OF_WEIGHTS, ROWS };

/* In nanoseconds. */
#define WEIGHT_COST 2.0

SIMD_INLINE vf pick(const void *state, vu draw)
{
    return vf_from_index(alias_pick(state, draw));
}

TRANSFORM_SAMPLER(sample, pick)

struct inverse {
    size_t count;
    double *below, *above; /* The sums of the weights, or else room for those of a row. */
    struct guide guide;    /* Of the weights, from the first that has any draws. */
    size_t first;
};

static void sample_inverse(const void *state, const struct block *block, size_t count, double *out)
{
    const struct inverse law = *(const struct inverse *)state;
    SCRATCH(uint64_t, draws);

    supply_uniforms(block, count, draws);
    for (size_t i = 0; i < count; i++)
        out[i] = (double)(int64_t)(law.first + guide_find(&law.guide, draws[i]));
}

static void add_up(const struct inverse *law, const double *weights, bool both_ways)
{
    double unit = weights_unit(weights, law->count);

    weights_below(weights, law->count, unit, law->below);
    if (both_ways)
        weights_above(weights, law->count, unit, law->above);
}

/* The first of sign * sums that reaches `goal`, as the last one does. It takes no branch on them.
 */
SIMD_INLINE double first_reaching(const double *sums, size_t count, double sign, double goal)
{
    size_t first = 0;

    for (size_t half; (half = count / 2); count -= half)
        first += (size_t)(sign * sums[first + half - 1] < goal) * half;
    return (double)(int64_t)first;
}

/* Whether to stop before value i, which wide rows ask. */
static bool is_cancelled(const struct inverse *law, const struct block *block)
{
    return block->operands->rows && law->count > BLOCK_VALUES && cancel_check(block->cancel);
}

static void sample_rows(const void *state, const struct block *block, size_t count, double *out)
{
    const struct inverse *law = state;

    supply_open_uniforms(NULL, block, count, out);
    for (size_t i = 0; i < count && !is_cancelled(law, block); i++) {
        add_up(law, operands_row(block->operands, i), false);
        out[i] = first_reaching(law->below, law->count, 1, out[i] * law->below[law->count - 1]);
    }
}

/* Makes the sums those of value i, and returns their total. */
static double total_at(const struct inverse *law, const struct block *block, size_t i)
{
    if (block->operands->rows && !is_cancelled(law, block))
        add_up(law, operands_row(block->operands, i), true);
    return law->below[law->count - 1];
}

static void tails(const void *state, const struct block *block, size_t count, const double *x,
                  double *below, double *above)
{
    const struct inverse *law = state;

    for (size_t i = 0; i < count; i++) {
        size_t index = (size_t)fmin(fmax(x[i], 0), (double)law->count - 1);
        double total = total_at(law, block, i);

        below[i] = x[i] < 0 ? 0 : law->below[index] / total;
        above[i] = x[i] < 0 ? 1 : fmin(law->above[index] / total, 1);
    }
}

static void quantile(const void *state, const struct block *block, size_t count,
                     const double *below, const double *above, double *out)
{
    const struct inverse *law = state;

    for (size_t i = 0; i < count; i++) {
        double total = total_at(law, block, i);

        out[i] = below[i] < above[i]
                     ? first_reaching(law->below, law->count, 1, below[i] * total)
                     : first_reaching(law->above, law->count, -1, -above[i] * total);
    }
}

/* A category takes twice its share of 2^63 draws. */
static variate_status make_guide(struct setup *setup, struct inverse *law)
{
    const double *weights = setup->arguments[LIST_OF_WEIGHTS].values;
    double largest;

    TRY(setup_largest(setup, LIST_OF_WEIGHTS, &largest));
    uint64_t *words = setup_allocate(setup, guide_words(law->count)), last = UINT64_MAX;
    if (!words)
        return VARIATE_NO_MEMORY;
    alias_shares(weights, law->count, largest, UINT64_C(1) << 63, words);
    while (words[law->first] == 0)
        law->first++;
    for (size_t i = law->first; i < law->count; i++)
        words[i - law->first] = last += 2 * words[i];
    law->guide = guide_make(words, law->count - law->first);
    return VARIATE_OK;
}

static variate_status prepare_inverse(struct setup *setup)
{
    const variate_argument *weights = &setup->arguments[LIST_OF_WEIGHTS];
    struct inverse *law = SETUP_STATE(setup, struct inverse);
    size_t count = setup->given[ROWS] ? setup->operands->columns : weights->length;
    double *sums = setup_allocate(setup, 2 * count);

    if (!sums)
        return VARIATE_NO_MEMORY;
    *law = (struct inverse){.count = count, .below = sums, .above = sums + count};
    if (setup->given[ROWS]) {
        setup->plan->sample = sample_rows;
        setup->plan->block_cost += WEIGHT_COST * BLOCK_VALUES * (double)count;
        return VARIATE_OK;
    }
    setup->plan->sample = sample_inverse;
    add_up(law, weights->values, true);
    return make_guide(setup, law);
}

static variate_status choose(struct setup *setup)
{
    return weights_choose(setup, LIST_OF_WEIGHTS);
}

static variate_status prepare(struct setup *setup)
{
    if (setup_is_quantile(setup))
        return prepare_inverse(setup);
    setup->plan->sample = sample;
    return alias_prepare(setup, LIST_OF_WEIGHTS, SETUP_STATE(setup, struct alias_table));
}

const struct law dist_categorical = {
    .about = {.name = "categorical",
              .aliases = NAMES("choice"),
              .summary = "An index from 0, with the given weights",
              .dtype = VARIATE_I64},
    .methods = {{.name = "alias", .summary = "Walker's alias table"},
                INVERSE_METHOD(
                    "the first index at which the running sum of the weights reaches U")},
    .parameters = {[LIST_OF_WEIGHTS] = CATEGORY_WEIGHTS, [ROWS] = ROW_WEIGHTS},
    .choose = choose,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
