/* The choice among the compiled copies of the digit finder. */
#ifndef TEXT_DIGIT_DISPATCH_H
#define TEXT_DIGIT_DISPATCH_H

#include "text/schubfach.h"

/* For VARIATE_F64 or VARIATE_F32, the fastest that `isa` allows. The CPU must have `isa`. */
decimal_finder *digit_dispatch(variate_dtype dtype, variate_isa isa);

#endif
