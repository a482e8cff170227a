/* What turns a Gaussian into Student's t: the factor sqrt(a / X), for a gamma X of shape a. */
#ifndef SAMPLERS_CONTINUOUS_STUDENT_H
#define SAMPLERS_CONTINUOUS_STUDENT_H

#include "samplers/continuous/gamma.h"

SIMD_INLINE vf student_shape(vf df)
{
    return vf_min(df / 2, vf_all(GAMMA_ENDLESS));
}

/* A size that t rarely passes. */
SIMD_INLINE vf student_reach(vf shape)
{
    return vf_times_exp(vf_all(RARE_GAUSSIAN), gamma_log_inverse_reach(shape) / 2);
}

/* Multiplies each value by a factor of its own, from the first GAMMA_SUPPLIES supplies. */
static inline void student_scale(struct operand shapes, const struct block *block, size_t count,
                                 double *values)
{
    SCRATCH(double, parts);

    if (!operand_meets(shapes, count, 0, GAMMA_ENDLESS))
        return;
    gamma_roots(shapes, block, 0, count, parts);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(values + i, vf_load(values + i) * vf_load(parts + i));
    if (!gamma_is_boosted(shapes, count))
        return;
    gamma_boosts(shapes, OPERAND_OF(-0.5), block, 0, count, parts);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(values + i, vf_times_exp(vf_load(values + i), vf_load(parts + i)));
}

#endif
