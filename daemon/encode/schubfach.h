/* The digit finders behind decimal.h. */
#ifndef ENCODE_SCHUBFACH_H
#define ENCODE_SCHUBFACH_H

#include "encode/decimal.h"

/* Logarithms in fixed point, good enough for an exact floor at every exponent of a double. */
enum { SCHUBFACH_LOG_BITS = 22, SCHUBFACH_LOG10_2 = 1262611, SCHUBFACH_LOG10_4_3 = 524031 };

decimal_finder schubfach_f64, schubfach_f32;

#ifdef __x86_64__
decimal_finder schubfach_avx2_f64, schubfach_avx2_f32;
decimal_finder schubfach_avx512_f64, schubfach_avx512_f32;
#endif

#endif
