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
    const struct formula_step *walls; /* The first that is one. */
    double cost;                      /* Nanoseconds for each value of a batch. */
};

struct formula_step {
    enum formula_op op;
    uint16_t node;
    double number;
    double blur; /* For a shake: the share of `a` that it adds. */
    double *to;
    const double *a, *b;     /* For a column, `a` is the whole of it. */
    bool a_varies, b_varies; /* Otherwise the operand's first vector serves the whole batch. */
    enum formula_wall wall;
    const struct formula_step *next_wall;

    /* For a sum: the steps that need only the data, those that fetch one point, and the rest. */
    struct formula_steps of_rows, spreads, of_both;
};

/* It holds its own scratch space, so it serves one thread at a time. */
struct formula_program {
    struct formula_steps once, each; /* What no variable changes, and the rest. */
    const double *result;
    const double *columns;
    double *walled; /* For each point, 1 if a sum met a wall; NULL if no sum has one. */
    size_t rows;
    struct cancel *cancel;
};

/* For formula_compile. */
variate_status formula_lay_out(struct setup *setup, const struct formula *formula,
                               const variate_argument *data, struct formula_program **program);

/* For formula_compile_shaken. */
variate_status formula_lay_out_shaken(struct setup *setup, const struct formula *formula,
                                      const struct formula_program *plain,
                                      struct formula_program **program);

/* The step of a node that is a sum. */
const struct formula_step *formula_sum_step(const struct formula_program *program, size_t node);

/* Roughly the nanoseconds for one point of many. It is a count, and the same on every machine. */
static inline double formula_cost(const struct formula_program *program)
{
    return program->each.cost;
}

#endif
