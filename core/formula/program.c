#include "formula/program.h"

#include <string.h>

/* The most for one point, and for the part that is evaluated once: about a second. */
#define MOST_COST 1e9

struct layout {
    const struct formula *formula;
    size_t rows;
    struct formula_step *free_step;
    double *batches, *spreads; /* Each has a batch for each node. */
    const double *columns;
    bool shaken;
    bool *marks; /* Scratch space, with an entry for each node. */
};

/* In nanoseconds for each value. Limits rest on these, so they may fall, but never rise. */
static double cost_of(const struct formula_node *node)
{
    static const double costs[FORMULA_SHAKE] = {
        [FORMULA_DIVIDE] = 0.5, [FORMULA_SQRT] = 1,   [FORMULA_EXP] = 2,    [FORMULA_EXPM1] = 2,
        [FORMULA_LOG] = 2,      [FORMULA_LOG1P] = 3,  [FORMULA_LOG10] = 6,  [FORMULA_SIN] = 8,
        [FORMULA_COS] = 8,      [FORMULA_TAN] = 8,    [FORMULA_ATAN] = 3,   [FORMULA_SINH] = 4,
        [FORMULA_COSH] = 3,     [FORMULA_TANH] = 4,   [FORMULA_ERF] = 8,    [FORMULA_ERFC] = 8,
        [FORMULA_LGAMMA] = 25,  [FORMULA_GAMMA] = 25, [FORMULA_POWER] = 15, [FORMULA_LOG2] = 6,
        [FORMULA_ASINH] = 5,
    };
    const double any_step = 0.2;

    if (node->op == FORMULA_GATE) /* Which pays for the steps that gates_place adds beside it. */
        return 0;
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

static size_t column_room(const struct layout *layout)
{
    return (layout->rows + FORMULA_BATCH - 1) / FORMULA_BATCH * FORMULA_BATCH;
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

static bool rounds(enum formula_op op)
{
    return formula_operands(op) && !formula_compares(op) && op != FORMULA_NEGATE &&
           op != FORMULA_ABS && op != FORMULA_FLOOR && op != FORMULA_ROUND && op != FORMULA_MIN &&
           op != FORMULA_MAX && op != FORMULA_GATE;
}

/*
 * Neighbours move by different odd numbers of last places, so that no two or three cancel. A sum or
 * a difference of 0 is exact, and the step knows that by an operand of 0.
 *
 * What is left when rounded terms cancel is a whole number of their last places, and the twins
 * would often have the same by chance. So it is also moved by an uneven share of such a place.
 */
static void add_shake(struct layout *layout, struct formula_steps *steps)
{
    const struct formula_step *shaken = &steps->at[steps->count++ - 1];
    const struct formula_node *nodes = layout->formula->nodes, *node = &nodes[shaken->node];
    struct formula_step *step = layout->free_step++;
    bool adds = node->op == FORMULA_ADD || node->op == FORMULA_SUBTRACT;

    *step = (struct formula_step){.op = FORMULA_SHAKE,
                                  .node = shaken->node,
                                  .number = 1 + 2 * (shaken->node % 8),
                                  .to = shaken->to,
                                  .a = shaken->a,
                                  .b = adds ? shaken->to : shaken->b,
                                  .a_varies = shaken->a_varies,
                                  .b_varies = adds || shaken->b_varies};
    if (node->op == FORMULA_SUM) {
        step->a = step->b = step->to;
        step->a_varies = step->b_varies = true;
    }
    if (adds && (rounds(nodes[node->a].op) || rounds(nodes[node->b].op)))
        step->blur = 0x1p-55 * sqrt(0.7 + shaken->node % 64);
}

/* A false comparison times anything is zero, which `if` rests on. */
static enum formula_op op_of(const struct formula_node *nodes, const struct formula_node *node)
{
    bool gated = formula_compares(nodes[node->a].op) || formula_compares(nodes[node->b].op);
    return node->op == FORMULA_MULTIPLY && gated ? FORMULA_GATE : node->op;
}

/* `steps` must be the last to have been added to. */
static struct formula_step *add_step(struct layout *layout, struct formula_steps *steps,
                                     size_t index)
{
    const struct formula_node *node = &layout->formula->nodes[index];
    bool in_sum = node->by_row || node->op == FORMULA_SUM;
    struct formula_step *step = layout->free_step++;

    *step = (struct formula_step){.op = op_of(layout->formula->nodes, node),
                                  .node = (uint16_t)index,
                                  .number = node->number,
                                  .to = batch_of(layout, index),
                                  .a = (in_sum ? batch_in_sum : batch_of)(layout, node->a),
                                  .b = (in_sum ? batch_in_sum : batch_of)(layout, node->b),
                                  .a_varies = !(in_sum && is_spread(layout, node->a)),
                                  .b_varies = !(in_sum && is_spread(layout, node->b))};
    if (node->op == FORMULA_COLUMN)
        step->a = layout->columns + (size_t)node->number * column_room(layout);
    steps->at = step - steps->count++;
    steps->cost += cost_of(node);
    return step;
}

/* Adds the steps that work out a node's value. */
static void add_node(struct layout *layout, struct formula_steps *steps, size_t index)
{
    const struct formula_node *node = &layout->formula->nodes[index];
    struct formula_step *step = add_step(layout, steps, index);

    if (layout->shaken && rounds(node->op))
        add_shake(layout, steps);
    if (!layout->shaken && node->wall) {
        step->wall = node->wall;
        step->next_wall = steps->walls;
        steps->walls = step;
    }
}

static void add_terms(struct layout *layout, struct formula_step *sum)
{
    bool *marks = layout->marks;
    const struct formula_node *nodes = layout->formula->nodes;
    const struct formula_node *node = nodes + sum->node;

    mark_terms(layout->formula, node, marks);
    for (size_t i = 0; i <= node->a; i++)
        if (marks[i] && nodes[i].by_row && !nodes[i].by_point)
            add_node(layout, &sum->of_rows, i);
    for (size_t i = 0; i <= node->a; i++)
        if (marks[i] && nodes[i].by_row && nodes[i].by_point)
            add_node(layout, &sum->of_both, i);
    for (size_t i = 0; i <= node->a; i++) {
        if (marks[i] && is_spread(layout, i)) {
            struct formula_step *spread = add_step(layout, &sum->spreads, i);
            spread->a = batch_of(layout, i);
            spread->to = batch_in_sum(layout, i);
        }
    }
    sum->of_both.cost += cost_of(node);
}

static struct formula_steps add_steps(struct layout *layout, bool by_point)
{
    const struct formula *formula = layout->formula;
    struct formula_steps steps = {0};

    for (size_t i = 0; i < formula->count; i++)
        if (!formula->nodes[i].by_row && formula->nodes[i].by_point == by_point)
            add_node(layout, &steps, i);
    for (size_t i = 0; i < steps.count; i++) {
        if (steps.at[i].op == FORMULA_SUM) {
            add_terms(layout, &steps.at[i]);
            steps.cost +=
                (double)layout->rows * (steps.at[i].of_rows.cost + steps.at[i].of_both.cost);
        }
    }
    return steps;
}

static size_t count_steps(const struct layout *layout)
{
    const struct formula *formula = layout->formula;
    size_t steps = formula->count;

    for (size_t i = 0; i < formula->count; i++)
        if (formula->nodes[i].op == FORMULA_SUM)
            steps += mark_terms(formula, &formula->nodes[i], layout->marks);
    return layout->shaken ? 2 * steps : steps;
}

static struct formula_program *allocate(struct setup *setup, struct layout *layout)
{
    size_t batches = layout->formula->count * FORMULA_BATCH;
    size_t spreads = layout->rows >= FORMULA_MANY_ROWS ? batches : 0;
    size_t values = batches + spreads + FORMULA_BATCH;
    size_t bytes =
        sizeof(struct formula_program) + count_steps(layout) * sizeof(struct formula_step);

    layout->batches = setup_allocate(setup, values + bytes / sizeof(double));
    if (!layout->batches)
        return NULL;
    memset(layout->batches, 0, values * sizeof(double));
    layout->spreads = layout->batches + batches;

    struct formula_program *program = (void *)(layout->batches + values);
    layout->free_step = (void *)(program + 1);
    *program = (struct formula_program){.result = batch_of(layout, layout->formula->count - 1),
                                        .columns = layout->columns,
                                        .rows = layout->rows,
                                        .cancel = setup->cancel};
    program->once = add_steps(layout, false);
    program->each = add_steps(layout, true);
    for (size_t i = 0; i < program->each.count; i++)
        if (program->each.at[i].of_both.walls)
            program->walled = layout->spreads + spreads;
    return program;
}

static variate_status lay_out(struct setup *setup, struct layout *layout,
                              struct formula_program **program)
{
    layout->marks = setup_allocate(setup, layout->formula->count / sizeof(double) + 1);
    *program = layout->marks ? allocate(setup, layout) : NULL;
    arena_release(setup->arena, layout->marks);
    return *program ? VARIATE_OK : VARIATE_NO_MEMORY;
}

static variate_status copy_columns(struct setup *setup, struct layout *layout,
                                   const variate_argument *data)
{
    size_t count = layout->formula->columns, room = column_room(layout);
    double *columns = setup_allocate(setup, count * room);

    if (!columns)
        return VARIATE_NO_MEMORY;
    memset(columns, 0, count * room * sizeof *columns);
    for (size_t row = 0; row < layout->rows; row++)
        for (size_t j = 0; j < count; j++)
            columns[j * room + row] = data->values[row * data->columns + j];
    layout->columns = columns;
    return VARIATE_OK;
}

variate_status formula_lay_out(struct setup *setup, const struct formula *formula,
                               const variate_argument *data, struct formula_program **program)
{
    struct layout layout = {.formula = formula, .rows = data ? data->length : 0};

    if (!data)
        return lay_out(setup, &layout, program);
    TRY(copy_columns(setup, &layout, data));
    TRY(lay_out(setup, &layout, program));

    double cost = (*program)->once.cost + (*program)->each.cost;
    if (cost <= MOST_COST)
        return VARIATE_OK;
    return error_set(setup->error, VARIATE_INVALID, data->name,
                     "over the %zu rows of %s, one value of the formula takes %.0f units of "
                     "work; at most %.0f are allowed. Use fewer rows or a shorter formula",
                     layout.rows, data->name, cost, MOST_COST);
}

variate_status formula_lay_out_shaken(struct setup *setup, const struct formula *formula,
                                      const struct formula_program *plain,
                                      struct formula_program **program)
{
    struct layout layout = {
        .formula = formula, .rows = plain->rows, .columns = plain->columns, .shaken = true};
    return lay_out(setup, &layout, program);
}

const struct formula_step *formula_sum_step(const struct formula_program *program, size_t node)
{
    for (size_t i = 0; i < program->once.count; i++)
        if (program->once.at[i].node == node)
            return &program->once.at[i];

    const struct formula_step *step = program->each.at;
    while (step->node != node)
        step++;
    return step;
}
