#include "net/departure.h"

#include <linux/sockios.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <sys/ioctl.h>

#define STATUS_LINE_START "HTTP/1.1 "

/* The wait before the first early byte. It doubles, so that the nine last for a minute's work. */
static const double FIRST_PROBE_SECONDS = 0.1;

static int events_of(const connection *client)
{
    struct pollfd watched = {client->socket, POLLRDHUP, 0};
    return poll(&watched, 1, 0) > 0 ? watched.revents : 0;
}

static bool is_due_a_probe(const connection *client)
{
    return !client->answering && client->sent_early < strlen(STATUS_LINE_START) &&
           client->loop->now - client->since > ldexp(FIRST_PROBE_SECONDS, client->sent_early) &&
           connection_queued(client, SIOCOUTQ) == 0;
}

void departure_watch(connection *client)
{
    int events = events_of(client);
    if (events == POLLRDHUP && is_due_a_probe(client)) {
        client->sent_early += connection_send(client, &STATUS_LINE_START[client->sent_early], 1);
        events = events_of(client);
    }
    if (events & (POLLHUP | POLLERR) || (events && client->end_is_leaving))
        client->abandoned = true;
}

bool departure_begin_answer(connection *client, unsigned status)
{
    size_t early = client->sent_early;
    client->answering = true;
    client->sent_early = 0;
    if (early == 0)
        return true;

    /* libmicrohttpd cannot leave its own status line out, so that becomes a header's value. */
    char text[128];
    size_t length =
        (size_t)snprintf(text, sizeof text, STATUS_LINE_START "%u %s\r\nVariate-Status: ", status,
                         MHD_get_reason_phrase_for(status));
    return connection_send(client, text + early, length - early);
}

void departure_heed_end(connection *client)
{
    client->end_is_leaving = events_of(client) == 0;
}
