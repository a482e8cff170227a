/* The answer to a request for variates. */
#ifndef HTTP_SAMPLE_H
#define HTTP_SAMPLE_H

#include "http/exchange.h"

/* Call once the request has arrived, and again each time until it has queued an answer. */
bool sample_reply(exchange *current);

void sample_release(exchange *current);

#endif
