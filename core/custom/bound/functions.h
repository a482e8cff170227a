/* Elementary functions of enclosures. */
#ifndef CUSTOM_BOUND_FUNCTIONS_H
#define CUSTOM_BOUND_FUNCTIONS_H

#include "custom/bound/enclosure.h"

/* A power of e past 2 to the plus or minus this is known only to be at least that far out. */
#define EXP_REACH 0x1p50

struct enclosure enclosure_reciprocal(struct enclosure a);
struct enclosure enclosure_exp(struct enclosure a);
struct enclosure enclosure_log(struct enclosure a); /* Wherever a is at least 0. */
struct enclosure enclosure_sin(struct enclosure a, int quarter_turns);
struct enclosure enclosure_atan(struct enclosure a);
struct enclosure enclosure_erf(struct enclosure a);

#endif
