/* The answer to a request for variates. */
#ifndef EXCHANGE_SAMPLE_H
#define EXCHANGE_SAMPLE_H

#include "exchange/exchange.h"

/* Call once the request has arrived, and again each time until it has queued an answer. */
bool sample_reply(exchange *current);

void sample_release(exchange *current);

#endif
