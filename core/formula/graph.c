#include "formula/graph.h"

#include <math.h>
#include <string.h>

static uint16_t intern(struct graph *graph, struct formula_node node)
{
    /* A twin comes after its operands, of which one is nearly always the newest node. */
    for (size_t i = node.a > node.b ? node.a : node.b; i < graph->count; i++) {
        const struct formula_node *old = &graph->nodes[i];
        if (old->op == node.op && old->a == node.a && old->b == node.b &&
            old->number == node.number && !signbit(old->number) == !signbit(node.number))
            return (uint16_t)i;
    }
    graph->nodes[graph->count] = node;
    return (uint16_t)graph->count++;
}

uint16_t graph_leaf(struct graph *graph, enum formula_op op, double number)
{
    return intern(graph, (struct formula_node){.op = op,
                                               .number = number,
                                               .by_point = op == FORMULA_VARIABLE,
                                               .by_row = op == FORMULA_COLUMN});
}

uint16_t graph_operation(struct graph *graph, enum formula_op op, uint16_t a, uint16_t b,
                         double number)
{
    const struct formula_node *nodes = graph->nodes;
    bool by_row = op != FORMULA_SUM && (nodes[a].by_row || nodes[b].by_row);

    return intern(graph,
                  (struct formula_node){op, a, b, number, nodes[a].by_point || nodes[b].by_point,
                                        by_row, WALL_NONE});
}

/* Whether x has at most 24 bits and a moderate size, so that the product of two such is exact. */
static bool is_short(double x)
{
    return x == 0 || (fabs(x) > 0x1p-100 && fabs(x) < 0x1p100 && (float)x == x);
}

/* The result where it is plainly exact, as in the exponents of x^-2 and x^(3-1); otherwise NaN. */
static double exactly(enum formula_op op, double a, double b)
{
    if (op == FORMULA_NEGATE)
        return -a;
    if (!is_short(a) || !is_short(b))
        return NAN;
    b = op == FORMULA_SUBTRACT ? -b : b;
    if (op == FORMULA_ADD || op == FORMULA_SUBTRACT)
        return a + b - a == b && a + b - b == a ? a + b : NAN;
    if (op == FORMULA_DIVIDE)
        return b != 0 && is_short(a / b) && a / b * b == a ? a / b : NAN;
    return op == FORMULA_MULTIPLY ? a * b : NAN;
}

static double number_at(const struct graph *graph, uint16_t index)
{
    return graph->nodes[index].op == FORMULA_NUMBER ? graph->nodes[index].number : NAN;
}

static uint16_t power(struct graph *graph, uint16_t base, uint16_t exponent)
{
    double n = number_at(graph, exponent);

    if (number_at(graph, base) == M_E)
        return graph_operation(graph, FORMULA_EXP, exponent, exponent, 0);
    if (n == 1)
        return base;
    if (n == 2 || n == 0.5)
        return graph_operation(graph, n == 2 ? FORMULA_SQUARE : FORMULA_SQRT, base, base, 0);
    if (n == floor(n))
        return graph_operation(graph, FORMULA_WHOLE_POWER, base, base, n);
    return graph_operation(graph, FORMULA_POWER, base, exponent, 0);
}

uint16_t graph_apply(struct graph *graph, enum formula_op op, uint16_t a, uint16_t b)
{
    double folded = exactly(op, number_at(graph, a), number_at(graph, b));

    if (!isnan(folded))
        return graph_leaf(graph, FORMULA_NUMBER, folded);
    if (op == FORMULA_POWER)
        return power(graph, a, b);
    return graph_operation(graph, op == FORMULA_MULTIPLY && a == b ? FORMULA_SQUARE : op, a, b, 0);
}

static void count_names(struct formula *formula, const struct formula_node *node)
{
    if (node->op == FORMULA_VARIABLE && node->number >= (double)formula->variables)
        formula->variables = (size_t)node->number + 1;
    if (node->op == FORMULA_COLUMN && node->number >= (double)formula->columns)
        formula->columns = (size_t)node->number + 1;
    formula->sums |= node->op == FORMULA_SUM;
}

struct formula graph_finish(struct graph *graph, uint16_t result, uint16_t *scratch)
{
    struct formula_node *nodes = graph->nodes;
    struct formula formula = {.nodes = nodes};

    /* An entry first says whether its node is needed, and then where it has moved to. */
    memset(scratch, 0, result * sizeof *scratch);
    scratch[result] = true;
    for (size_t i = result; i > 0; i--)
        if (scratch[i] && formula_operands(nodes[i].op))
            scratch[nodes[i].a] = scratch[nodes[i].b] = true;
    for (size_t i = 0; i <= result; i++) {
        struct formula_node node = nodes[i];
        if (!scratch[i])
            continue;
        if (formula_operands(node.op)) {
            node.a = scratch[node.a];
            node.b = scratch[node.b];
        }
        count_names(&formula, &node);
        scratch[i] = (uint16_t)formula.count;
        nodes[formula.count++] = node;
    }
    return formula;
}
