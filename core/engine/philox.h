/* The philox engine, once for each instruction set. Output j is pair j. */
#ifndef ENGINE_PHILOX_H
#define ENGINE_PHILOX_H

#include "engine/engine.h"

extern const struct engine philox_engine_portable, philox_engine_avx2, philox_engine_avx512;

#endif
