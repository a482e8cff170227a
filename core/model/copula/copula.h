/* Gaussian and t copulas: independent uniforms in, and dependent ones out. */
#ifndef MODEL_COPULA_COPULA_H
#define MODEL_COPULA_COPULA_H

#include "law/setup.h"
#include "model/copula/tail.h"

struct copula_member {
    size_t column;

    /* Its uniform may need no arithmetic: it is its own, or that of an earlier `twin`. */
    enum { MEMBER_MIXED, MEMBER_FREE, MEMBER_TWIN, MEMBER_OPPOSITE } kind;
    size_t twin;
};

/* Columns that correlations join, directly or through others, in the order of the text. */
struct copula_group {
    struct copula_group *next;
    size_t size;
    struct copula_member *members;
    double *upper; /* See factor_in_order. */
};

struct copula {
    struct copula_group *groups;
    size_t stride;     /* From one column of a table to the next; slack included. */
    double *gaussians; /* A table for the largest group. */
    struct tail tail;

    /* Of a t copula alone: half a chi-squared, as the quantile at its own uniforms. */
    variate_generator *gamma;
    double *shared;
};

/*
 * Works on `count` rows, at most BLOCK_VALUES, of the members' columns in `table`. A t copula's own
 * uniforms are in `shared`. False if it was cancelled.
 */
bool copula_join(const struct copula *copula, double *table, size_t count, struct cancel *cancel)
    SIMD_SYMBOL(copula_join);

/* Roughly the nanoseconds for a row. */
double copula_cost(const struct copula *copula) SIMD_SYMBOL(copula_cost);

#endif
