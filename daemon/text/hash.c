#include "text/hash.h"

#include <sodium.h>
#include <xxhash.h>

static char *put_quoted(char *out, const unsigned char hash[HASH_BYTES])
{
    const size_t digits = 2 * (size_t)HASH_BYTES;
    *out++ = '"';
    sodium_bin2hex(out, digits + 1, hash, HASH_BYTES);
    return stpcpy(out + digits, "\"");
}

char *hash_put(char out[HASH_TEXT_SIZE], const span *pieces, size_t count)
{
    unsigned char hash[HASH_BYTES];
    crypto_generichash_state state;
    crypto_generichash_init(&state, NULL, 0, sizeof hash);
    for (size_t i = 0; i < count; i++)
        crypto_generichash_update(&state, (const unsigned char *)pieces[i].start, pieces[i].length);
    crypto_generichash_final(&state, hash, sizeof hash);
    return put_quoted(out, hash);
}

char *hash_put_quickly(char out[HASH_TEXT_SIZE], span content)
{
    XXH128_canonical_t hash;
    XXH128_canonicalFromHash(&hash, XXH3_128bits(content.start, content.length));
    return put_quoted(out, hash.digest);
}
