/* The header of NumPy's .npy format, version 1.0. */
#ifndef ENCODE_NPY_H
#define ENCODE_NPY_H

#include "request/request.h"

/* A multiple of 64, as the format asks, so that a mapped file has aligned values. */
enum { NPY_HEADER_SIZE = 128 };

char *npy_write_header(char *out, const request *checked, size_t width);

#endif
