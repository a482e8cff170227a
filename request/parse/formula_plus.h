/* In a URL '+' means a space, yet people type pdf=1/(1+x^2) into curl. */
#ifndef PARSE_FORMULA_PLUS_H
#define PARSE_FORMULA_PLUS_H

#include "text/span.h"

/*
 * Decodes a formula from a query or a form, into as many bytes at most. `doubtful` tells whether a
 * plus was kept that an encoder may have written for a space.
 */
span formula_plus_decode(span text, char *out, bool *doubtful);

#endif
