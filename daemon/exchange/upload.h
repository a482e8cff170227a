/* A request's body, gathered within max-body and max-memory. */
#ifndef EXCHANGE_UPLOAD_H
#define EXCHANGE_UPLOAD_H

#include "exchange/exchange.h"

/* Each of these two gives false if it has refused the exchange. */
bool upload_begin(exchange *current);
bool upload_add(exchange *current, const char *data, size_t size);

/* Harmless a second time. */
void upload_release(exchange *current);

#endif
