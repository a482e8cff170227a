/* Matches a caller's arguments to a law's parameters, and checks each by itself. */
#ifndef GENERATOR_BIND_H
#define GENERATOR_BIND_H

#include "law/setup.h"

/* Also adds the defaults. */
variate_status bind_arguments(struct setup *setup, const variate_argument *arguments, size_t count);

/* Refuses the first entry of a per-value list that is outside its domain. */
variate_status bind_check_list(struct setup *setup, size_t index);

#endif
