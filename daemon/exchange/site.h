/* What all exchanges share beyond the service: the fixed pages, and the access log. */
#ifndef EXCHANGE_SITE_H
#define EXCHANGE_SITE_H

typedef struct site {
    char **page_bodies;
    int access_log; /* A descriptor, or -1. */
} site;

#endif
