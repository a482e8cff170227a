/* The choice among the compiled copies of the digit finder. */
#ifndef TEXT_FINDER_H
#define TEXT_FINDER_H

#include "text/schubfach.h"

/* For VARIATE_F64 or VARIATE_F32, the fastest that `isa` allows. The CPU must have `isa`. */
decimal_finder *finder_for(variate_dtype dtype, variate_isa isa);

#endif
