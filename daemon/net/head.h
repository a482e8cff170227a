/* A request's line and headers, reduced to what the server acts on. */
#ifndef NET_HEAD_H
#define NET_HEAD_H

#include <microhttpd.h>

#include "request.h"

/*
 * libmicrohttpd keeps a request's head and the answer's head in one pool for each connection, and
 * drops the answer if it does not fit. So the request may take only a part.
 */
enum { HEAD_POOL_SIZE = 32 * 1024, HEAD_MAX_SIZE = 24 * 1024 };

typedef enum head_method {
    METHOD_OTHER,
    METHOD_GET,
    METHOD_HEAD,
    METHOD_POST,
    METHOD_PREFLIGHT, /* The OPTIONS by which a browser asks leave for a page of another origin. */
} head_method;

/* A header that is a list, and so may come in several lines (RFC 9110, 5.3). */
typedef struct head_list {
    span text;
    char *joined; /* Holds the text if it did. */
} head_list;

/* A header that was not sent has a NULL start. Headers last as long as the request. */
typedef struct head {
    char *target; /* Our copy, which `path` and `query` point into. */
    span path;    /* Percent-decoded. */
    span query;   /* As sent. */
    head_method method;
    span authorization, origin, range, if_range;
    head_list accept, if_match, if_none_match;
    uint64_t content_length;
    bool chunked, expects_continue, http_1_0;
} head;

/* Takes the target as libmicrohttpd's URI callback gives it. `target` stays NULL if memory runs
 * out. */
void head_take_target(head *out, const char *target);

/* After a failure it is not known where the request ends, so the connection must close. */
bool head_read(head *out, struct MHD_Connection *from, const char *method, const char *version,
               problem *why);

void head_release(head *self);

const char *head_method_name(head_method method);

#endif
