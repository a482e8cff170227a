/* The server's life: start, serve, drain, stop. */
#ifndef SERVER_SERVER_H
#define SERVER_SERVER_H

#include "settings/settings.h"

/* Serves until SIGTERM or SIGINT, then drains; SIGHUP reloads. False if it could not start. */
bool server_run(const settings *chosen);

#endif
