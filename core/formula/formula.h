/* A parsed formula: a graph of operations, in which equal subexpressions are one node. */
#ifndef FORMULA_FORMULA_H
#define FORMULA_FORMULA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    FORMULA_MAX_BYTES = 4096,
    FORMULA_MAX_NODES = 2 * FORMULA_MAX_BYTES,
    FORMULA_MAX_DEPTH = 64,
    FORMULA_MAX_VARIABLES = 32,
    FORMULA_MAX_COLUMNS = 8,
};

/* NaN passes through every operation, comparisons included, but for NaN^0 and 1^NaN, which are 1.
 */
enum formula_op {
    /* No operand. */
    FORMULA_NUMBER,   /* `number`, which is finite. */
    FORMULA_VARIABLE, /* x1 has `number` 0. */
    FORMULA_COLUMN,   /* y1 has `number` 0. */

    /* One operand. */
    FORMULA_NEGATE,
    FORMULA_SQUARE,      /* Both a^2 and a*a. */
    FORMULA_WHOLE_POWER, /* a^number, for a whole number other than 1 and 2. */
    FORMULA_SQRT,        /* Also a^0.5. */
    FORMULA_ABS,
    FORMULA_FLOOR,
    FORMULA_ROUND, /* Ties go to the even number. */
    FORMULA_EXP,   /* Also e^a. */
    FORMULA_EXPM1,
    FORMULA_LOG,
    FORMULA_LOG1P,
    FORMULA_LOG2,
    FORMULA_LOG10,
    FORMULA_SIN,
    FORMULA_COS,
    FORMULA_TAN,
    FORMULA_ATAN,
    FORMULA_SINH,
    FORMULA_COSH,
    FORMULA_TANH,
    FORMULA_ASINH,
    FORMULA_ERF,
    FORMULA_ERFC,
    FORMULA_LGAMMA, /* Of the gamma function's size. */
    FORMULA_GAMMA,
    FORMULA_SUM, /* Over the rows of the data. */

    /* Two operands. */
    FORMULA_ADD,
    FORMULA_SUBTRACT,
    FORMULA_MULTIPLY,
    FORMULA_DIVIDE,
    FORMULA_POWER, /* As C's pow. */
    FORMULA_MIN,
    FORMULA_MAX,
    FORMULA_LESS, /* Comparisons give 0 or 1. a>b is b<a, and a<b<c is (a<b)*(b<c). */
    FORMULA_AT_MOST,
    FORMULA_EQUAL,
    FORMULA_UNEQUAL,
    FORMULA_GATE,  /* A product in which 0 times NaN is 0: see gates.h. */
    FORMULA_SHAKE, /* No node, but a step: see formula_compile_shaken. */
};

/* A way in which one node shows that a density truly has no mass at a point. */
enum formula_wall {
    WALL_NONE,
    WALL_OF_DOMAIN, /* It is NaN, and its first operand is negative. */
    WALL_OF_GATE,   /* It is 0. */
    WALL_OF_CLIP,   /* It is the greater of 0 and a negative number. */
};

static inline int formula_operands(enum formula_op op)
{
    return op < FORMULA_NEGATE ? 0 : op < FORMULA_ADD ? 1 : 2;
}

static inline bool formula_compares(enum formula_op op)
{
    return op >= FORMULA_LESS && op <= FORMULA_UNEQUAL;
}

struct formula_node {
    enum formula_op op;
    uint16_t a, b; /* The operands, which are earlier nodes. With one operand, b is a. */
    double number;
    bool by_point; /* It depends on a variable. */
    bool by_row;   /* It depends on a column that no sum within it has added up. */
    uint8_t wall;  /* An enum formula_wall. */
};

static inline bool formula_is_zero(const struct formula_node *node)
{
    return node->op == FORMULA_NUMBER && node->number == 0;
}

/*
 * The last node is the result, and needs all the others. Arithmetic on numbers is done beforehand
 * only where it is exact, so the graph has the formula's value in real numbers: exp(1000) stays.
 */
struct formula {
    const struct formula_node *nodes;
    size_t count;
    size_t variables, columns; /* The highest that are named: 3 for x3, and 0 for none. */
    bool sums;
};

#endif
