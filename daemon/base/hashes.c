#include "base/hashes.h"

#include <sodium.h>
#include <xxhash.h>

static void blake2b(const span *pieces, size_t count, unsigned char hash[REQUEST_HASH_BYTES])
{
    crypto_generichash_state state;
    crypto_generichash_init(&state, NULL, 0, REQUEST_HASH_BYTES);
    for (size_t i = 0; i < count; i++)
        crypto_generichash_update(&state, (const unsigned char *)pieces[i].start, pieces[i].length);
    crypto_generichash_final(&state, hash, REQUEST_HASH_BYTES);
}

static void xxh3(span content, unsigned char hash[REQUEST_HASH_BYTES])
{
    XXH128_canonical_t canonical;
    XXH128_canonicalFromHash(&canonical, XXH3_128bits(content.start, content.length));
    memcpy(hash, canonical.digest, REQUEST_HASH_BYTES);
}

const request_hashes hashes_of_answers = {.strong = blake2b, .quick = xxh3};
