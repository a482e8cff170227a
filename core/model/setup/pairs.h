/* From the statements on correlations to the matrix of a copula's parameters. */
#ifndef MODEL_SETUP_PAIRS_H
#define MODEL_SETUP_PAIRS_H

#include "model/setup/builder.h"

struct pairs {
    const struct statement *copula; /* NULL if there is none. */
    double df;                      /* 0 for the Gaussian. */
    double tol;

    /* For each two columns, in both orders; NULL until a pair is named. */
    double *rho;
    uint16_t *origins; /* The index of the statement that gave it, plus 1; or 0. */

    /* By column: it stands in a pair; and in one with a rank correlation that is not 0. */
    bool named[MODEL_MAX_COLUMNS], ranked[MODEL_MAX_COLUMNS];
};

/* Finds the statement on the copula, which any other may precede. */
variate_status pairs_start(struct builder *builder, struct pairs *pairs) SIMD_SYMBOL(pairs_start);

/* For a pair, a matrix or the copula, after all the columns. It echoes the statement. */
variate_status pairs_read(struct builder *builder, struct pairs *pairs,
                          const struct statement *statement) SIMD_SYMBOL(pairs_read);

#endif
