/* The bearer token and the TLS pair, from the files that the settings name. */
#ifndef NET_CREDENTIALS_H
#define NET_CREDENTIALS_H

#include <gnutls/gnutls.h>
#include <pthread.h>
#include <stdatomic.h>

#include "settings/settings.h"
#include "text/span.h"

enum { TOKEN_DIGEST_SIZE = 32 };

/* A connection keeps the pair that it began with. */
typedef struct tls_pair {
    char *certificate, *key; /* PEM. */
    gnutls_certificate_credentials_t parsed;
    atomic_uint holders;
} tls_pair;

typedef struct credentials {
    bool token_required, tls;
    pthread_mutex_t lock; /* For the two below, which a reload replaces. */
    unsigned char token_digest[TOKEN_DIGEST_SIZE];
    tls_pair *pair;
} credentials;

/* Logs the reason for a failure. Call credentials_free in either case. */
bool credentials_load(credentials *out, const settings *chosen);
void credentials_free(credentials *self);

/* Reads the files again. Where one is bad it logs why, keeps what it had, and gives false. */
bool credentials_reload(credentials *self, const settings *chosen);

/* Whether this value of an Authorization header lets a request in. */
bool credentials_admit(credentials *self, span authorization);

/* The pair in force. Give it back with tls_pair_release, which accepts NULL. */
tls_pair *credentials_hold_pair(credentials *self);
void tls_pair_release(tls_pair *pair);

#endif
