/*
 * The end of an answer may still lie in the kernel when libmicrohttpd is done with its connection.
 * It would be lost if we then stopped and took a container's network with us. So the connection
 * stays open, and counted, until the client has it all.
 */
#ifndef NET_LINGER_H
#define NET_LINGER_H

#include "net/connection.h"

/* As libmicrohttpd closes a connection: whether it stays, with no handle and a socket of ours. */
bool linger_begin(connection *client);

/* Whether all has been delivered, or the client has gone or has stalled for idle-timeout. */
bool linger_is_over(connection *client);

/* Closes the socket, and frees the connection. */
void linger_end(connection *client);

#endif
