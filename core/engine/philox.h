/* The philox engine. Output j is draws 2j and 2j + 1. Samplers go through sampling/supply.h. */
#ifndef ENGINE_PHILOX_H
#define ENGINE_PHILOX_H

#include "engine/key.h"
#include "simd/simd.h"

/* Outputs first .. first + count - 1, where `count` is a multiple of VLANES. */
void philox_draws(const struct key *key, uint64_t address, uint64_t first, size_t count,
                  uint64_t *draws) SIMD_SYMBOL(philox_draws);

/* The same, with each output's two draws apart. */
void philox_pairs(const struct key *key, uint64_t address, uint64_t first, size_t count,
                  uint64_t *even, uint64_t *odd) SIMD_SYMBOL(philox_pairs);

/* Outputs which[0], which[1], ... */
void philox_pairs_at(const struct key *key, uint64_t address, const uint64_t *which, size_t count,
                     uint64_t *even, uint64_t *odd) SIMD_SYMBOL(philox_pairs_at);

#endif
