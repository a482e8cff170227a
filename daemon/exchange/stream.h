/* A long body, generated piece by piece as the client takes it. */
#ifndef EXCHANGE_STREAM_H
#define EXCHANGE_STREAM_H

#include "exchange/exchange.h"

/* For a heavy answer, off the loop and before stream_begin. False if memory runs out. */
bool stream_make_first_piece(exchange *current);

/* `length` may be MHD_SIZE_UNKNOWN. Each gives NULL if memory runs out. */
struct MHD_Response *stream_begin(exchange *current, uint64_t length);
struct MHD_Response *stream_without_body(uint64_t length, bool not_modified);

/* Harmless if none has begun. */
void stream_end(exchange *current, bool broken);

#endif
