/* A socket address, to and from text: HOST:PORT, [IPv6]:PORT or unix:PATH. */
#ifndef SETTINGS_ADDRESS_H
#define SETTINGS_ADDRESS_H

#include <netinet/in.h>
#include <stdint.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "text/span.h"

typedef struct address {
    union {
        struct sockaddr_storage storage;
        struct sockaddr any;
        struct sockaddr_in v4;
        struct sockaddr_in6 v6;
        struct sockaddr_un local;
    };
    socklen_t length;
} address;

/* A bare port means 127.0.0.1. Gives NULL, or else what is wrong, to follow the text. */
const char *address_read(span text, address *out);

typedef struct address_text {
    char text[sizeof(struct sockaddr_un) + 8];
} address_text;
address_text address_name(const address *self);

static inline bool address_is_unix(const address *self)
{
    return self->any.sa_family == AF_UNIX;
}

/* Whether only this machine can reach it. */
bool address_is_local(const address *self);

/* 0 for a UNIX socket. */
uint16_t address_port(const address *self);

/* Turns a wildcard into loopback, and leaves any other address alone. */
void address_make_reachable(address *self);

#endif
