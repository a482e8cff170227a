/*
 * A browser's question whether a page of another origin may send a request (CORS, in the Fetch
 * standard). reply.c adds what lets the page read the answer.
 */
#ifndef EXCHANGE_PREFLIGHT_H
#define EXCHANGE_PREFLIGHT_H

#include "exchange/exchange.h"

/* False if it has refused the exchange. */
bool preflight_admit(exchange *current);

bool preflight_reply(exchange *current);

#endif
