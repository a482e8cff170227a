/*
 * One request and its answer. libmicrohttpd drives it through the three callbacks below:
 *
 *     begin -> head (head.c) -> body (upload.c) -> pages.c, or sample.c and stream.c -> end
 *
 * A function here that returns bool to libmicrohttpd gives false to have the connection closed.
 */
#ifndef HTTP_EXCHANGE_H
#define HTTP_EXCHANGE_H

#include "encode/answer.h"
#include "http/head.h"
#include "http/range.h"
#include "http/service.h"
#include "http/stream.h"
#include "http/upload.h"

typedef enum exchange_stage {
    EXCHANGE_NONE,
    EXCHANGE_HEAD,
    EXCHANGE_BODY,
    EXCHANGE_HEAVY,    /* Read in full, and about to be prepared off the loop. */
    EXCHANGE_PREPARED, /* ... and there, or back again. */
    EXCHANGE_ANSWERING,
    EXCHANGE_CUT_SHORT, /* Refused in mid-request. What more arrives is dropped. */
} exchange_stage;

typedef struct exchange {
    struct connection *connection;
    service *service;
    metrics *metrics;
    exchange_stage stage;
    double began;

    head head;
    const page *page;
    const char *route_name; /* NULL for an unknown path. */
    metrics_route *route;
    budget_account account;
    upload upload;

    bool request_is_read;
    answer *answer;
    range part;
    stream stream;

    unsigned status; /* Once an answer has begun. */
    uint64_t bytes, values;
    bool refused;
    metrics_refusal reason;

    /* These are large, so they are not cleared between requests: flags above say if they count. */
    request request;
    problem problem;
} exchange;

void *exchange_begin(void *unused, const char *target, struct MHD_Connection *handle);
enum MHD_Result exchange_continue(void *unused, struct MHD_Connection *handle, const char *path,
                                  const char *method, const char *version, const char *data,
                                  size_t *size, void **context);
void exchange_end(void *unused, struct MHD_Connection *handle, void **context,
                  enum MHD_RequestTerminationCode code);

/* Ends a request that has taken too long to arrive, though not even its first line may have. */
void exchange_time_out(struct connection *client);

/* Notes that the exchange's problem, which has been filled in, is to be its answer. */
void exchange_refuse(exchange *current, metrics_refusal reason);
void exchange_refuse_draining(exchange *current);

/* Counts body bytes, and the values generated so far. */
void exchange_count(exchange *current, uint64_t bytes, uint64_t values_so_far);

#endif
