/* The words that follow the target of `variated get`: NAME=VALUE, NAME=@FILE, and @FILE. */
#ifndef OPERANDS_H
#define OPERANDS_H

#include "request.h"

enum { OPERANDS_LIMIT = 32 };

typedef struct operands {
    request_part parts[OPERANDS_LIMIT];
    char *contents[OPERANDS_LIMIT];
    size_t file_count;
    bool read_input;
} operands;

/*
 * Reads the files, with - for standard input, and points `input` at them. `words` ends with NULL,
 * after at most OPERANDS_LIMIT. Call operands_release afterwards, even on failure.
 */
bool operands_read(operands *self, char *const *words, request_input *input, problem *why);

void operands_release(operands *self);

#endif
