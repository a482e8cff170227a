/* The primitive polynomials and first direction numbers of dimensions 1 to 21200, packed. */
#ifndef MATH_JOE_KUO_TABLE_H
#define MATH_JOE_KUO_TABLE_H

#include <stdint.h>

enum { JOE_KUO_MAX_DEGREE = 18 };

/* How many dimensions have a polynomial of degree 1, 2, ... They come in that order. */
extern const uint16_t joe_kuo_counts[JOE_KUO_MAX_DEGREE];

/*
 * A string of bits, least significant first, with a spare word at its end. A dimension of degree s
 * has the s - 1 inner coefficients of its polynomial, and then, for k from 0 to s - 1, the k bits
 * of the odd number m[k] above its lowest.
 */
extern const uint64_t joe_kuo_bits[];

#endif
