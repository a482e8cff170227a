/* Wild parameters: each request is refused clearly, or answered promptly inside the support. */
#include <float.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "support/stats/check.h"
#include "support/stats/grid.h"
#include "support/stats/rows.h"
#include "support/stats/statistics.h"
#include "support/stats/tally.h"
#include "support/stats/wild.h"

static const char *volatile running = "";

static void report_hang(int signal_number)
{
    static const char verdict[] = ": no answer\n";
    const char *text = running;

    (void)signal_number;
    _exit(write(STDERR_FILENO, text, strlen(text)) < 0 ||
                  write(STDERR_FILENO, verdict, sizeof verdict - 1) < 0
              ? 2
              : 1);
}

/* The deadline is in processor time, so a busy machine cannot trip it. */
static void watch(const recipe *request)
{
    struct itimerval deadline = {.it_value.tv_sec = request ? 20 : 0};

    running = request ? request->text : "";
    sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = report_hang}, NULL);
    setitimer(ITIMER_VIRTUAL, &deadline, NULL);
}

/* NULL after a refusal, which must say what is at fault. */
static variate_generator *open_or_check_refusal(const recipe *request)
{
    variate_generator *generator;
    variate_error error;
    variate_status status = variate_open(&request->spec, &generator, &error);

    if (status == VARIATE_OK)
        return generator;
    EXPECT(status == VARIATE_INVALID && error.parameter[0] &&
               strstr(error.message, error.parameter),
           "%s: unclear refusal of \"%s\": %s", request->text, error.parameter, error.message);
    return NULL;
}

/*
 * The type's largest value may stand for an overflow, so it must be too rare to see, unless the
 * law has its mass there.
 */
static bool has_overflowed(const law *reference, double x, bool single)
{
    double largest = single ? FLT_MAX : DBL_MAX, near = largest * (1 - 1e-6);

    if (fabs(x) < largest)
        return false;
    return x > 0 ? law_cdf(reference, near) > 1 - 1e-9 : law_cdf(reference, -near) < 1e-9;
}

static void check_values(const recipe *request, const double *x, size_t count)
{
    bool single = request->spec.dtype == VARIATE_F32;
    law reference = law_of(request);

    /* A constant may round either way, to stay within bounds. */
    if (single && reference.low == reference.high) {
        reference.low = nextafterf((float)reference.low, -INFINITY);
        reference.high = nextafterf((float)reference.high, INFINITY);
    }
    for (size_t i = 0; i < count; i++) {
        if (!law_allows(&reference, x[i]) || has_overflowed(&reference, x[i], single)) {
            check_note("%s gave %.17g%s", request->text, x[i], single ? " in f32" : "");
            return;
        }
    }
}

/* Rounding to f32 loosens the sums that a row must keep, so then only finiteness is checked. */
static void check_rows(const recipe *request, const double *x, size_t rows, size_t width)
{
    bool single = request->spec.dtype == VARIATE_F32, valid = true;

    for (size_t i = 0; i < rows * width; i++)
        valid = valid && isfinite(x[i]);
    for (size_t row = 0; row < rows && !single; row++)
        valid = valid && row_law_of(request)->allows(request, x + row * width, width);
    EXPECT(valid, "%s gave an invalid row%s", request->text, single ? " in f32" : "");
}

/* Whether it was served. */
static bool check_request(const recipe *request)
{
    variate_generator *generator = open_or_check_refusal(request);

    if (!generator)
        return false;
    size_t width = variate_width(generator), rows = 600 / width + 1;

    /* The widest rows have tests of their own. */
    if (width < 5000) {
        double *x = check_calloc(rows * width, sizeof *x);

        recipe_read(generator, x, rows * width);
        if (request->distribution->rows)
            check_rows(request, x, rows, width);
        else
            check_values(request, x, rows);
        free(x);
    }
    variate_close(generator);
    return true;
}

static void sweep(variate_dtype dtype)
{
    const variate_distribution *distribution;

    for (size_t i = 0; (distribution = variate_distribution_at(i)); i++) {
        dice chance = {dtype};
        size_t tries = wild_tries(distribution, 1000), served = 0;

        if (!grid_wants(distribution->name) ||
            (dtype && !variate_offers_dtype(distribution, dtype)))
            continue;
        for (size_t try = 0; try < tries; try++) {
            recipe *request = wild_recipe(distribution, &chance);

            request->spec.dtype = dtype;
            watch(request);
            served += check_request(request);
            watch(NULL);
            recipe_free(request);
        }
        EXPECT(served > tries / 20, "%s served only %zu of %zu", distribution->name, served, tries);
    }
}

static void wild_parameters_are_refused_or_served_within_the_support(void **state)
{
    (void)state;
    sweep(VARIATE_DTYPE_DEFAULT);
}

static void the_same_holds_in_f32(void **state)
{
    (void)state;
    sweep(VARIATE_F32);
}

/* A small sample: a law that goes wrong at an extreme usually goes very wrong. */
enum { SMALL_SAMPLE = 4096 };

/* In place of a p-value, for a request that is refused or has no reference. */
#define NOT_JUDGED INFINITY

static double judge_values(const law *reference, const double *x, size_t count, char *detail)
{
    tally counts;

    tally_start(&counts, reference, count);
    tally_add(&counts, x, count);
    return tally_cumulative(&counts, detail);
}

/* Judges one summary or entry, chosen by `chance`. The widest rows have tests of their own. */
static double judge_rows(const recipe *request, size_t width, dice *chance, char *detail)
{
    enum { WIDEST = 256, LEAST_ROWS = 64 };
    size_t entry = dice_below(chance, width);
    law reference;

    if (width > WIDEST)
        return NOT_JUDGED;
    row_sample sample = rows_draw(request, SMALL_SAMPLE + LEAST_ROWS * width);
    double *x = rows_summary(&sample, dice_below(chance, SUMMARIES_MOST), &reference);

    if (!x && row_law_of(request)->sum(request, entry, entry, &reference))
        x = rows_column(&sample, entry);
    double p = x ? judge_values(&reference, x, sample.rows, detail) : NOT_JUDGED;

    free(x);
    free(sample.values);
    return p;
}

static double judge(const recipe *request, dice *chance, char *detail)
{
    variate_generator *generator = open_or_check_refusal(request);

    if (!generator)
        return NOT_JUDGED;
    size_t width = variate_width(generator);

    variate_close(generator);
    if (request->distribution->rows)
        return judge_rows(request, width, chance, detail);
    law reference = law_of(request);
    double *x = recipe_draw(request, SMALL_SAMPLE);
    double p = judge_values(&reference, x, SMALL_SAMPLE, detail);

    free(x);
    return p;
}

static void check_wild_laws(recipe *example)
{
    size_t tries = wild_tries(example->distribution, 60);
    dice chance = {example->spec.seed.low};
    char worst[RECIPE_TEXT] = "", detail[TALLY_DETAIL];
    double least = NOT_JUDGED;

    for (size_t try = 0; try < tries; try++) {
        recipe *request = wild_recipe(example->distribution, &chance);

        watch(request);
        double p = judge(request, &chance, detail);

        watch(NULL);
        if (statistics_is_worse(p, least)) {
            least = p;
            worst[0] = '\0';
            check_append(worst, sizeof worst, "%s: %s", request->text, detail);
        }
        recipe_free(request);
    }
    EXPECT(least != NOT_JUDGED, "no wild request like %s was judged", example->text);
    check_p(statistics_least_of(least, tries), "%s", worst);
}

static void wild_parameters_keep_their_law(void **state)
{
    (void)state;
    grid_each_example(check_wild_laws);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(wild_parameters_are_refused_or_served_within_the_support),
        CHECKED_TEST(the_same_holds_in_f32),
        CHECKED_TEST(wild_parameters_keep_their_law),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
