/* In each form nothing cancels but a difference such as 1 - a, which is then exact. */
#include "formula/derived.h"

#include <assert.h>

static uint16_t of(struct graph *graph, enum formula_op op, uint16_t a)
{
    return graph_apply(graph, op, a, a);
}

/* `number` op a. */
static uint16_t after(struct graph *graph, double number, enum formula_op op, uint16_t a)
{
    return graph_apply(graph, op, graph_leaf(graph, FORMULA_NUMBER, number), a);
}

/*
 * By half angles:  asin a = 2 atan(a / (1 + sqrt(1 - a^2)))
 *                  acos a = 2 atan sqrt((1 - a) / (1 + a))
 */
static uint16_t angle(struct graph *graph, enum derived function, uint16_t a)
{
    uint16_t below = after(graph, 1, FORMULA_SUBTRACT, a), above = after(graph, 1, FORMULA_ADD, a);
    enum formula_op op = function == DERIVED_ASIN ? FORMULA_MULTIPLY : FORMULA_DIVIDE;
    uint16_t tangent = of(graph, FORMULA_SQRT, graph_apply(graph, op, below, above));

    if (function == DERIVED_ASIN)
        tangent = graph_apply(graph, FORMULA_DIVIDE, a, after(graph, 1, FORMULA_ADD, tangent));
    return after(graph, 2, FORMULA_MULTIPLY, of(graph, FORMULA_ATAN, tangent));
}

/* 2 asinh sqrt((a - 1) / 2) */
static uint16_t inverse_cosh(struct graph *graph, uint16_t a)
{
    uint16_t square = after(graph, 0.5, FORMULA_MULTIPLY, after(graph, -1, FORMULA_ADD, a));
    return after(graph, 2, FORMULA_MULTIPLY,
                 of(graph, FORMULA_ASINH, of(graph, FORMULA_SQRT, square)));
}

/* (ln(1 + a) - ln(1 - a)) / 2 */
static uint16_t inverse_tanh(struct graph *graph, uint16_t a)
{
    uint16_t above = of(graph, FORMULA_LOG1P, a);
    uint16_t below = of(graph, FORMULA_LOG1P, of(graph, FORMULA_NEGATE, a));
    return after(graph, 0.5, FORMULA_MULTIPLY, graph_apply(graph, FORMULA_SUBTRACT, above, below));
}

/* 2t / (1 + t^2) with t = e^-|a|, which goes on where cosh overflows. */
static uint16_t secant(struct graph *graph, uint16_t a)
{
    uint16_t t = of(graph, FORMULA_EXP, of(graph, FORMULA_NEGATE, of(graph, FORMULA_ABS, a)));
    uint16_t below = after(graph, 1, FORMULA_ADD, of(graph, FORMULA_SQUARE, t));
    return after(graph, 2, FORMULA_MULTIPLY, graph_apply(graph, FORMULA_DIVIDE, t, below));
}

static uint16_t sign(struct graph *graph, uint16_t a)
{
    uint16_t zero = graph_leaf(graph, FORMULA_NUMBER, 0);
    uint16_t positive = graph_apply(graph, FORMULA_LESS, zero, a);
    return graph_apply(graph, FORMULA_SUBTRACT, positive,
                       graph_apply(graph, FORMULA_LESS, a, zero));
}

uint16_t derived_apply(struct graph *graph, enum derived function, uint16_t a)
{
    switch (function) {
    case DERIVED_ASIN:
    case DERIVED_ACOS:
        return angle(graph, function, a);
    case DERIVED_ACOSH:
        return inverse_cosh(graph, a);
    case DERIVED_ATANH:
        return inverse_tanh(graph, a);
    case DERIVED_SECH:
        return secant(graph, a);
    case DERIVED_SIGN:
        return sign(graph, a);
    default:
        assert(function == DERIVED_CEIL);
        return of(graph, FORMULA_NEGATE, of(graph, FORMULA_FLOOR, of(graph, FORMULA_NEGATE, a)));
    }
}

/* A false comparison times anything is zero, so the branch that is not taken need have no value. */
uint16_t derived_if(struct graph *graph, uint16_t condition, uint16_t yes, uint16_t no)
{
    if (!formula_compares(graph->nodes[condition].op))
        condition = after(graph, 0, FORMULA_UNEQUAL, condition);
    uint16_t first = graph_apply(graph, FORMULA_MULTIPLY, condition, yes);
    uint16_t second =
        graph_apply(graph, FORMULA_MULTIPLY, after(graph, 0, FORMULA_EQUAL, condition), no);

    if (formula_is_zero(&graph->nodes[yes]) || formula_is_zero(&graph->nodes[no]))
        return formula_is_zero(&graph->nodes[no]) ? first : second;
    return graph_apply(graph, FORMULA_ADD, first, second);
}
