/*
 * Verdicts, and the budget for false alarms.
 *
 * Were the seeds drawn afresh, a right generator would fail the statistical tests with a chance of
 * at most CHECK_BUDGET. By the union bound it is enough that each check has the level CHECK_LEVEL.
 * The budget is a quarter of the promised one in a thousand, because the chi-square and normal
 * p-values are only approximate so far out. check_p counts the checks, and laws.mk the programs.
 */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define CHECK_BUDGET 2.5e-4
#define CHECK_PROGRAMS 25
#define CHECKS_PER_PROGRAM 4000
#define CHECK_LEVEL (CHECK_BUDGET / CHECK_PROGRAMS / CHECKS_PER_PROGRAM)

#define LENGTH_OF(array) (sizeof(array) / sizeof *(array))

/* Ends the test unless `condition` holds. */
#define REQUIRE(condition, ...) ((condition) ? (void)0 : check_stop(__VA_ARGS__))

/* Notes a fault unless `condition` holds, and carries on, so that a grid shows all its faults. */
#define EXPECT(condition, ...) ((condition) ? (void)0 : check_note(__VA_ARGS__))

/* Lists a test that uses EXPECT or check_p: it fails at its end if a fault was noted. */
#define CHECKED_TEST(function)                                                                     \
    {                                                                                              \
#function, check_run, NULL, NULL, &(CMUnitTestFunction)                                    \
        {                                                                                          \
            function                                                                               \
        }                                                                                          \
    }

_Noreturn void check_stop(const char *format, ...) __attribute__((format(printf, 1, 2)));
void check_note(const char *format, ...) __attribute__((format(printf, 1, 2)));
void check_run(void **state);

/* One statistical check: notes a fault if `p` is below CHECK_LEVEL, or is NaN. */
void check_p(double p, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* `size` times $TEST_SCALE, which defaults to 1. */
size_t check_scaled(size_t size);

/* Zeroed memory, never NULL. */
void *check_calloc(size_t count, size_t size);

/* Adds to the string in `text`, which has room for `size` bytes in all. */
void check_append(char *text, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
