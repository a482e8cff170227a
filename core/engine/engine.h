/* What every engine does. Samplers reach one through kernel/supply.h. */
#ifndef ENGINE_ENGINE_H
#define ENGINE_ENGINE_H

#include "engine/key.h"

/* Pair j at an address is its draws 2j and 2j + 1. `first` and `count` are whole DRAW_BATCHes. */
struct engine {
    bool (*supported)(void);         /* Whether the CPU can run it; NULL if nothing is in doubt. */
    void (*expand)(struct key *key); /* Fills in what follows from the digest; may be NULL. */

    /* Draws first .. first + count - 1. */
    void (*draws)(const struct key *key, uint64_t address, uint64_t first, size_t count,
                  uint64_t *draws);

    /* Pairs first .. first + count - 1, with each one's two draws apart. */
    void (*pairs)(const struct key *key, uint64_t address, uint64_t first, size_t count,
                  uint64_t *even, uint64_t *odd);

    /* Pairs which[0], which[1], ... */
    void (*pairs_at)(const struct key *key, uint64_t address, const uint64_t *which, size_t count,
                     uint64_t *even, uint64_t *odd);

    /* Pair `pair` at addresses[0], addresses[1], ... */
    void (*pairs_across)(const struct key *key, const uint64_t *addresses, uint64_t pair,
                         size_t count, uint64_t *even, uint64_t *odd);

    /* The open uniforms of the first draws; NULL unless it beats a pass over those. */
    void (*uniforms)(const struct key *key, uint64_t address, size_t count, double *uniforms);
};

/* Makes the key of a stream for `engine`. `sampling` is NULL for the random one; so may `name` be.
 */
void engine_start(const struct engine *engine, struct key *key, const variate_spec *spec,
                  const char *distribution, const char *method, const char *sampling,
                  const char *name);

#endif
