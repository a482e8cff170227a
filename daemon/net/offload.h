/* Work that a background thread does for a connection, which is set aside meanwhile. */
#ifndef NET_OFFLOAD_H
#define NET_OFFLOAD_H

#include "net/connection.h"

/* Sets the connection aside until `work` has been done on its room, or it is abandoned. */
void offload_run(connection *client, void (*work)(void *room));

/* Takes it up again without that work, once the background threads have been halted. */
void offload_resume(connection *client);

/*
 * For request_host, with the connection as its context: whether the work is no longer wanted.
 * It is also where a long job gives way to others.
 */
bool offload_is_cancelled(void *context);

#endif
