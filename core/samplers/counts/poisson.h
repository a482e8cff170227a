/* The Poisson law, with mass lambda^k e^-lambda / k!. See counting.h. */
#ifndef SAMPLERS_COUNTS_POISSON_H
#define SAMPLERS_COUNTS_POISSON_H

#include "samplers/counts/counting.h"

struct poisson_hat {
    struct hat hat;
    vf lambda;
};

/* PTRS: Hormann, "The transformed rejection method for generating Poisson random variables". */
SIMD_INLINE struct poisson_hat poisson_hat_of(vf lambda)
{
    struct poisson_hat law = {.lambda = lambda};
    vf b = 0.931 + 2.53 * vf_sqrt(lambda);

    law.hat.b = b;
    law.hat.a = -0.059 + 0.02483 * b;
    law.hat.height = HAT_MARGIN * (1.1239 + 1.1328 / (b - 3.4));
    law.hat.sure = (0.9277 - 3.6224 / (b - 2)) * (1 / (HAT_MARGIN * HAT_MARGIN));
    hat_centre(&law.hat, lambda, 0.43);
    return law;
}

void poisson_fill(double lambda, const struct block *block, size_t count, double *out)
    SIMD_SYMBOL(poisson_fill);

/* Parameter 0 is lambda, which must be finite. */
attempt_fn poisson_attempt SIMD_SYMBOL(poisson_attempt);

/* Each value from its own lambda and position. `out` must not be the operand. */
void poisson_each(struct operand lambdas, const struct block *block, unsigned supply, size_t count,
                  double *out) SIMD_SYMBOL(poisson_each);

#endif
