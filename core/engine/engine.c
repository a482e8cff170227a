#include "engine/engine.h"

#include <assert.h>

#include "engine/blake2b.h"
#include "engine/clear.h"

/* Names are too short to repay a call of libc. */
static char *append(char *end, const char *limit, const char *text)
{
    while (*text && end < limit)
        *end++ = *text++;
    assert(!*text);
    return end;
}

/* digest = BLAKE2b-256(seed || stream || "distribution/method[/sampling][#name]") */
void engine_start(const struct engine *engine, struct key *key, const variate_spec *spec,
                  const char *distribution, const char *method, const char *sampling,
                  const char *name)
{
    uint64_t message[BLAKE2B_BLOCK / sizeof(uint64_t) * 2];
    char *start = (char *)message, *end = (char *)(message + 3), *limit = start + sizeof message;

    clear_bytes(message, sizeof message);
    message[0] = spec->seed.low;
    message[1] = spec->seed.high;
    message[2] = spec->stream;
    end = append(append(append(end, limit, distribution), limit, "/"), limit, method);
    if (sampling)
        end = append(append(end, limit, "/"), limit, sampling);
    if (name)
        end = append(append(end, limit, "#"), limit, name);
    blake2b(message, (size_t)(end - start), key->digest);
    key->engine = engine;
    if (engine->expand)
        engine->expand(key);
}
