/* The last pass over a block, which every law shares: move, scale, bound and convert. */
#ifndef KERNEL_FINISH_H
#define KERNEL_FINISH_H

#include "law/plan.h"
#include "simd/simd.h"

finish_fn finish_values SIMD_SYMBOL(finish_values);

#endif
