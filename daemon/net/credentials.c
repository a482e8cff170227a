#include "net/credentials.h"

#include <sodium.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/log.h"
#include "settings/text_file.h"

/* Digests have one length, so comparing them gives away neither the token nor its length. */
static void digest_of(span token, unsigned char digest[static TOKEN_DIGEST_SIZE])
{
    crypto_generichash(digest, TOKEN_DIGEST_SIZE, (const unsigned char *)token.start, token.length,
                       NULL, 0);
}

static char *read_named(const char *setting, const char *path)
{
    const char *fault;
    char *text = text_file_read(path, &fault);
    if (!text)
        log_say(LEVEL_ERROR, "%s: cannot read %s: %s", setting, path, fault);
    return text;
}

static void forget(char *secret)
{
    if (secret)
        sodium_memzero(secret, strlen(secret));
    free(secret);
}

static bool is_one_word(span token)
{
    for (size_t i = 0; i < token.length; i++)
        if ((unsigned char)token.start[i] <= ' ' || (unsigned char)token.start[i] >= 0x7f)
            return false;
    return token.length > 0;
}

static bool load_token(credentials *self, const char *path)
{
    char *text = read_named("token-file", path);
    if (!text)
        return false;
    span token = span_trim(span_of(text));
    bool usable = is_one_word(token);
    if (usable) {
        pthread_mutex_lock(&self->lock);
        digest_of(token, self->token_digest);
        pthread_mutex_unlock(&self->lock);
    }
    forget(text);
    return usable ||
           log_failure("token-file: %s must hold one token: printable ASCII, with no space", path);
}

static gnutls_datum_t datum_of(char *text)
{
    return (gnutls_datum_t){(unsigned char *)text, (unsigned)strlen(text)};
}

static bool read_pair(tls_pair *out, const settings *chosen)
{
    if (!(out->certificate = read_named("tls-cert", chosen->tls_cert)) ||
        !(out->key = read_named("tls-key", chosen->tls_key)))
        return false;
    gnutls_datum_t certificate = datum_of(out->certificate), key = datum_of(out->key);
    int status = gnutls_certificate_allocate_credentials(&out->parsed);
    if (status >= 0)
        status = gnutls_certificate_set_x509_key_mem(out->parsed, &certificate, &key,
                                                     GNUTLS_X509_FMT_PEM);
    return status >= 0 ||
           log_failure("tls-cert %s and tls-key %s must be a PEM certificate and its unencrypted "
                       "key: %s",
                       chosen->tls_cert, chosen->tls_key, gnutls_strerror(status));
}

static void free_pair(tls_pair *pair)
{
    if (pair->parsed)
        gnutls_certificate_free_credentials(pair->parsed);
    free(pair->certificate);
    forget(pair->key);
    free(pair);
}

static bool load_pair(credentials *self, const settings *chosen)
{
    tls_pair *pair = calloc(1, sizeof *pair);
    if (!pair)
        return log_failure("tls-cert: there is no memory to read it");
    pair->holders = 1;
    if (!read_pair(pair, chosen)) {
        free_pair(pair);
        return false;
    }
    pthread_mutex_lock(&self->lock);
    tls_pair *old = self->pair;
    self->pair = pair;
    pthread_mutex_unlock(&self->lock);
    tls_pair_release(old);
    return true;
}

bool credentials_load(credentials *out, const settings *chosen)
{
    *out = (credentials){.token_required = *chosen->token_file,
                         .tls = *chosen->tls_cert,
                         .lock = PTHREAD_MUTEX_INITIALIZER};
    return (!out->token_required || load_token(out, chosen->token_file)) &&
           (!out->tls || load_pair(out, chosen));
}

void credentials_free(credentials *self)
{
    tls_pair_release(self->pair);
    self->pair = NULL;
}

/* A pipe has been read to its end, and opening it again could wait for ever. */
static bool can_read_again(const char *path)
{
    struct stat status;
    return stat(path, &status) != 0 || S_ISREG(status.st_mode) ||
           log_failure("%s is not a regular file, so it is read only at the start", path);
}

bool credentials_reload(credentials *self, const settings *chosen)
{
    bool token = !self->token_required ||
                 (can_read_again(chosen->token_file) && load_token(self, chosen->token_file));
    bool pair = !self->tls || (can_read_again(chosen->tls_cert) &&
                               can_read_again(chosen->tls_key) && load_pair(self, chosen));
    return token && pair;
}

bool credentials_admit(credentials *self, span authorization)
{
    if (!self->token_required)
        return true;
    if (!span_is(span_split(&authorization, ' '), "Bearer"))
        return false;
    unsigned char digest[TOKEN_DIGEST_SIZE];
    digest_of(span_trim(authorization), digest);
    pthread_mutex_lock(&self->lock);
    bool same = sodium_memcmp(digest, self->token_digest, sizeof digest) == 0;
    pthread_mutex_unlock(&self->lock);
    return same;
}

tls_pair *credentials_hold_pair(credentials *self)
{
    pthread_mutex_lock(&self->lock);
    tls_pair *pair = self->pair;
    pair->holders++;
    pthread_mutex_unlock(&self->lock);
    return pair;
}

void tls_pair_release(tls_pair *pair)
{
    if (pair && --pair->holders == 0)
        free_pair(pair);
}
