/*
 * The counts of each category in a number of trials, by binomial splits. Under `inverse`, count j
 * is the quantile at uniform j of a binomial: the trials that are left, with that category's share
 * of the weight that is left. A lane is a row.
 */
#include "distributions/catalogue.h"
#include "samplers/counts/binomial.h"
#include "samplers/counts/count_quantile.h"
#include "samplers/counts/split_tree.h"
#include "samplers/picks/weights.h"

enum { N, LIST_OF_WEIGHTS, ROWS };

/* In nanoseconds, for one count: when it has a vector to itself, and when it has a lane. */
#define VECTOR_COST 300.0
#define LANE_COST 40.0

/* For each count of a block, or of one row if all share their weights. */
struct inverse {
    size_t width, stride; /* The stride from row to row is the width, or 0. */
    double *weights, *after;
};

static void weigh_row(const struct inverse *law, size_t row, const double *weights)
{
    double unit = weights_unit(weights, law->width);

    weights_above(weights, law->width, unit, law->after + row * law->stride);
    for (size_t j = 0; j < law->width; j++)
        law->weights[row * law->stride + j] = weights[j] * unit;
}

/* Turns the draws of some rows into their counts. Spare lanes repeat the last row. */
static void count_rows(const struct inverse *law, const struct block *block, vu rows, vf left,
                       double *out)
{
    vu places = rows * law->width, weights = rows * law->stride;

    for (size_t j = 0; j + 1 < law->width; j++) {
        vf own = vf_gather(law->weights + j, weights), after = vf_gather(law->after + j, weights);
        vf rarer = vf_min(own, after) / vf_max(own + after, vf_all(DBL_TRUE_MIN));
        vf u = uniform_open((vu)vf_gather(out + j, places));
        struct counts binomial = counts_binomial(left, rarer, vf_less(after, own));
        vf count = count_quantile(&binomial, (struct tails){u, 1 - u});

        vf_scatter(out + j, places, count);
        left -= count;
        if (j % BLOCK_VALUES == BLOCK_VALUES - 1 && cancel_check(block->cancel))
            return;
    }
    vf_scatter(out + law->width - 1, places, left);
}

static void sample_inverse(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct inverse *law = state;

    supply_uniforms(block, rows * law->width, (uint64_t *)out);
    for (size_t row = 0; row < rows && law->stride; row++)
        weigh_row(law, row, operands_row(block->operands, row));
    for (size_t first = 0; first < rows; first += VLANES) {
        vu some = first + vu_lane_numbers();

        some = vu_select(vu_less(some, vu_all(rows)), some, vu_all(rows - 1));
        count_rows(law, block, some, operand_gather(entries_operand(block, N), some), out);
    }
}

static variate_status prepare_inverse(struct setup *setup)
{
    const variate_argument *weights = &setup->arguments[LIST_OF_WEIGHTS];
    struct inverse *law = SETUP_STATE(setup, struct inverse);
    struct plan *plan = setup->plan;
    size_t width = setup->given[ROWS] ? setup->operands->columns : weights->length;

    setup_rows(setup, width);
    size_t room = setup->given[ROWS] ? plan->block_rows * width : width;
    double *memory = setup_allocate(setup, 2 * room);
    if (!memory)
        return VARIATE_NO_MEMORY;
    *law = (struct inverse){width, setup->given[ROWS] ? width : 0, memory, memory + room};
    if (!setup->given[ROWS])
        weigh_row(law, 0, weights->values);
    plan->sample = sample_inverse;
    plan->block_cost = (double)width * fmax(VECTOR_COST, LANE_COST * (double)plan->block_rows);
    return VARIATE_OK;
}

static variate_status choose(struct setup *setup)
{
    return weights_choose(setup, LIST_OF_WEIGHTS);
}

static variate_status prepare(struct setup *setup)
{
    double largest = 0;

    if (setup->given[LIST_OF_WEIGHTS])
        TRY(setup_largest(setup, LIST_OF_WEIGHTS, &largest));
    if (setup_is_quantile(setup))
        return prepare_inverse(setup);
    return split_tree_prepare(setup, LIST_OF_WEIGHTS, largest, setup_number(setup, N),
                              binomial_split);
}

const struct law dist_multinomial = {
    .about = {.name = "multinomial",
              .aliases = NAMES("multinom"),
              .summary = "Rows of counts: how often each category comes up in a number of trials",
              .dtype = VARIATE_I64,
              .rows = true},
    .methods = {{.name = "binomial-tree",
                 .summary =
                     "The trials are split between halves of the categories, down to single ones"},
                INVERSE_METHOD("a binomial quantile for each category, given those before it")},
    .parameters =
        {[N] = TRIALS_PER_VALUE, [LIST_OF_WEIGHTS] = CATEGORY_WEIGHTS, [ROWS] = ROW_WEIGHTS},
    .choose = choose,
    .prepare = prepare,
};
