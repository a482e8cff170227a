/* The run-time choice between the compiled copies of the kernels. */
#ifndef GENERATOR_DISPATCH_H
#define GENERATOR_DISPATCH_H

#include "generator/kernels.h"

/* NULL if this CPU lacks `isa`. */
const struct kernels *dispatch_kernels(variate_isa isa);

#endif
