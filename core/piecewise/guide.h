/* Finds the entry of a table that a draw falls in, from a guide table (Chen and Asau, 1974). */
#ifndef PIECEWISE_GUIDE_H
#define PIECEWISE_GUIDE_H

#include <stddef.h>
#include <stdint.h>

struct guide {
    uint64_t *lasts;  /* The greatest draw of each entry. They do not fall, and end at 2^64 - 1. */
    uint32_t *firsts; /* For each value of a draw's top bits, the first entry that it may be in. */
    int shift;
};

/* The 8-byte words that a guide to so many entries takes. */
size_t guide_words(size_t entries);

/* `words` has that room, and starts with the entries' `lasts`. */
struct guide guide_make(uint64_t *words, size_t entries);

/* The first step takes no branch, and few draws need a second. */
static inline size_t guide_find(const struct guide *guide, uint64_t draw)
{
    size_t entry = guide->firsts[draw >> guide->shift];

    entry += draw > guide->lasts[entry];
    while (__builtin_expect(draw > guide->lasts[entry], 0))
        entry++;
    return entry;
}

#endif
