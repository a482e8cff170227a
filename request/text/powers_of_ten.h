#ifndef TEXT_POWERS_OF_TEN_H
#define TEXT_POWERS_OF_TEN_H

#include <stdint.h>

/* The leading 128 bits of a power of ten, rounded up. */
typedef struct power_of_ten {
    uint64_t high, low;
} power_of_ten;

enum { POWERS_OF_TEN_LEAST = -292, POWERS_OF_TEN_MOST = 324 };

/* 10^e is at index e - POWERS_OF_TEN_LEAST. */
__attribute__((visibility("hidden"))) extern const power_of_ten
    powers_of_ten[POWERS_OF_TEN_MOST - POWERS_OF_TEN_LEAST + 1];

#endif
