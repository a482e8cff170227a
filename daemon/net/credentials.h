/* The bearer token and the TLS certificate, from the files that the settings name. */
#ifndef NET_CREDENTIALS_H
#define NET_CREDENTIALS_H

#include "settings/settings.h"
#include "text/span.h"

typedef struct credentials {
    bool token_required;
    unsigned char token_digest[32];
    char *certificate, *key; /* PEM, or NULL without TLS. */
} credentials;

/* Logs the reason for a failure. Call credentials_free in either case. */
bool credentials_load(credentials *out, const settings *chosen);
void credentials_free(credentials *self);

/* Whether this value of an Authorization header lets a request in. */
bool credentials_admit(const credentials *self, span authorization);

#endif
