/* Reaches inside a generator, to feed it draws that chance would never give. */
#ifndef TESTS_SUPPORT_RIG_H
#define TESTS_SUPPORT_RIG_H

#include "variate.h"

/* The first `count` draws of every supply become even, odd, even, ...; ChaCha20 gives the rest. */
void rig_draws(variate_generator *generator, uint64_t even, uint64_t odd, size_t count);

/* Whether the block in hand holds a NaN, which the final bounds would hide. */
bool rig_block_has_nan(const variate_generator *generator);

#endif
