/* An HTTP client on a bare socket, for tests that stall, trickle, or break the rules. */
#ifndef TESTS_SUPPORT_WIRE_H
#define TESTS_SUPPORT_WIRE_H

#include <stdint.h>
#include <stdio.h>

#include "support/daemon.h"

typedef struct wire {
    FILE *input;
    int socket;

    /* Of the answer being read. */
    int status; /* 0 if the connection ended before a whole head came. */
    char head[3072];
    char start[1024]; /* The first bytes of the body, as a string. */
    uint64_t length, digest;
    uint64_t left; /* Of the body, or of the chunk. */
    bool chunked, until_close;
    bool ended, complete;
} wire;

/* A narrow one has a small receive buffer, so that a reader that stalls soon holds up the server.
 */
wire wire_open(const test_daemon *daemon);
wire wire_open_narrow(const test_daemon *daemon);
wire wire_around(int connected_socket);
void wire_close(wire *self);

/* A connected socket, or -1. */
int wire_connect(int port, int receive_buffer);

/* Each gives false if the server has hung up. */
bool wire_send(wire *self, const char *text);
__attribute__((format(printf, 2, 3))) bool wire_get(wire *self, const char *target_format, ...);
bool wire_post(wire *self, const char *target, const char *body);

/* Reads an answer's head, and gives its status. */
int wire_read_head(wire *self);

/* Reads up to `most` more bytes of the body. False once it has ended, complete or not. */
bool wire_read(wire *self, uint64_t most);

/* Reads the rest of the body, and tells whether it was complete. */
bool wire_finish(wire *self);

/* Reads a whole answer, and fails unless it has this status and its body holds `text`. */
void wire_expect(wire *self, int status, const char *text);

/* Fails unless the server closes the connection with nothing more to say. */
void wire_expect_end(wire *self);

bool wire_has_input(const wire *self);

/* A hash that can be continued: start from 0. */
uint64_t wire_digest(uint64_t digest, const void *bytes, size_t size);

/* The hash of the body that `target` should have, made without a server. */
uint64_t wire_digest_of(const char *target, const char *body);

#endif
