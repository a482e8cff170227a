/* The quantile of log_f.h's law, with no table. */
#ifndef SAMPLERS_BETA_LOG_F_QUANTILE_H
#define SAMPLERS_BETA_LOG_F_QUANTILE_H

#include "samplers/beta/log_f.h"

/* It is finite. The smaller chance is above 0. */
vf log_f_quantile(vf a, vf b, struct tails chance) SIMD_SYMBOL(log_f_quantile);

/* Its first guess: for most shapes, the tail there is within a few hundredths of itself. */
vf log_f_guess(vf a, vf b, struct tails chance) SIMD_SYMBOL(log_f_guess);

#endif
