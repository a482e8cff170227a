/*
 * The aes engine: AES-128 (FIPS 197) in counter mode. Pair j is the encryption of j and then the
 * address. Written here because libsodium has no bare AES, and the libraries that do count in
 * another order, and cannot start at many places at once.
 */
#ifndef ENGINE_AES_H
#define ENGINE_AES_H

#include "engine/engine.h"

/* In plain C. */
extern const struct engine aes_plain_engine;

/* With the CPU's AES instructions, on each instruction set's vectors. Ask `supported` first. */
extern const struct engine aes_engine_portable, aes_engine_avx2, aes_engine_avx512;

/* The round keys, from the first 16 bytes of the digest. */
void aes_expand(struct key *key);

#endif
