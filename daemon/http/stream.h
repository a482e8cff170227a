/* A long body, generated piece by piece as the client takes it. */
#ifndef HTTP_STREAM_H
#define HTTP_STREAM_H

#include <microhttpd.h>
#include <stdbool.h>

struct exchange;

typedef struct stream {
    bool running;
    bool ended_by_closing; /* HTTP/1.0 has no other way to end a body of unknown length. */
    bool exhausted;
    uint64_t left;   /* The most bytes still to generate. */
    size_t capacity; /* Of the buffer that they are generated into. */
    double rate;     /* Bytes generated in a second, lately. */

    /* Wide rows are generated off the loop, into this. */
    char *staged;
    size_t staged_start, staged_end;
} stream;

/* `length` may be MHD_SIZE_UNKNOWN. Each gives NULL if memory runs out. */
struct MHD_Response *stream_begin(struct exchange *current, uint64_t length);
struct MHD_Response *stream_without_body(uint64_t length);

/* Harmless if none has begun. */
void stream_end(struct exchange *current, bool broken);

#endif
