#include "formula/gates.h"

#include "formula/graph.h"

enum { NONE = UINT16_MAX, MOST_NEW_NODES = 4 };

/* An old node in the new graph: `whole` is `gate` times `rest`, and a gate is 0 or 1. */
struct factors {
    uint16_t whole, gate, rest;
    bool logical; /* It is arithmetic on comparisons and numbers alone, as 1-(x<0) is. */
};

static uint16_t join(struct graph *graph, enum formula_op op, uint16_t a, uint16_t b)
{
    return a == NONE ? b : b == NONE ? a : graph_operation(graph, op, a, b, 0);
}

/* Leaving a factor of 1 out of a product changes no rounding. */
static struct factors product(struct graph *graph, enum formula_op op, struct factors a,
                              struct factors b)
{
    struct factors made = {.gate = a.gate};

    if (op == FORMULA_MULTIPLY) {
        made.gate = join(graph, FORMULA_GATE, a.gate, b.gate);
        made.rest = join(graph, op, a.rest, b.rest);
    } else {
        uint16_t rest = a.rest == NONE ? graph_leaf(graph, FORMULA_NUMBER, 1) : a.rest;
        made.rest = graph_operation(graph, op, rest, op == FORMULA_DIVIDE ? b.whole : rest, 0);
    }
    made.whole = join(graph, FORMULA_GATE, made.gate, made.rest);
    return made;
}

static struct factors factor(struct graph *graph, const struct formula_node *node, struct factors a,
                             struct factors b)
{
    enum formula_op op = node->op;
    bool adds = op == FORMULA_ADD || op == FORMULA_SUBTRACT;
    bool logical = a.logical && b.logical;

    if (op == FORMULA_MULTIPLY || op == FORMULA_DIVIDE || op == FORMULA_NEGATE) {
        struct factors made = product(graph, op, a, b);
        made.logical = logical;
        return made;
    }
    uint16_t whole = graph_operation(graph, op, a.whole, b.whole, node->number), gate = NONE;
    if (formula_compares(op))
        return (struct factors){whole, whole, NONE, true};
    logical &= adds || op == FORMULA_MIN || op == FORMULA_MAX;
    if (logical && (a.gate != NONE || b.gate != NONE))
        gate = join(graph, FORMULA_UNEQUAL, graph_leaf(graph, FORMULA_NUMBER, 0), whole);
    else if (adds && a.gate != NONE && b.gate != NONE)
        gate = join(graph, FORMULA_MAX, a.gate, b.gate);
    else if (op == FORMULA_SQUARE || op == FORMULA_SQRT || op == FORMULA_ABS)
        gate = a.gate;
    return (struct factors){whole, gate, whole, logical};
}

/* What a node is, and which of its values leave the whole density with no mass. */
enum { IS_GATE = 1, ENDS_BY_NAN = 2, ENDS_BY_ZERO = 4, ENDS_BY_MINUS_INFINITY = 8 };

static void pass_down(const struct formula_node *node, unsigned ends, uint16_t *marks)
{
    unsigned both = ends & ENDS_BY_NAN, first = 0;

    switch (node->op) {
    case FORMULA_GATE:
        both = ends & ENDS_BY_ZERO ? ends & (ENDS_BY_NAN | ENDS_BY_ZERO) : 0;
        break;
    case FORMULA_MULTIPLY:
    case FORMULA_SQUARE:
    case FORMULA_SQRT:
        both |= ends & ENDS_BY_ZERO;
        break;
    case FORMULA_DIVIDE:
        first = ends & ENDS_BY_ZERO;
        break;
    case FORMULA_ADD:
    case FORMULA_SUM:
        both |= ends & ENDS_BY_MINUS_INFINITY;
        break;
    case FORMULA_SUBTRACT:
        first = ends & ENDS_BY_MINUS_INFINITY;
        break;
    case FORMULA_LOG:
        first = ends & ENDS_BY_MINUS_INFINITY ? ENDS_BY_ZERO : 0;
        break;
    default:
        break;
    }
    marks[node->a] |= (uint16_t)(both | first);
    marks[node->b] |= (uint16_t)both;
}

static enum formula_wall wall_of(const struct formula_node *nodes, size_t i, unsigned mark)
{
    enum formula_op op = nodes[i].op;
    bool has_domain = op == FORMULA_SQRT || op == FORMULA_POWER || op == FORMULA_LOG ||
                      op == FORMULA_LOG1P || op == FORMULA_LOG2 || op == FORMULA_LOG10;

    if (has_domain && mark & ENDS_BY_NAN)
        return WALL_OF_DOMAIN;
    if (!(mark & ENDS_BY_ZERO))
        return WALL_NONE;
    if (mark & IS_GATE)
        return op == FORMULA_GATE ? WALL_NONE : WALL_OF_GATE;
    bool clips = formula_is_zero(&nodes[nodes[i].a]) || formula_is_zero(&nodes[nodes[i].b]);
    return op == FORMULA_MAX && clips ? WALL_OF_CLIP : WALL_NONE;
}

static void mark_walls(struct formula_node *nodes, size_t count, bool is_log, uint16_t *marks)
{
    for (size_t i = 0; i < count; i++) {
        bool joins = nodes[i].op == FORMULA_GATE || nodes[i].op == FORMULA_MAX;
        marks[i] =
            formula_compares(nodes[i].op) || (joins && marks[nodes[i].a] && marks[nodes[i].b])
                ? IS_GATE
                : 0;
    }
    marks[count - 1] |= ENDS_BY_NAN | (is_log ? ENDS_BY_MINUS_INFINITY : ENDS_BY_ZERO);
    for (size_t i = count; i-- > 0;) {
        if (formula_operands(nodes[i].op)) {
            pass_down(&nodes[i], marks[i], marks);
            nodes[i].wall = (uint8_t)wall_of(nodes, i, marks[i]);
        }
    }
}

variate_status gates_place(struct setup *setup, struct formula *formula, bool is_log)
{
    size_t count = formula->count, room = MOST_NEW_NODES * count + 2;
    size_t bytes =
        room * (sizeof(struct formula_node) + sizeof(uint16_t)) + count * sizeof(struct factors);
    struct graph graph = {.nodes = setup_allocate(setup, bytes / sizeof(double) + 1)};

    if (!graph.nodes)
        return VARIATE_NO_MEMORY;
    struct factors *made = (struct factors *)(graph.nodes + room);
    uint16_t *scratch = (uint16_t *)(made + count);
    for (size_t i = 0; i < count; i++) {
        const struct formula_node *node = &formula->nodes[i];
        if (formula_operands(node->op)) {
            made[i] = factor(&graph, node, made[node->a], made[node->b]);
        } else {
            uint16_t leaf = graph_leaf(&graph, node->op, node->number);
            made[i] = (struct factors){leaf, NONE, leaf, node->op == FORMULA_NUMBER};
        }
    }

    /* A sum of pieces needs no gate of its own, but with one it has a wall where all are off. */
    struct factors last = made[count - 1];
    uint16_t result = is_log ? last.whole : join(&graph, FORMULA_GATE, last.gate, last.rest);
    *formula = graph_finish(&graph, result, scratch);
    mark_walls(graph.nodes, formula->count, is_log, scratch);
    return VARIATE_OK;
}
