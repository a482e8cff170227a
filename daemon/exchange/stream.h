/* A long body, generated piece by piece as the client takes it. */
#ifndef EXCHANGE_STREAM_H
#define EXCHANGE_STREAM_H

#include "exchange/exchange.h"

/* `length` may be MHD_SIZE_UNKNOWN. Each gives NULL if memory runs out. */
struct MHD_Response *stream_begin(exchange *current, uint64_t length);
struct MHD_Response *stream_without_body(uint64_t length);

/* Harmless if none has begun. */
void stream_end(exchange *current, bool broken);

#endif
