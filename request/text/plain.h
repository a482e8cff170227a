/*
 * The numbers that programs write, read quickly: -12, 0.5, 1.25e-07. Each function gives false for
 * any other spelling, and whenever it is unsure; number.h then reads the text in full.
 */
#ifndef TEXT_PLAIN_H
#define TEXT_PLAIN_H

#include <stdint.h>

#include "text/span.h"

bool plain_read_real(span text, double *value);
bool plain_read_whole(span text, int64_t *value);

#endif
