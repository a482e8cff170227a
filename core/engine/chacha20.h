/* The chacha20 engine: libsodium's ChaCha20, keyed by the digest, with the address as its nonce. */
#ifndef ENGINE_CHACHA20_H
#define ENGINE_CHACHA20_H

#include "engine/engine.h"

extern const struct engine chacha20_engine;

#endif
