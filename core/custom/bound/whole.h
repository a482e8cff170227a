/* Enclosures, rounded to whole numbers. */
#ifndef CUSTOM_BOUND_WHOLE_H
#define CUSTOM_BOUND_WHOLE_H

#include "custom/bound/enclosure.h"

struct enclosure whole_below(struct enclosure a);
struct enclosure whole_nearest(struct enclosure a); /* Ties go to the even number. */

#endif
