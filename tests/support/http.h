/* A small libcurl client. Each thread keeps its connections alive between calls. */
#ifndef TESTS_SUPPORT_HTTP_H
#define TESTS_SUPPORT_HTTP_H

#include <stddef.h>

#include "support/daemon.h"

typedef struct http_call {
    const char *method;         /* NULL means GET, or POST if there is a body. */
    const char *target;         /* "/gaussian?n=5", sent as it is. */
    const char *const *headers; /* WORDS("Accept: text/csv"), or NULL. */
    const void *body;
    size_t body_size; /* 0 means strlen(body). */
    const char *unix_socket;
    const char *trusted_certificate;
} http_call;

typedef struct http_reply {
    long status;
    char *head; /* The header lines, each ended by a zero byte. */
    size_t head_size;
    char *body; /* Aligned as by malloc, and followed by a zero byte. */
    size_t size;
} http_reply;

/* Each fails the test unless a whole answer arrives, of whatever status. */
http_reply http_send(const test_daemon *daemon, http_call call);
http_reply http_post(const test_daemon *daemon, const char *target, const char *body);
__attribute__((format(printf, 2, 3))) http_reply http_get(const test_daemon *daemon,
                                                          const char *target_format, ...);

/* The value of a header, or NULL. */
const char *http_header(const http_reply *reply, const char *name);

/* Fails the test, showing the body, unless the status is this one. */
void http_expect(const http_reply *reply, long status);

void http_free(http_reply *reply);

/* The value of a series in /metrics, such as "variated_ready"; 0 if it is absent. */
double http_metric(const test_daemon *daemon, const char *series);
void http_await_metric(const test_daemon *daemon, const char *series, double value);

#endif
