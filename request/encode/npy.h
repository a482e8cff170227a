/* The header of NumPy's .npy format, version 1.0. */
#ifndef ENCODE_NPY_H
#define ENCODE_NPY_H

#include "input/shape.h"

/* A multiple of 64, as the format asks, so that a mapped file has aligned values. */
enum { NPY_HEADER_SIZE = 128 };

/* It has room for any shape whose product, with 0 counted as 1, is at most 2^58. */
char *npy_write_header(char *out, variate_dtype dtype, const shape *lengths);

#endif
