#include "settings/address.h"

#include <arpa/inet.h>
#include <netdb.h>
#include <stdio.h>

#include "text/number.h"

static const char *read_path(span path, address *out)
{
    if (path.length == 0 || path.length >= sizeof out->local.sun_path)
        return "needs a path of 1 to 107 bytes";
    out->local.sun_family = AF_UNIX;
    memcpy(out->local.sun_path, path.start, path.length);
    out->length = sizeof out->local;
    return NULL;
}

/* Of several addresses, IPv4 is the one that every client can reach. */
static const char *look_up(const char *host, bool bracketed, address *out)
{
    struct addrinfo *found, hints = {.ai_family = bracketed ? AF_INET6 : AF_UNSPEC,
                                     .ai_socktype = SOCK_STREAM,
                                     .ai_flags = bracketed ? AI_NUMERICHOST : 0};
    if (getaddrinfo(host, NULL, &hints, &found) != 0)
        return bracketed ? "has no IPv6 address in its brackets" : "names a host that is not known";
    const struct addrinfo *best = found;
    for (const struct addrinfo *each = found->ai_next; each; each = each->ai_next)
        if (each->ai_family == AF_INET && best->ai_family != AF_INET)
            best = each;
    memcpy(&out->storage, best->ai_addr, best->ai_addrlen);
    out->length = best->ai_addrlen;
    freeaddrinfo(found);
    return NULL;
}

static const char *read_host(span text, address *out)
{
    bool bracketed = span_take(&text, "[");
    if (bracketed && (text.length == 0 || text.start[--text.length] != ']'))
        return "lacks a closing bracket before its port";
    char host[256];
    if (text.length == 0 || text.length >= sizeof host)
        return "needs a host: 127.0.0.1 for this machine, or 0.0.0.0 for every network";
    snprintf(host, sizeof host, "%.*s", (int)text.length, text.start);
    if (!bracketed && strchr(host, ':'))
        return "needs brackets around its IPv6 address";
    if (span_is(text, "localhost"))
        snprintf(host, sizeof host, "127.0.0.1");

    /* The resolver would read 127.0.0.010 as octal, and a bare 0 as every network. */
    if (bracketed || host[strspn(host, "0123456789.")] != '\0')
        return look_up(host, bracketed, out);
    out->v4.sin_family = AF_INET;
    out->length = sizeof out->v4;
    return inet_pton(AF_INET, host, &out->v4.sin_addr) == 1 ? NULL : "is not an IPv4 address";
}

const char *address_read(span text, address *out)
{
    memset(out, 0, sizeof *out);
    span rest = text;
    if (span_is(span_split(&rest, ':'), "unix"))
        return read_path(rest, out);
    if (rest.length > 0 && rest.start[0] == '/')
        return "is a URL; leave out its scheme";

    const char *colon = text.length ? memrchr(text.start, ':', text.length) : NULL;
    span host = colon ? (span){text.start, (size_t)(colon - text.start)} : span_of("127.0.0.1");
    uint128 port;
    if (number_read_unsigned(colon ? span_after(text, host.length + 1) : text, UINT16_MAX, &port))
        return "does not end in a port from 0 to 65535";
    const char *fault = read_host(host, out);
    if (out->any.sa_family == AF_INET6)
        out->v6.sin6_port = htons((uint16_t)port);
    else
        out->v4.sin_port = htons((uint16_t)port);
    return fault;
}

address_text address_name(const address *self)
{
    address_text name;
    char host[INET6_ADDRSTRLEN + 20] = "?";
    if (address_is_unix(self)) {
        snprintf(name.text, sizeof name.text, "unix:%.*s", (int)sizeof self->local.sun_path,
                 self->local.sun_path);
        return name;
    }
    getnameinfo(&self->any, self->length, host, sizeof host, NULL, 0, NI_NUMERICHOST);
    snprintf(name.text, sizeof name.text, self->any.sa_family == AF_INET6 ? "[%s]:%u" : "%s:%u",
             host, address_port(self));
    return name;
}

bool address_is_local(const address *self)
{
    const struct in6_addr *v6 = &self->v6.sin6_addr;
    if (self->any.sa_family == AF_INET)
        return ntohl(self->v4.sin_addr.s_addr) >> 24 == IN_LOOPBACKNET;
    if (self->any.sa_family == AF_INET6)
        return IN6_IS_ADDR_LOOPBACK(v6) ||
               (IN6_IS_ADDR_V4MAPPED(v6) && v6->s6_addr[12] == IN_LOOPBACKNET);
    return address_is_unix(self);
}

uint16_t address_port(const address *self)
{
    if (self->any.sa_family == AF_INET6)
        return ntohs(self->v6.sin6_port);
    return self->any.sa_family == AF_INET ? ntohs(self->v4.sin_port) : 0;
}

void address_make_reachable(address *self)
{
    if (self->any.sa_family == AF_INET && self->v4.sin_addr.s_addr == htonl(INADDR_ANY))
        self->v4.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    if (self->any.sa_family == AF_INET6 && IN6_IS_ADDR_UNSPECIFIED(&self->v6.sin6_addr))
        self->v6.sin6_addr = in6addr_loopback;
}
