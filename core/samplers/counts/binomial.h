/* The binomial law, with mass C(n, k) p^k (1 - p)^(n - k). See counting.h. */
#ifndef SAMPLERS_COUNTS_BINOMIAL_H
#define SAMPLERS_COUNTS_BINOMIAL_H

#include "samplers/counts/counting.h"
#include "samplers/counts/split_tree.h"

/* The hat's height is relative to the mass at the mode. */
struct binomial_hat {
    struct hat hat;
    vf trials, mean, log_mode_weight;
};

/* But for a constant, the mass is that of Poisson counts of successes and of failures. */
SIMD_INLINE vf binomial_log_weight(const struct binomial_hat *law, vf k)
{
    vf excess = k - law->mean;
    return vf_log_poisson_mass(k, law->mean, excess) +
           vf_log_poisson_mass(law->trials - k, law->trials - law->mean, -excess);
}

/* BTRS, for p <= 1/2: Hormann, "The generation of binomial random variates". */
SIMD_INLINE struct binomial_hat binomial_hat_of(vf trials, vf p)
{
    struct binomial_hat law = {.trials = trials, .mean = trials * p};
    vf deviation = vf_sqrt(law.mean * (1 - p)), b = 1.15 + 2.53 * deviation;

    law.hat.b = b;
    law.hat.a = -0.0873 + 0.0248 * b + 0.01 * p;
    law.hat.height = HAT_MARGIN * (2.83 + 5.1 / b) * deviation;
    law.hat.sure = (0.92 - 4.2 / b) * (1 / (HAT_MARGIN * HAT_MARGIN));
    hat_centre(&law.hat, law.mean, 0.5);
    law.log_mode_weight = binomial_log_weight(&law, vf_floor(law.mean + p));
    return law;
}

/* For p <= 1/2. */
void binomial_fill(double trials, double p, const struct block *block, size_t count, double *out)
    SIMD_SYMBOL(binomial_fill);

/* One exact attempt, by the trials and the rarer outcome's chance. All lanes search, or none. */
vf binomial_attempt(const vf x[], vu even, vu odd) SIMD_SYMBOL(binomial_attempt);

/* Splits trials between two halves by their weights. */
split_fn binomial_split SIMD_SYMBOL(binomial_split);

/* Each value from its own trials, chance and position. `out` must not be one of the operands. */
void binomial_each(struct operand trials, struct operand chances, const struct block *block,
                   unsigned supply, size_t count, double *out) SIMD_SYMBOL(binomial_each);

#endif
