/* The start of a JSON body, which says the request back in canonical form. */
#ifndef ENCODE_ECHO_H
#define ENCODE_ECHO_H

#include "request/request.h"

/* Room enough for echo_head. */
size_t echo_head_size(const variate_generator *generator);

/* As far as `"values":`. Returns the end. */
char *echo_head(char *out, const request *checked, const variate_generator *generator,
                const char *seed);

#endif
