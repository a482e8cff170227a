/* Doubles with an exponent that does not run out. */
#ifndef CUSTOM_BOUND_WIDE_H
#define CUSTOM_BOUND_WIDE_H

#include <math.h>
#include <string.h>

#include "custom/bound/exact.h"

/* m 2^e with 1 <= |m| < 2. Zero has e = -inf, and an infinity has e = inf. There is no NaN. */
typedef struct wide {
    double m, e;
} wide;

#define WIDE_ZERO ((wide){0, -INFINITY})
#define WIDE_INFINITY ((wide){INFINITY, INFINITY})

enum { WIDE_BIAS = 1023, WIDE_FRACTION_BITS = 52, WIDE_APART = 110 };

/* 2^n for a whole n of at most 1023; 0 below the normal doubles. */
static inline double power_of_two(double n)
{
    uint64_t bits = n > -WIDE_BIAS ? (uint64_t)((int)n + WIDE_BIAS) << WIDE_FRACTION_BITS : 0;
    double power;

    memcpy(&power, &bits, sizeof power);
    return power;
}

/* x 2^e. */
static inline wide wide_make(double x, double e)
{
    uint64_t bits;

    if (__builtin_expect(!(fabs(x) >= DBL_MIN && fabs(x) <= DBL_MAX), 0)) {
        if (x == 0 || isinf(x))
            return x == 0 ? WIDE_ZERO : (wide){x, INFINITY};
        x *= 0x1p64;
        e -= 64;
    }
    memcpy(&bits, &x, sizeof bits);
    int64_t own = (int64_t)((bits & ~SIGN_BIT) >> WIDE_FRACTION_BITS) - WIDE_BIAS;
    bits -= (uint64_t)own << WIDE_FRACTION_BITS;
    memcpy(&x, &bits, sizeof x);
    return (wide){x, e + (double)own};
}

static inline wide wide_of(double x)
{
    return wide_make(x, 0);
}

/* a 2^n. */
static inline wide wide_shift(wide a, double n)
{
    return (wide){a.m, a.e + n};
}

/* It overflows to an infinity, and underflows to 0. */
static inline double wide_to_double(wide a)
{
    return a.e > WIDE_BIAS ? a.m * INFINITY : a.m * power_of_two(a.e);
}

static inline wide wide_negate(wide a)
{
    return (wide){-a.m, a.e};
}

static inline wide wide_abs(wide a)
{
    return (wide){fabs(a.m), a.e};
}

static inline bool wide_less(wide a, wide b)
{
    if (a.e == b.e)
        return a.m < b.m;
    return a.e > b.e ? a.m < 0 : b.m > 0;
}

static inline wide wide_min(wide a, wide b)
{
    return wide_less(b, a) ? b : a;
}

static inline wide wide_max(wide a, wide b)
{
    return wide_less(a, b) ? b : a;
}

/* The sum of two infinities is the first. */
SIMD_INLINE wide wide_exact_sum(wide a, wide b, wide *lost)
{
    bool first = a.e >= b.e; /* Choosing member by member keeps them in registers. */
    wide large = {first ? a.m : b.m, first ? a.e : b.e},
         small = {first ? b.m : a.m, first ? b.e : a.e};
    double rest;

    if (!(large.e - small.e <= WIDE_APART)) {
        *lost = isinf(large.m) ? WIDE_ZERO : small;
        return large;
    }
    double sum = exact_sum(large.m, small.m * power_of_two(small.e - large.e), &rest);
    *lost = wide_make(rest, large.e);
    return wide_make(sum, large.e);
}

static inline wide wide_add(wide a, wide b)
{
    wide lost;
    return wide_exact_sum(a, b, &lost);
}

/* Zero times an infinity is zero. */
static inline wide wide_multiply(wide a, wide b)
{
    return a.m == 0 || b.m == 0 ? WIDE_ZERO : wide_make(a.m * b.m, a.e + b.e);
}

static inline wide wide_exact_product(wide a, wide b, wide *lost)
{
    double rest = 0;

    if (isfinite(a.e + b.e))
        exact_product(a.m, b.m, &rest);
    *lost = wide_make(rest, a.e + b.e);
    return wide_multiply(a, b);
}

static inline wide wide_times(wide a, double factor)
{
    return wide_multiply(a, wide_of(factor));
}

static inline wide wide_reciprocal(wide a)
{
    return a.m == 0 ? WIDE_INFINITY : wide_make(1 / a.m, -a.e);
}

static inline double wide_ratio(wide a, wide b)
{
    return wide_to_double(wide_multiply(a, wide_reciprocal(b)));
}

#endif
