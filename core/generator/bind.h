/* Matches a caller's arguments to a law's parameters, and checks each by itself. */
#ifndef GENERATOR_BIND_H
#define GENERATOR_BIND_H

#include "law/setup.h"

/* Also adds the defaults. */
variate_status bind_arguments(struct setup *setup, const variate_argument *arguments, size_t count);

#endif
