#include "net/credentials.h"

#include <gnutls/gnutls.h>
#include <sodium.h>
#include <stdlib.h>

#include "base/log.h"
#include "settings/text_file.h"

/* Digests have one length, so comparing them gives away neither the token nor its length. */
static void digest_of(span token, unsigned char digest[static 32])
{
    crypto_generichash(digest, 32, (const unsigned char *)token.start, token.length, NULL, 0);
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

static bool load_token(credentials *out, const char *path)
{
    char *text = read_named("token-file", path);
    if (!text)
        return false;
    span token = span_trim(span_of(text));
    out->token_required = is_one_word(token);
    digest_of(token, out->token_digest);
    forget(text);
    return out->token_required ||
           log_failure("token-file: %s must hold one token: printable ASCII, with no space", path);
}

static gnutls_datum_t datum_of(char *text)
{
    return (gnutls_datum_t){(unsigned char *)text, (unsigned)strlen(text)};
}

/* libmicrohttpd would find a bad pair too, but not say what is wrong, nor in check-config. */
static bool load_tls(credentials *out, const settings *chosen)
{
    if (!(out->certificate = read_named("tls-cert", chosen->tls_cert)) ||
        !(out->key = read_named("tls-key", chosen->tls_key)))
        return false;
    gnutls_datum_t certificate = datum_of(out->certificate), key = datum_of(out->key);
    gnutls_certificate_credentials_t trial;
    int status = gnutls_certificate_allocate_credentials(&trial);
    if (status >= 0) {
        status =
            gnutls_certificate_set_x509_key_mem(trial, &certificate, &key, GNUTLS_X509_FMT_PEM);
        gnutls_certificate_free_credentials(trial);
    }
    return status >= 0 ||
           log_failure("tls-cert %s and tls-key %s must be a PEM certificate and its unencrypted "
                       "key: %s",
                       chosen->tls_cert, chosen->tls_key, gnutls_strerror(status));
}

bool credentials_load(credentials *out, const settings *chosen)
{
    *out = (credentials){0};
    return (!*chosen->token_file || load_token(out, chosen->token_file)) &&
           (!*chosen->tls_cert || load_tls(out, chosen));
}

void credentials_free(credentials *self)
{
    free(self->certificate);
    forget(self->key);
    *self = (credentials){0};
}

bool credentials_admit(const credentials *self, span authorization)
{
    if (!self->token_required)
        return true;
    if (!span_is(span_split(&authorization, ' '), "Bearer"))
        return false;
    unsigned char digest[sizeof self->token_digest];
    digest_of(span_trim(authorization), digest);
    return sodium_memcmp(digest, self->token_digest, sizeof digest) == 0;
}
