/* Sending answers and refusals. Each function that gives a bool gives false to hang up. */
#ifndef EXCHANGE_REPLY_H
#define EXCHANGE_REPLY_H

#include "exchange/exchange.h"

/* An answer in the making. Once an allocation has failed it is NULL, and sending gives a 503. */
typedef struct reply {
    struct MHD_Response *response;
    bool by_accept; /* The Accept header had a say in it. */
} reply;

static inline reply reply_around(struct MHD_Response *response)
{
    return (reply){.response = response};
}

/* A NULL value adds nothing. */
void reply_header(reply *out, const char *name, const char *value);

/* `bytes` is the length of a body that is already made, and 0 for a stream. */
bool reply_send(exchange *current, reply out, unsigned status, size_t bytes);

/* Sends the problem of an exchange that has been refused. */
bool reply_refusal(exchange *current);
bool reply_no_memory(exchange *current);

/* The same while the request is still arriving. Nothing can be sent on the connection after it. */
void reply_in_mid_request(exchange *current);

const char *reply_allowed_methods(const exchange *current);

#endif
