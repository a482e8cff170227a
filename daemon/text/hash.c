#include "text/hash.h"

#include <sodium.h>

char *hash_put(char out[HASH_TEXT_SIZE], const span *pieces, size_t count)
{
    unsigned char hash[HASH_BYTES];
    crypto_generichash_state state;
    crypto_generichash_init(&state, NULL, 0, sizeof hash);
    for (size_t i = 0; i < count; i++)
        crypto_generichash_update(&state, (const unsigned char *)pieces[i].start, pieces[i].length);
    crypto_generichash_final(&state, hash, sizeof hash);

    *out++ = '"';
    sodium_bin2hex(out, 2 * sizeof hash + 1, hash, sizeof hash);
    return stpcpy(out + 2 * sizeof hash, "\"");
}
