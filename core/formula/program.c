#include "formula/program.h"

#include <string.h>

/* The most for one point, and for the part that is evaluated once: about a second. */
#define MOST_COST 1e9

struct layout {
    const struct formula *formula;
    size_t rows, column_room;
    struct formula_step *free_step;
    double *batches, *spreads; /* Each has a batch for each node. */
    double *columns;
};

/* In nanoseconds for each value. Limits rest on these, so they may fall, but never rise. */
static double cost_of(const struct formula_node *node)
{
    static const double costs[FORMULA_UNEQUAL + 1] = {
        [FORMULA_DIVIDE] = 0.5, [FORMULA_SQRT] = 1,   [FORMULA_EXP] = 2,    [FORMULA_EXPM1] = 2,
        [FORMULA_LOG] = 2,      [FORMULA_LOG1P] = 3,  [FORMULA_LOG10] = 6,  [FORMULA_SIN] = 8,
        [FORMULA_COS] = 8,      [FORMULA_TAN] = 8,    [FORMULA_ATAN] = 3,   [FORMULA_SINH] = 4,
        [FORMULA_COSH] = 3,     [FORMULA_TANH] = 4,   [FORMULA_ERF] = 8,    [FORMULA_ERFC] = 8,
        [FORMULA_LGAMMA] = 25,  [FORMULA_GAMMA] = 25, [FORMULA_POWER] = 15,
    };
    const double any_step = 0.2;

    if (node->op == FORMULA_WHOLE_POWER)
        return fabs(node->number) <= FORMULA_MOST_SQUARINGS ? 1 : costs[FORMULA_POWER];
    return any_step + costs[node->op];
}

/*
 * Marks the nodes that a sum's terms need, as far down as those that are the same for every row,
 * and counts them. Each stands in the sum's own text, so all the counts are no more than its
 * length.
 */
static size_t mark_terms(const struct formula *formula, const struct formula_node *sum, bool *marks)
{
    size_t count = 0;

    memset(marks, 0, sum->a);
    marks[sum->a] = true;
    for (size_t i = sum->a + 1U; i-- > 0;) {
        const struct formula_node *node = &formula->nodes[i];
        count += marks[i];
        if (marks[i] && node->by_row && formula_operands(node->op))
            marks[node->a] = marks[node->b] = true;
    }
    return count;
}

static double *batch_of(const struct layout *layout, size_t index)
{
    return layout->batches + index * FORMULA_BATCH;
}

/* Whether a sum's terms take a node's values one point at a time. */
static bool is_spread(const struct layout *layout, size_t index)
{
    const struct formula_node *node = &layout->formula->nodes[index];
    return layout->rows >= FORMULA_MANY_ROWS && node->by_point && !node->by_row;
}

static double *batch_in_sum(const struct layout *layout, size_t index)
{
    return (is_spread(layout, index) ? layout->spreads : layout->batches) + index * FORMULA_BATCH;
}

/* `steps` must be the last to have been added to. */
static struct formula_step *add_step(struct layout *layout, struct formula_steps *steps,
                                     size_t index)
{
    const struct formula_node *node = &layout->formula->nodes[index];
    bool in_sum = node->by_row || node->op == FORMULA_SUM;
    struct formula_step *step = layout->free_step++;

    *step = (struct formula_step){.op = node->op,
                                  .number = node->number,
                                  .to = batch_of(layout, index),
                                  .a = (in_sum ? batch_in_sum : batch_of)(layout, node->a),
                                  .b = (in_sum ? batch_in_sum : batch_of)(layout, node->b),
                                  .a_varies = !(in_sum && is_spread(layout, node->a)),
                                  .b_varies = !(in_sum && is_spread(layout, node->b))};
    if (node->op == FORMULA_COLUMN)
        step->a = layout->columns + (size_t)node->number * layout->column_room;
    steps->at = step - steps->count++;
    steps->cost += cost_of(node);
    return step;
}

static void add_terms(struct layout *layout, struct formula_step *sum, bool *marks)
{
    const struct formula_node *nodes = layout->formula->nodes;
    const struct formula_node *node = nodes + (sum->to - layout->batches) / FORMULA_BATCH;

    mark_terms(layout->formula, node, marks);
    for (size_t i = 0; i <= node->a; i++)
        if (marks[i] && nodes[i].by_row && !nodes[i].by_point)
            add_step(layout, &sum->of_rows, i);
    for (size_t i = 0; i <= node->a; i++)
        if (marks[i] && nodes[i].by_row && nodes[i].by_point)
            add_step(layout, &sum->of_both, i);
    for (size_t i = 0; i <= node->a; i++) {
        if (marks[i] && is_spread(layout, i)) {
            struct formula_step *spread = add_step(layout, &sum->spreads, i);
            spread->a = batch_of(layout, i);
            spread->to = batch_in_sum(layout, i);
        }
    }
    sum->of_both.cost += cost_of(node);
}

static struct formula_steps add_steps(struct layout *layout, bool by_point, bool *marks)
{
    const struct formula *formula = layout->formula;
    struct formula_steps steps = {0};

    for (size_t i = 0; i < formula->count; i++)
        if (!formula->nodes[i].by_row && formula->nodes[i].by_point == by_point)
            add_step(layout, &steps, i);
    for (size_t i = 0; i < steps.count; i++) {
        if (steps.at[i].op == FORMULA_SUM) {
            add_terms(layout, &steps.at[i], marks);
            steps.cost +=
                (double)layout->rows * (steps.at[i].of_rows.cost + steps.at[i].of_both.cost);
        }
    }
    return steps;
}

static struct formula_program *allocate(struct setup *setup, struct layout *layout, bool *marks)
{
    const struct formula *formula = layout->formula;
    size_t steps = formula->count, batches = formula->count * FORMULA_BATCH;
    size_t spreads = layout->rows >= FORMULA_MANY_ROWS ? batches : 0;
    size_t values = batches + spreads + formula->columns * layout->column_room;

    for (size_t i = 0; i < formula->count; i++)
        if (formula->nodes[i].op == FORMULA_SUM)
            steps += mark_terms(formula, &formula->nodes[i], marks);
    size_t bytes = sizeof(struct formula_program) + steps * sizeof(struct formula_step);
    layout->batches = setup_allocate(setup, values + bytes / sizeof(double));
    if (!layout->batches)
        return NULL;
    memset(layout->batches, 0, values * sizeof(double));
    layout->spreads = layout->batches + batches;
    layout->columns = layout->spreads + spreads;

    struct formula_program *program = (void *)(layout->batches + values);
    layout->free_step = (void *)(program + 1);
    return program;
}

variate_status formula_lay_out(struct setup *setup, const struct formula *formula,
                               const variate_argument *data, struct formula_program **program)
{
    struct layout layout = {.formula = formula, .rows = data ? data->length : 0};
    bool marks[FORMULA_MAX_NODES];

    layout.column_room = (layout.rows + FORMULA_BATCH - 1) / FORMULA_BATCH * FORMULA_BATCH;
    struct formula_program *made = *program = allocate(setup, &layout, marks);
    if (!made)
        return VARIATE_NO_MEMORY;
    made->once = add_steps(&layout, false, marks);
    made->each = add_steps(&layout, true, marks);
    made->result = batch_of(&layout, formula->count - 1);
    made->rows = layout.rows;
    made->cancel = setup->cancel;
    if (!data)
        return VARIATE_OK;

    double cost = made->once.cost + made->each.cost;
    if (cost > MOST_COST)
        return error_set(setup->error, VARIATE_INVALID, data->name,
                         "over the %zu rows of %s, one value of the formula takes %.0f units of "
                         "work; at most %.0f are allowed. Use fewer rows or a shorter formula",
                         layout.rows, data->name, cost, MOST_COST);
    for (size_t row = 0; row < layout.rows; row++)
        for (size_t j = 0; j < formula->columns; j++)
            layout.columns[j * layout.column_room + row] = data->values[row * data->columns + j];
    return VARIATE_OK;
}
