/* The run-time choice between the compiled copies of the kernels. */
#ifndef GENERATOR_DISPATCH_H
#define GENERATOR_DISPATCH_H

#include "engine/engine.h"
#include "generator/kernels.h"

/* NULL if this CPU lacks `isa`. */
const struct kernels *dispatch_kernels(variate_isa isa);

/* The quickest code for an engine that this CPU can run. `isa` is one that it supports. */
const struct engine *dispatch_engine(variate_engine engine, variate_isa isa);

#endif
