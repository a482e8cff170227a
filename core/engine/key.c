#include "engine/key.h"

#include <assert.h>
#include <sodium.h>
#include <string.h>

#include "generator/error.h"

variate_status variate_init(variate_error *error)
{
    if (sodium_init() == -1)
        return error_set(error, VARIATE_UNSUPPORTED, "", "libsodium could not start");
    return VARIATE_OK;
}

variate_seed variate_fresh_seed(void)
{
    variate_seed seed;
    randombytes_buf(&seed, sizeof seed);
    return seed;
}

/* digest = BLAKE2b-256(seed || stream || "distribution/method") */
void key_derive(struct key *key, const variate_spec *spec, const char *distribution,
                const char *method)
{
    struct {
        uint64_t seed_low, seed_high, stream;
        char label[96];
    } message = {spec->seed.low, spec->seed.high, spec->stream, ""};

    assert(strlen(distribution) + strlen(method) + 2 <= sizeof message.label);
    char *end = stpcpy(stpcpy(stpcpy(message.label, distribution), "/"), method);
    crypto_generichash((unsigned char *)key->digest, sizeof key->digest,
                       (const unsigned char *)&message, (size_t)(end - (char *)&message), NULL, 0);
    key->keystream = spec->engine == VARIATE_CHACHA20 ? chacha20_keystream : NULL;
}
