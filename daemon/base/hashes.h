/* The hashes of ETags and of long lists in the echo: BLAKE2b, and XXH3 for the quick one. */
#ifndef BASE_HASHES_H
#define BASE_HASHES_H

#include "request.h"

extern const request_hashes hashes_of_answers;

#endif
