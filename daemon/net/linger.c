#include "net/linger.h"

#include <fcntl.h>
#include <linux/sockios.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* While we stay, the kernel can be left to see to what it has sent once. */
static bool is_waiting(const connection *client)
{
    bool staying = client->loop->service->phase == SERVICE_READY;
    return connection_is_delivering(client, staying ? SIOCOUTQNSD : SIOCOUTQ);
}

bool linger_begin(connection *client)
{
    if (client->hung_up || client->loop->service->phase == SERVICE_STOPPING || !is_waiting(client))
        return false;
    client->socket = fcntl(client->socket, F_DUPFD_CLOEXEC, 0);
    if (client->socket < 0)
        return false;
    client->handle = NULL;
    shutdown(client->socket, SHUT_WR);
    connection_expect(client, EXPECT_READING);
    return true;
}

bool linger_is_over(connection *client)
{
    connection_look_for_reading(client);
    return !is_waiting(client) || client->loop->now >= client->deadline;
}

void linger_end(connection *client)
{
    close(client->socket);
    connection_free(client);
}
