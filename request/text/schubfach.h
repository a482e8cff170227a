/* Finds the shortest digits of a value, by Giulietti's Schubfach. decimal.h lays them out. */
#ifndef TEXT_SCHUBFACH_H
#define TEXT_SCHUBFACH_H

#include "text/decimal.h"

/* Logarithms in fixed point, good enough for an exact floor at every exponent of a double. */
enum { SCHUBFACH_LOG_BITS = 22, SCHUBFACH_LOG10_2 = 1262611, SCHUBFACH_LOG10_4_3 = 524031 };

/* Finds the digits of up to DECIMAL_BATCH values. */
typedef void decimal_finder(decimal_batch *batch, const void *values, size_t count);

/* One value, into place `index`. */
void schubfach_find_f64(decimal_batch *batch, size_t index, double value);
void schubfach_find_f32(decimal_batch *batch, size_t index, float value);

typedef struct schubfach_finders {
    decimal_finder *f64, *f32;
} schubfach_finders;

extern const schubfach_finders schubfach_scalar, schubfach_avx2, schubfach_avx512;

#endif
