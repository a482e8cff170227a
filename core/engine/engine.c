#include "engine/engine.h"

#include <assert.h>
#include <sodium.h>
#include <string.h>

/* digest = BLAKE2b-256(seed || stream || "distribution/method[/sampling]") */
void engine_start(const struct engine *engine, struct key *key, const variate_spec *spec,
                  const char *distribution, const char *method, const char *sampling)
{
    struct {
        uint64_t seed_low, seed_high, stream;
        char label[96];
    } message = {spec->seed.low, spec->seed.high, spec->stream, ""};

    assert(strlen(distribution) + strlen(method) + sizeof "//antithetic" <= sizeof message.label);
    char *end = stpcpy(stpcpy(stpcpy(message.label, distribution), "/"), method);
    if (sampling)
        end = stpcpy(stpcpy(end, "/"), sampling);
    crypto_generichash((unsigned char *)key->digest, sizeof key->digest,
                       (const unsigned char *)&message, (size_t)(end - (char *)&message), NULL, 0);
    key->engine = engine;
    if (engine->expand)
        engine->expand(key);
}
