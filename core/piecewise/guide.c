#include "piecewise/guide.h"

/* From two to four slots for each entry. */
static int slot_bits(size_t entries)
{
    return 65 - __builtin_clzll(entries);
}

size_t guide_words(size_t entries)
{
    return entries + (sizeof(uint32_t) << slot_bits(entries)) / sizeof(uint64_t);
}

struct guide guide_make(uint64_t *words, size_t entries)
{
    int bits = slot_bits(entries);
    struct guide guide = {words, (uint32_t *)(words + entries), 64 - bits};
    uint32_t entry = 0;

    for (uint64_t slot = 0; slot >> bits == 0; slot++) {
        while (guide.lasts[entry] < slot << guide.shift)
            entry++;
        guide.firsts[slot] = entry;
    }
    return guide;
}
