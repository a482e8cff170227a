/* cmocka, and what the tests of requests expect of an answer. */
#ifndef SUPPORT_EXPECT_H
#define SUPPORT_EXPECT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "support/ask.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Each frees the results that it is given. */

/* Both are served, with the same body and ETag. */
void expect_same(ask_result sent, ask_result clean);

/* It is served, and the body holds `text`. */
void expect_body(ask_result result, const char *text);

/* `detail` is part of the problem's; `parameter` is "" where none is at fault. */
void expect_refusal(ask_result result, unsigned status, const char *parameter, const char *detail);

/* Two answers in JSON with the same values, of which only the first has a note. */
void expect_noted(ask_result sent, const char *note, ask_result clean);

/* Refuses each allocation in turn; with none refused, it is served. */
void expect_503_at_each_allocation(const request_input *input);

#endif
