/* Streams that differ in one part of their address are unrelated. */
#include <math.h>
#include <stdlib.h>

#include "support/stats/check.h"
#include "support/stats/grid.h"
#include "support/stats/rows.h"
#include "support/stats/statistics.h"
#include "support/stats/tally.h"

static void check_unrelated(double *x, double *y, size_t size, const char *first,
                            const char *second)
{
    check_p(statistics_correlation(x, y, size), "%s and %s: values", first, second);
    for (size_t i = 0; i < size; i++) {
        x[i] = fabs(x[i]);
        y[i] = fabs(y[i]);
    }
    check_p(statistics_correlation(x, y, size), "%s and %s: magnitudes", first, second);
    free(x);
    free(y);
}

static void neighbouring_streams_are_uncorrelated(void **state)
{
    static const char *const pairs[][2] = {
        {"gaussian?seed=1", "gaussian?seed=2"},
        {"gaussian?seed=1&stream=1", "gaussian?seed=1&stream=2"},
        {"gaussian?seed=1&stream=2", "gaussian?seed=2&stream=1"},
        {"gaussian?seed=1", "gaussian?seed=4294967297"},
        {"gaussian?seed=1", "gaussian?seed=1&stream=4294967296"},
        {"gaussian?seed=9007199254740993", "gaussian?seed=9007199254740992"},
        {"gaussian?seed=1", "gaussian?seed=1&engine=chacha20"},
        {"gaussian?seed=1", "gaussian?seed=1&engine=aes"},
        {"gaussian?seed=1&method=inverse", "uniform?seed=1"},
        {"gaussian?seed=1&method=inverse", "gaussian?seed=1&method=ziggurat"},
        {"exponential?seed=1", "uniform?seed=1"},
    };
    size_t size = check_scaled(1 << 18);

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(pairs); i++) {
        recipe *first = recipe_new("%s", pairs[i][0]), *second = recipe_new("%s", pairs[i][1]);

        check_unrelated(recipe_draw(first, size), recipe_draw(second, size), size, first->text,
                        second->text);
        recipe_free(first);
        recipe_free(second);
    }
}

static double *draw_at(const recipe *request, uint64_t offset, size_t size)
{
    variate_generator *generator = recipe_open(request);
    double *values = check_calloc(size, sizeof *values);

    assert_int_equal(variate_seek(generator, offset, size, NULL), VARIATE_OK);
    recipe_read(generator, values, size);
    variate_close(generator);
    return values;
}

/* A block number cut to fewer bits would make a stream repeat at some power of two. */
static void check_no_wrap(recipe *request)
{
    size_t size = check_scaled(1 << 12);

    for (int bit = 28; bit < 53; bit++)
        check_unrelated(draw_at(request, 0, size), draw_at(request, UINT64_C(1) << bit, size), size,
                        request->text, "itself at a power of two");
}

static void a_stream_does_not_wrap_around(void **state)
{
    (void)state;
    grid_expand("gaussian?engine=philox|chacha20|aes", check_no_wrap);
}

/* `counter` is a member of the recipe's spec. */
static void check_first_values(recipe *request, uint64_t *counter, const char *across)
{
    size_t size = check_scaled(1 << 14);
    double *firsts = check_calloc(size, sizeof *firsts);
    law reference = law_of(request);
    char label[200] = "";
    tally counts;

    for (*counter = 0; *counter < size; ++*counter) {
        double *first = recipe_draw(request, 1);

        firsts[*counter] = *first;
        free(first);
    }
    check_append(label, sizeof label, "%s across %s", request->text, across);
    tally_start(&counts, &reference, size);
    tally_add(&counts, firsts, size);
    tally_check(&counts, label);
    check_p(statistics_serial(firsts, size, false), "%s: serial correlation", label);
    free(firsts);
}

static void check_across_addresses(recipe *request)
{
    check_first_values(request, &request->spec.seed.low, "seeds");
    check_first_values(request, &request->spec.seed.high, "the high halves of seeds");
    check_first_values(request, &request->spec.stream, "streams");
}

static void first_values_across_seeds_and_streams_are_gaussian(void **state)
{
    (void)state;
    grid_expand("gaussian?method=box-muller|polar|inverse|ziggurat", check_across_addresses);
    grid_expand("gaussian?engine=chacha20|aes", check_across_addresses);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(neighbouring_streams_are_uncorrelated),
        CHECKED_TEST(a_stream_does_not_wrap_around),
        CHECKED_TEST(first_values_across_seeds_and_streams_are_gaussian),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
