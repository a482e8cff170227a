/*
 * Takes an exchange through its stages, as libmicrohttpd calls the three functions below:
 *
 *     begin -> head (net/head.c) -> body (upload.c) -> pages.c, or sample.c and stream.c -> end
 *
 * A function in this folder that returns bool to it gives false to have the connection closed.
 */
#ifndef EXCHANGE_DRIVER_H
#define EXCHANGE_DRIVER_H

#include "exchange/exchange.h"

/* `served` is the site. */
void *driver_begin(void *served, const char *target, struct MHD_Connection *handle);
enum MHD_Result driver_continue(void *unused, struct MHD_Connection *handle, const char *path,
                                const char *method, const char *version, const char *data,
                                size_t *size, void **context);
void driver_end(void *unused, struct MHD_Connection *handle, void **context,
                enum MHD_RequestTerminationCode code);

/* Ends a request that has taken too long to arrive, though not even its first line may have. */
void driver_time_out(void *served, connection *client);

#endif
