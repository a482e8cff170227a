/*
 * Whether a client has left while its answer is being worked on.
 *
 * One that has left looks just like one that has only closed its sending half, until something is
 * sent to it: the first then resets the connection. So we send the first byte of the status line
 * early, which is the same for every answer. An interim 100 would do too, but HTTP/1.0 has none,
 * and the plain clients that close a half take it for the answer.
 */
#ifndef NET_DEPARTURE_H
#define NET_DEPARTURE_H

#include "net/connection.h"

/* Marks a suspended connection as abandoned if its client is gone. */
void departure_watch(connection *client);

/* Once the answer is queued, and before any of it is sent. False if the connection is lost. */
bool departure_begin_answer(connection *client, unsigned status);

/*
 * In the middle of a body there is no byte to spare. From now on, the end of the client's stream
 * counts as leaving, unless it has come already.
 */
void departure_heed_end(connection *client);

#endif
