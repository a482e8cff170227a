/* The record of one request and its answer. driver.h tells how the other files here fill it in. */
#ifndef EXCHANGE_EXCHANGE_H
#define EXCHANGE_EXCHANGE_H

#include "exchange/site.h"
#include "net/connection.h"
#include "net/head.h"
#include "net/range.h"
#include "request.h"

typedef enum exchange_stage {
    EXCHANGE_NONE,
    EXCHANGE_HEAD,
    EXCHANGE_BODY,
    EXCHANGE_HEAVY,    /* Read in full, and about to be prepared off the loop. */
    EXCHANGE_PREPARED, /* ... and there, or back again. */
    EXCHANGE_ANSWERING,
    EXCHANGE_CUT_SHORT, /* Refused in mid-request. What more arrives is dropped. */
} exchange_stage;

struct exchange;

/* A route that is not a distribution. */
typedef struct page {
    const char *name; /* The path without its slash; "index" stands for "/". */
    const char *content_type;
    char *(*make)(void);              /* Makes a fixed body, once. NULL if memory runs out. */
    bool (*reply)(struct exchange *); /* Instead of `make`, for a body that changes. */
    const char *const *headers;       /* Names and values in turn, ended by NULL. */
    const char *only_for;             /* A media type that the Accept header must name. */
    bool by_accept;                   /* Another page has its name. */
    bool no_token;
    bool for_operators; /* Served past max-connections, and while draining. */
} page;

typedef struct upload {
    char *bytes;
    size_t length, capacity;
} upload;

typedef struct stream {
    bool running;
    bool ended_by_closing; /* HTTP/1.0 has no other way to end a body of unknown length. */
    bool exhausted, corked;
    uint64_t left;   /* The most bytes still to generate. */
    size_t capacity; /* Of the buffer that they are generated into. */
    double rate;     /* Bytes generated in a second, lately. */

    /* Costly rows are generated off the loop, into this. */
    char *staged;
    bool slow; /* A single block takes so long that a person would notice. */
    size_t stage_size, staged_start, staged_end;
} stream;

typedef struct exchange {
    connection *connection;
    site *site;
    service *service;
    metrics *metrics;
    exchange_stage stage;
    double began;

    head head;
    const char *allowed_origin; /* The entry of allow-origin that admits it, or NULL. */
    const page *page;
    const char *route_name; /* NULL for an unknown path. */
    metrics_route *route;
    budget_account account;
    upload upload;

    request *request; /* From its reading until its answer is open. */
    answer *answer;
    range part;
    stream stream;

    unsigned status; /* Once an answer has begun. */
    uint64_t bytes, values;
    bool refused;
    metrics_refusal reason;

    /* It is large, so it is not cleared between requests: `refused` says whether it counts. */
    problem problem;
} exchange;

/* A connection carries one exchange at a time, in its room. */
static inline exchange *exchange_on(connection *client)
{
    return (exchange *)(void *)client->room;
}

/* Notes that the exchange's problem, which has been filled in, is to be its answer. */
void exchange_refuse(exchange *current, metrics_refusal reason);
void exchange_refuse_request(exchange *current); /* As invalid, or for want of memory. */
void exchange_refuse_draining(exchange *current);

/* Counts body bytes, and the values generated so far. */
void exchange_count(exchange *current, uint64_t bytes, uint64_t values_so_far);

#endif
