#include "engine/chacha20.h"

#include <sodium.h>
#include <string.h>

void chacha20_keystream(const struct key *key, uint64_t address, uint64_t first, size_t count,
                        uint64_t *draws)
{
    unsigned char *bytes = (unsigned char *)draws;
    size_t size = count * sizeof *draws;

    /* Only the xor form can start in mid-stream. One ChaCha block is eight draws. */
    memset(bytes, 0, size);
    crypto_stream_chacha20_xor_ic(bytes, bytes, size, (const unsigned char *)&address, first / 8,
                                  (const unsigned char *)key->digest);
}
