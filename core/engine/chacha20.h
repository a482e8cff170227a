/* The chacha20 engine, once for each instruction set. The address is its nonce. */
#ifndef ENGINE_CHACHA20_H
#define ENGINE_CHACHA20_H

#include "engine/engine.h"

extern const struct engine chacha20_engine_portable, chacha20_engine_avx2, chacha20_engine_avx512;

#endif
