/* The functions whose tails need an exponent. */
#ifndef CUSTOM_BOUND_SPECIAL_H
#define CUSTOM_BOUND_SPECIAL_H

#include "custom/bound/scaled.h"

struct scaled special_erf(struct enclosure z);
struct scaled special_erfc(struct enclosure z);
struct scaled special_gamma(struct enclosure z);

/* ln gamma at a point from this on, in a tenth of the time. */
enum { SPECIAL_STIRLING_FROM = 12 };
struct ball special_stirling_at(struct ball w);

#endif
