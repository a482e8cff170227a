/*
 * gaussian_tails METHOD [COUNT]: tests 1e10 standard Gaussians, and prints a row of the table in
 * docs/quality.md. The exit status is 1 if a p-value is below CHECK_LEVEL.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/stats/check.h"
#include "support/stats/recipe.h"
#include "support/stats/rmath.h"
#include "support/stats/statistics.h"

/* Bin i starts at i / PER_SIGMA - REACH. No sound value lies beyond REACH. */
enum { PER_SIGMA = 512, REACH = 16, BINS = 2 * REACH * PER_SIGMA };
enum { CHUNK = 2000, LEAST_EXPECTED = 100 };

typedef struct histogram {
    uint64_t count[BINS];
    double total, largest;
} histogram;

static void fill(histogram *self, variate_generator *generator, double size)
{
    double z[CHUNK], largest = 0;

    while (self->total < size) {
        variate_read(generator, z, CHUNK);
        for (size_t i = 0; i < CHUNK; i++) {
            if (!(fabs(z[i]) <= largest)) {
                largest = fabs(z[i]);
                REQUIRE(largest < REACH - 1, "the value %g came up", z[i]);
            }
            self->count[(int)((z[i] + REACH) * PER_SIGMA)]++;
        }
        self->total += CHUNK;
    }
    self->largest = largest;
}

/* Thin bins in the tails are joined. */
static double chi_square(const histogram *self, size_t *bins)
{
    static double observed[BINS], expected[BINS];
    double closed = 0, seen = 0;

    *bins = 0;
    for (size_t i = 1; i <= BINS; i++) {
        double upto = self->total * pnorm((double)i / PER_SIGMA - REACH, 0, 1, true, false);

        seen += (double)self->count[i - 1];
        if (i < BINS && fmin(upto - closed, self->total - upto) < LEAST_EXPECTED)
            continue;
        observed[*bins] = seen;
        expected[(*bins)++] = upto - closed;
        closed = upto;
        seen = 0;
    }
    return statistics_chi_square(observed, expected, *bins);
}

static double count_beyond(const histogram *self, size_t sigmas)
{
    uint64_t count = 0;

    for (size_t i = 0; i < (REACH - sigmas) * PER_SIGMA; i++)
        count += self->count[i] + self->count[BINS - 1 - i];
    return (double)count;
}

int main(int argc, char **argv)
{
    static histogram counts;
    size_t bins;

    if (argc < 2 || argc > 3) {
        fputs("usage: gaussian_tails METHOD [COUNT]\n", stderr);
        return 2;
    }
    recipe *request = recipe_new("gaussian?seed=1&method=%s", argv[1]);
    variate_generator *generator = recipe_open(request);

    fill(&counts, generator, argc == 3 ? strtod(argv[2], NULL) : 1e10);
    variate_close(generator);
    recipe_free(request);

    double least = chi_square(&counts, &bins);

    printf("| `%s` | %.3f (%zu bins) |", argv[1], least, bins);
    for (size_t sigmas = 4; sigmas <= 6; sigmas++) {
        double count = count_beyond(&counts, sigmas);
        double p = statistics_binomial(count, counts.total, statistics_normal((double)sigmas));

        printf(" %.0f (p = %.3f) |", count, p);
        least = statistics_is_worse(p, least) ? p : least;
    }
    printf(" %.2f |\n", counts.largest);
    return statistics_is_worse(least, CHECK_LEVEL);
}
