/* The functions whose tails need an exponent. */
#ifndef BOUND_SPECIAL_H
#define BOUND_SPECIAL_H

#include "bound/scaled.h"

struct scaled special_erf(struct enclosure z);
struct scaled special_erfc(struct enclosure z);
struct scaled special_gamma(struct enclosure z);

#endif
