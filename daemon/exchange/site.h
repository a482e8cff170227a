/* What all exchanges share beyond the service: the fixed pages, and the access log. */
#ifndef EXCHANGE_SITE_H
#define EXCHANGE_SITE_H

#include "base/outlet.h"

typedef struct site {
    char **page_bodies;
    outlet *access_log; /* NULL if it is off. */
    int access_log_file;
} site;

#endif
