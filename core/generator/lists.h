/* Turns bound arguments into operands: a parameter for each value, or one for all. */
#ifndef GENERATOR_LISTS_H
#define GENERATOR_LISTS_H

#include "law/setup.h"

/* Lists must agree in length, and bring in the method `each` unless the caller named another. */
variate_status lists_bind(struct setup *setup, bool method_named);

#endif
