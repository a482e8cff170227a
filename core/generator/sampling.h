/* What the option `sampling` does to the opening of a generator. */
#ifndef GENERATOR_SAMPLING_H
#define GENERATOR_SAMPLING_H

#include "generator/kernels.h"
#include "law/setup.h"

/* The law's first method that is a quantile, or NULL. */
const variate_method *sampling_quantile_of(const variate_distribution *distribution);

/*
 * Checks the options, and for any sampling but the random one makes setup->method a quantile: the
 * law's first, unless the caller `named` a method.
 */
variate_status sampling_choose_method(struct setup *setup, const struct kernels *kernels,
                                      bool named);

/* The source of uniforms for the finished plan; NULL for random sampling. */
variate_status sampling_start(struct setup *setup, const struct kernels *kernels,
                              const struct key *key, struct points **points);

#endif
