/* The uniform of a draw w. */
#ifndef ENGINE_UNIFORM_H
#define ENGINE_UNIFORM_H

#include "simd/simd.h"

/* 1 + (w >> 12) * 2^-52 */
SIMD_INLINE vf uniform_plus_one(vu w)
{
    return (vf)(w >> 12 | (vu)vf_all(1.0));
}

/* The open uniform U = ((w >> 12) + 1/2) * 2^-52, exactly. So is 1 - U. */
SIMD_INLINE vf uniform_open(vu w)
{
    return uniform_plus_one(w) - (1 - 0x1p-53);
}

/* U - 1/2, exactly; never 0. */
SIMD_INLINE vf uniform_centred(vu w)
{
    return uniform_plus_one(w) - 1.5 + 0x1p-53;
}

#endif
