/* The bearer token and the TLS certificate, from the files that the settings name. */
#ifndef HTTP_CREDENTIALS_H
#define HTTP_CREDENTIALS_H

#include "request/span.h"
#include "settings/settings.h"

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
