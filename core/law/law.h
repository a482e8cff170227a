/* How a file in distributions/ describes its distribution. */
#ifndef LAW_LAW_H
#define LAW_LAW_H

#include <float.h>
#include <math.h>

#include "basics.h"
#include "variate.h"

enum { LAW_MAX_PARAMETERS = 12, LAW_MAX_METHODS = 8, LAW_MAX_LENGTH = 1000000 };

/* In a list with a parameter for each value: 2 GiB of them. */
enum { LAW_MAX_ENTRIES = 1 << 28 };

struct parameter {
    variate_parameter about;
    double low, high; /* Included. For a list or a matrix, the bounds on each entry. */
    double fallback;  /* The default, if about.fallback is set. A choice's is its first. */
    const char *hint; /* Added to the message when a required parameter is missing. */
};

struct block;
struct setup;

/*
 * A law of single values, in both directions: kernel/tails.h helps to write these. Each works on
 * `count` values, at most BLOCK_VALUES, whose parameters are block->operands; it draws nothing.
 * `state` is that of the plan for `direct`. Arrays do not overlap, and their slack is valid input.
 */

/* P(X <= x) and P(X > x), each to its own precision, for any finite x; whole, if X is a count. */
typedef void tails_fn(const void *state, const struct block *block, size_t count, const double *x,
                      double *below, double *above);

/*
 * The least x with P(X <= x) >= below, or with P(X > x) <= above. The two add up to 1, and only the
 * smaller is precise; it is at least LEAST_CHANCE. Like a sampler it writes standard values, which
 * the plan then moves and scales. One that overflows is infinite, and none is NaN.
 */
typedef void quantile_fn(const void *state, const struct block *block, size_t count,
                         const double *below, const double *above, double *out);

/* A subnormal number: 1e-12 of the least chance that a range may have. */
#define LEAST_CHANCE 1e-312

struct law {
    variate_distribution about; /* First, so that a pointer to it leads back here. */
    variate_method methods[LAW_MAX_METHODS];
    struct parameter parameters[LAW_MAX_PARAMETERS];

    /*
     * Set-up takes these three steps, on arguments that are each within bounds. The first two are
     * for laws with per-value parameters, and may be NULL.
     */

    /* Refuses parameters that exclude each other, or are all missing. It reads no value. */
    variate_status (*choose)(struct setup *setup);

    /* Refuses a bad entry. It has no plan and changes nothing, so it can run on each block. */
    variate_status (*check)(struct setup *setup);

    /* Checks the rest, and fills in the plan. It reads no entry of a list, but to make tables. */
    variate_status (*prepare)(struct setup *setup);

    /* If set, the law offers i64 beside its own type, and this says when that is the default. */
    bool (*gives_indices)(const struct setup *setup);

    /* Both or neither. Without them, bounds are found by a search among the 2^52 uniforms. */
    tails_fn *tails;
    quantile_fn *quantile;
};

static inline const struct law *law_of(const variate_distribution *distribution)
{
    return (const struct law *)distribution;
}

/* Pieces of a struct parameter's initialiser. */
#define PARAMETER(name_, summary_) .about.name = (name_), .about.summary = (summary_)
#define PER_VALUE(name_, summary_) /* In its place, for a number that may be a list. */            \
    PARAMETER(name_, summary_), .about.per_value = true, .about.max_length = LAW_MAX_ENTRIES
#define ALIASES(...) .about.aliases = NAMES(__VA_ARGS__)
#define DEFAULT(value) .about.fallback = #value, .fallback = (value)
#define REQUIRED(example_) .about.required = true, .about.example = (example_)
#undef DOMAIN /* macOS's math.h has one. */
#define DOMAIN(kind_, low_, high_, text)                                                           \
    .about.kind = (kind_), .low = (low_), .high = (high_), .about.domain = (text)
#define LIST(kind_, low_, high_, text)                                                             \
    DOMAIN(kind_, low_, high_, text), .about.max_length = LAW_MAX_LENGTH

#define FINITE DOMAIN(VARIATE_REAL, -DBL_MAX, DBL_MAX, "a finite number")
#define POSITIVE DOMAIN(VARIATE_REAL, DBL_TRUE_MIN, DBL_MAX, "a finite number above 0")
#define POSITIVE_OR_INF DOMAIN(VARIATE_REAL, DBL_TRUE_MIN, INFINITY, "a number above 0, or inf")
#define NOT_NEGATIVE DOMAIN(VARIATE_REAL, 0, DBL_MAX, "a finite number of at least 0")
#define PROBABILITY DOMAIN(VARIATE_REAL, 0, 1, "a number from 0 to 1")
#define POSITIVE_PROBABILITY DOMAIN(VARIATE_REAL, DBL_TRUE_MIN, 1, "a number above 0 and at most 1")
#define COUNT DOMAIN(VARIATE_WHOLE, 0, 0x1p53, "a whole number from 0 to 2^53")
#define ROW_WIDTH DOMAIN(VARIATE_WHOLE, 1, LAW_MAX_LENGTH, "a whole number from 1 to 1000000")
#define WEIGHTS LIST(VARIATE_LIST, 0, DBL_MAX, "a list of finite numbers of at least 0, not all 0")

/* For a parameter that other libraries call n or size. */
#define N_HINT "n and size say how many values to serve, here as everywhere"

/* Whole parameters that several laws share. */
#define GAUSSIAN_MU                                                                                \
    {                                                                                              \
        PER_VALUE("mu", "The Gaussian's mean"), ALIASES("mean", "loc"), FINITE, DEFAULT(0)         \
    }
#define GAUSSIAN_SIGMA                                                                             \
    {                                                                                              \
        PER_VALUE("sigma", "The Gaussian's standard deviation"),                                   \
            ALIASES("sd", "std", "stdev", "stddev", "scale"), NOT_NEGATIVE, DEFAULT(1)             \
    }
#define LOCATION                                                                                   \
    {                                                                                              \
        PER_VALUE("loc", "The location"), ALIASES("location", "mu"), FINITE, DEFAULT(0)            \
    }
#define SCALE                                                                                      \
    {                                                                                              \
        PER_VALUE("scale", "The scale"), NOT_NEGATIVE, DEFAULT(1)                                  \
    }
#define TRIALS_AS(KIND)                                                                            \
    {                                                                                              \
        KIND("trials", "The number of trials"), COUNT, REQUIRED("100"), .hint = N_HINT             \
    }
#define TRIALS TRIALS_AS(PARAMETER)
#define TRIALS_PER_VALUE TRIALS_AS(PER_VALUE)

/* Its rows are checked, and none is all 0, before the law sees them: see operands_row. */
#define ROW_WEIGHTS                                                                                \
    {                                                                                              \
        PARAMETER("row-weights", "A row of weights for each value, in place of weights"),          \
            DOMAIN(VARIATE_MATRIX, 0, DBL_MAX,                                                     \
                   "a matrix of finite numbers of at least 0, with no row all 0"),                 \
            .about.per_row = true, .about.max_length = LAW_MAX_ENTRIES                             \
    }

/* Methods. A law with per-value parameters has just one that answers to "each". */
#define INVERSE_KNOWN_AS(formula, ...)                                                             \
    {                                                                                              \
        .name = "inverse", .aliases = NAMES(__VA_ARGS__),                                          \
        .summary = "Inverse transform: " formula, .each = true, .quantile = true                   \
    }
#define INVERSE_ALIASES "icdf", "inversion", "inverse-transform"
#define INVERSE_METHOD(formula) INVERSE_KNOWN_AS(formula, INVERSE_ALIASES, "direct")
#define INVERSE_EACH_METHOD(formula) INVERSE_KNOWN_AS(formula, INVERSE_ALIASES, "direct", "each")

/* Follows an `inverse` that is tabulated, and shares its key. */
#define DIRECT_METHOD(how)                                                                         \
    {                                                                                              \
        .name = "direct", .summary = "Inverse transform with no table: " how, .each = true,        \
        .quantile = true                                                                           \
    }
#define EACH_METHOD(summary_)                                                                      \
    {                                                                                              \
        .name = "each", .summary = summary_ ", with draws of its own for each value", .each = true \
    }

/* A piece of the initialiser of a default method that has the property already. */
#define IS_EACH .aliases = NAMES("each"), .each = true

#endif
