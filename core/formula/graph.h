/* Building a formula's graph. Each function gives the index of a node, which may be an old one. */
#ifndef FORMULA_GRAPH_H
#define FORMULA_GRAPH_H

#include "formula/formula.h"

struct graph {
    struct formula_node *nodes; /* With room for one more at each call. */
    size_t count;
};

uint16_t graph_leaf(struct graph *graph, enum formula_op op, double number);

/* For an operation of one operand, `b` is `a`. */
uint16_t graph_apply(struct graph *graph, enum formula_op op, uint16_t a, uint16_t b);

/* The same, with nothing simplified. */
uint16_t graph_operation(struct graph *graph, enum formula_op op, uint16_t a, uint16_t b,
                         double number);

/* Drops what `result` does not need. `scratch` has an entry for each node. */
struct formula graph_finish(struct graph *graph, uint16_t result, uint16_t *scratch);

#endif
