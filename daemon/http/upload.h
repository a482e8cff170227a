/* A request's body, gathered within max-body and max-memory. */
#ifndef HTTP_UPLOAD_H
#define HTTP_UPLOAD_H

#include <stdbool.h>
#include <stddef.h>

struct exchange;

typedef struct upload {
    char *bytes;
    size_t length, capacity;
} upload;

/* Each of these two gives false if it has refused the exchange. */
bool upload_begin(struct exchange *current);
bool upload_add(struct exchange *current, const char *data, size_t size);

/* Harmless a second time. */
void upload_release(struct exchange *current);

#endif
