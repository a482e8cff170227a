/* R's mathematics library, outside R. */
#ifndef TESTS_RMATH_H
#define TESTS_RMATH_H

#ifndef MATHLIB_STANDALONE
#define MATHLIB_STANDALONE
#endif
#include <Rmath.h>

#endif
