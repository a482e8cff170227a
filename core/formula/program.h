/* A formula laid out for evaluation: steps that each work on a batch of values. */
#ifndef FORMULA_PROGRAM_H
#define FORMULA_PROGRAM_H

#include "formula/formula.h"
#include "law/setup.h"

enum {
    /* A multiple of every vector width, but no power of two, which would crowd the cache's sets. */
    FORMULA_BATCH = 120,

    /*
     * With this many rows a sum's batch is of rows, at one point; with fewer it is of points, at
     * one row. The order of the additions differs, so this is part of the stream contract.
     */
    FORMULA_MANY_ROWS = 32,

    FORMULA_MOST_SQUARINGS = 16, /* The largest power that is made by multiplying. */
};

struct formula_step;

struct formula_steps {
    struct formula_step *at;
    size_t count;
    double cost; /* Nanoseconds for each value of a batch. */
};

struct formula_step {
    enum formula_op op;
    double number;
    double *to;
    const double *a, *b;     /* For a column, `a` is the whole of it. */
    bool a_varies, b_varies; /* Otherwise the operand's first vector serves the whole batch. */

    /* For a sum: the steps that need only the data, those that fetch one point, and the rest. */
    struct formula_steps of_rows, spreads, of_both;
};

/* It holds its own scratch space, so it serves one thread at a time. */
struct formula_program {
    struct formula_steps once, each; /* What no variable changes, and the rest. */
    const double *result;
    size_t rows;
    struct cancel *cancel;
};

/* For formula_compile. */
variate_status formula_lay_out(struct setup *setup, const struct formula *formula,
                               const variate_argument *data, struct formula_program **program);

/* Roughly the nanoseconds for one point of many. It is a count, and the same on every machine. */
static inline double formula_cost(const struct formula_program *program)
{
    return program->each.cost;
}

#endif
