/* Functions that are written in the graph's own operations, so that no evaluator need know them. */
#ifndef FORMULA_DERIVED_H
#define FORMULA_DERIVED_H

#include "formula/graph.h"

enum derived {
    DERIVED_NONE,
    DERIVED_ASIN,
    DERIVED_ACOS,
    DERIVED_ACOSH,
    DERIVED_ATANH,
    DERIVED_SECH,
    DERIVED_SIGN,
    DERIVED_CEIL,
    DERIVED_IF,
};

/* Each adds at most two nodes for each byte of the function's name and brackets. */
uint16_t derived_apply(struct graph *graph, enum derived function, uint16_t a);
uint16_t derived_if(struct graph *graph, uint16_t condition, uint16_t yes, uint16_t no);

#endif
