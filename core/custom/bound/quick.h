/* Functions of a ball by way of doubles: to about 48 bits and not 100, in a tenth of the time. */
#ifndef CUSTOM_BOUND_QUICK_H
#define CUSTOM_BOUND_QUICK_H

#include "custom/bound/real.h"

/* As real_apply, to which it leaves arithmetic, special cases and wide balls. */
struct real quick_apply(enum formula_op op, struct real a, struct real b, double number);

#endif
