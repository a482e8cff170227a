/* The listening sockets: those that systemd passed, or else those of the setting `listen`. */
#ifndef SERVER_LISTENERS_H
#define SERVER_LISTENERS_H

#include <sys/types.h>

#include "settings/settings.h"

typedef struct listener {
    int socket;
    address address; /* As bound, with the port that was picked. */
    ino_t inode;     /* Of a socket file that is ours to remove, or 0. */
} listener;

typedef struct listeners {
    listener each[SETTINGS_MAX_LISTEN];
    size_t count;
    bool inherited;
} listeners;

/* Logs the reason for a failure. Call listeners_close in either case. */
bool listeners_open(listeners *out, const settings *chosen);

/* Harmless a second time. */
void listeners_close(listeners *self);

#endif
