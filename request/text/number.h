/* Numbers as people and their languages write them. */
#ifndef TEXT_NUMBER_H
#define TEXT_NUMBER_H

#include <stdint.h>

#include "text/span.h"

typedef unsigned __int128 uint128;

typedef enum number_status {
    NUMBER_OK,
    NUMBER_MALFORMED,
    NUMBER_COMMA,    /* 1,5 or 1,000: either reading could be the wrong one. */
    NUMBER_FRACTION, /* Where a whole number is wanted. */
    NUMBER_RANGE,
} number_status;

/* Whole numbers are read exactly, in any spelling: 1e6, 1000.0, 1_000, 0x10. */
number_status number_read_unsigned(span text, uint128 most, uint128 *value);
number_status number_read_signed(span text, int64_t *value);

/* The nearest double. "inf" is read, but NaN and a finite number that overflows are not. */
number_status number_read_real(span text, double *value);

/* Whether `text` is like 10.000, which is ten here, and ten thousand in much of the world. */
bool number_may_be_grouped(span text);

/* The value of a hexadecimal digit, or -1. */
int number_hex_digit(char character);

/* What is wrong, as words to follow the text that was sent: "has a comma ...". */
const char *number_fault(number_status status);

#endif
