/*
 * method=direct of the laws that would otherwise need a table: their tails and quantiles against
 * MPFR, each value with parameters of its own, at chances that no uniform reaches.
 */
#include <stdlib.h>
#include <string.h>

#include "generator/dispatch.h"
#include "support/stats/beta_tails.h"
#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/grid.h"
#include "support/stats/refusal.h"

#define VALUE_ERROR 1e-12
#define CHANCE_ERROR 1e-11
#define CENTRAL_ERROR 1e-13 /* Of tails above 1e-3. */

enum { CASES = 256, ROOM = CASES + BLOCK_SLACK, PARAMETERS = 4 };

static double spread(dice *luck, double low, double high)
{
    return exp(dice_between(luck, log(low), log(high)));
}

/* Half lie where the methods change. A few lie far below the range that is promised. */
static double shape(dice *luck)
{
    return dice_one_in(luck, 2)    ? spread(luck, 0.1, 50)
           : dice_one_in(luck, 10) ? spread(luck, 1e-60, 1e-3)
                                   : spread(luck, 1e-3, 1e9);
}

static double scale(dice *luck)
{
    return dice_one_in(luck, 8) ? spread(luck, 1e-305, 1e305) : spread(luck, 0.01, 100);
}

static double either_sign(dice *luck, double size)
{
    return dice_one_in(luck, 2) ? size : -size;
}

static void pick_one_shape(dice *luck, double x[])
{
    x[0] = shape(luck);
}

static void pick_shapes(dice *luck, double x[])
{
    x[0] = shape(luck);
    x[1] = shape(luck);
}

static void pick_scaled(dice *luck, double x[])
{
    x[0] = shape(luck);
    x[1] = scale(luck);
}

static void pick_gamma(dice *luck, double x[])
{
    x[0] = shape(luck);
    x[1] = x[2] = 1;
    x[1 + dice_below(luck, 2)] = scale(luck);
}

static void pick_degrees(dice *luck, double x[])
{
    pick_shapes(luck, x);
    if (dice_one_in(luck, 6))
        x[dice_below(luck, 2)] = INFINITY;
}

static void pick_pert(dice *luck, double x[])
{
    double unit = scale(luck);

    x[0] = unit * ((double)dice_below(luck, 3) - 1);
    x[2] = x[0] + unit;
    x[1] = fmin(x[0] + unit * fmax(dice_between(luck, -0.1, 1.1), 0), x[2]);
}

static void pick_counts(dice *luck, double x[])
{
    double mean = dice_one_in(luck, 2) ? spread(luck, 0.1, 1000) : spread(luck, 1e-20, 1e15);

    x[0] = shape(luck);
    if (dice_one_in(luck, 2))
        x[1] = x[0] / (x[0] + mean);
    else
        x[2] = mean;
}

/* A bound at 0 shows every digit of a value's distance from it. */
static void pick_truncated(dice *luck, double x[])
{
    double gap = dice_one_in(luck, 2) ? dice_between(luck, 0, 5) : spread(luck, 1e-9, 1e9);
    double width = dice_one_in(luck, 2) ? spread(luck, 0.1, 20) : spread(luck, 1e-12, 100);
    double sigma = x[1] = dice_one_in(luck, 8) ? spread(luck, 1e-280, 1e290) : 1;
    double bound = dice_one_in(luck, 4) ? either_sign(luck, sigma) : 0;
    double other = bound + either_sign(luck, dice_one_in(luck, 5) ? INFINITY : width * sigma);

    x[0] = bound + either_sign(luck, gap * sigma);
    x[2] = fmin(bound, other);
    x[3] = fmax(bound, other);
}

static const struct subject {
    const char *name;
    void (*pick)(dice *luck, double x[]);
} subjects[] = {
    {"gamma", pick_gamma},
    {"beta", pick_shapes},
    {"student-t", pick_degrees},
    {"chi-squared", pick_one_shape},
    {"inverse-gamma", pick_scaled},
    {"pert", pick_pert},
    {"f", pick_degrees},
    {"negative-binomial", pick_counts},
    {"truncated-gaussian", pick_truncated},
};

struct cases {
    const char *name;
    double x[PARAMETERS][ROOM], below[ROOM], above[ROOM];
};

struct results {
    double value[ROOM], below[ROOM], above[ROOM]; /* The quantile, and the tails there. */
};

static void pick_cases(const struct subject *subject, dice *luck, struct cases *cases)
{
    cases->name = subject->name;
    for (size_t i = 0; i < ROOM; i++) {
        double x[PARAMETERS] = {0};
        double rare = dice_one_in(luck, 2) ? dice_between(luck, 1e-3, 0.5)
                                           : exp(-spread(luck, M_LN2, -log(1e-300)));

        subject->pick(luck, x);
        for (size_t p = 0; p < PARAMETERS; p++)
            cases->x[p][i] = x[p];
        bool lower = dice_one_in(luck, 2);
        cases->below[i] = lower ? rare : 1 - rare;
        cases->above[i] = lower ? 1 - rare : rare;
    }
}

static double finite_part(double value)
{
    return fmin(fmax(value, -DBL_MAX), DBL_MAX);
}

/* Works out the cases from `first` on, which so come to lie in other lanes. */
static void work_out(const struct kernels *kernels, const struct cases *cases, size_t first,
                     struct results *results)
{
    const struct law *const *law = kernels->laws;
    struct operands operands = {.entries = CASES};
    const struct block block = {.operands = &operands};
    double values[ROOM] = {0};

    while (strcmp((*law)->about.name, cases->name) != 0)
        law++;
    for (size_t p = 0; p < OPERANDS_MOST; p++)
        operands.of[p] = (struct operand){cases->x[p % PARAMETERS] + first, SIZE_MAX};
    (*law)->quantile(NULL, &block, CASES - first, cases->below + first, cases->above + first,
                     results->value + first);
    for (size_t i = first; i < CASES; i++)
        values[i] = finite_part(results->value[i]);
    (*law)->tails(NULL, &block, CASES - first, values + first, results->below + first,
                  results->above + first);
}

static bool is_near(double got, double wanted, double error)
{
    return fabs(got - wanted) <= (wanted > 1e-3 ? CENTRAL_ERROR : error) * wanted + 1e-320;
}

/* Above 0 where the tails `at` are those of a value past the quantile. */
static double overshoot(struct beta_tails at, double below, double above)
{
    return below < above ? at.below / below - 1 : 1 - at.above / above;
}

static void check_case(const struct cases *cases, const struct results *results, size_t i)
{
    const double x[] = {cases->x[0][i], cases->x[1][i], cases->x[2][i], cases->x[3][i]};
    const double below = cases->below[i], above = cases->above[i], got = results->value[i];
    const bool whole = strcmp(cases->name, "negative-binomial") == 0;
    const double value = whole ? fmin(got, WHOLE_LIMIT) : finite_part(got);
    const double slack = fmax(VALUE_ERROR * fabs(value), DBL_TRUE_MIN);
    const double error = whole ? fmin(CHANCE_ERROR, 1e-12 / fmin(below, above)) : CHANCE_ERROR;
    /* A tiny shape makes log_f.h's y large, and a far tail magnifies its rounding. */
    const bool tiny = (x[0] > 0 && x[0] < 1e-20) || (x[1] > 0 && x[1] < 1e-20);
    const double loose = tiny ? 5 * CHANCE_ERROR : CHANCE_ERROR;
    struct beta_tails at = beta_tails_of(cases->name, x, value);
    double miss = overshoot(at, below, above);

    if (miss > error && got > -INFINITY)
        miss = fmax(
            overshoot(beta_tails_of(cases->name, x, value - (whole ? 1 : slack)), below, above), 0);
    else if (miss < -error && got == INFINITY)
        miss = 0;
    else if (miss < -error && !whole)
        miss = fmin(overshoot(beta_tails_of(cases->name, x, value + slack), below, above), 0);
    else if (got == -INFINITY)
        miss = fmin(miss, 0);
    EXPECT(fabs(miss) <= error && !isnan(got),
           "%s(%.17g, %.17g, %.17g, %.17g) at %.17g, %.17g: %.17g is off by %g", cases->name, x[0],
           x[1], x[2], x[3], below, above, got, miss);
    EXPECT((whole && isinf(got)) || (is_near(results->below[i], at.below, loose) &&
                                     is_near(results->above[i], at.above, loose)),
           "%s(%.17g, %.17g, %.17g, %.17g) at %.17g: the tails are %.17g, %.17g, not %.17g, %.17g",
           cases->name, x[0], x[1], x[2], x[3], value, results->below[i], results->above[i],
           at.below, at.above);
}

static void quantiles_and_tails_are_within_the_stated_error(void **state)
{
    struct cases cases;
    struct results results;

    (void)state;
    for (size_t s = 0; s < LENGTH_OF(subjects); s++) {
        dice luck = {s};

        for (size_t n = 0; n < check_scaled(CASES) && grid_wants(subjects[s].name); n++) {
            if (n % CASES == 0) {
                pick_cases(subjects + s, &luck, &cases);
                work_out(dispatch_kernels(VARIATE_ISA_AUTO), &cases, 0, &results);
            }
            check_case(&cases, &results, n % CASES);
        }
    }
}

/* Each chance becomes a tail of `steps`, moved by `side` times the error that is allowed. */
static void move_to_steps(struct cases *cases, const struct results *steps, double side)
{
    for (size_t i = 0; i < CASES; i++) {
        double rare = fmin(steps->below[i], steps->above[i]);
        double shift = side * fmin(CHANCE_ERROR * rare, 1e-12);

        if (rare > 1e-300 && isfinite(steps->value[i])) {
            cases->below[i] = steps->below[i] + shift;
            cases->above[i] = steps->above[i] - shift;
        }
    }
}

static void a_count_changes_at_its_steps(void **state)
{
    const struct subject counts = {"negative-binomial", pick_counts};
    struct cases cases;
    struct results steps, results;
    dice luck = {1};

    (void)state;
    for (size_t n = 0; n < check_scaled(2); n++) {
        pick_cases(&counts, &luck, &cases);
        work_out(dispatch_kernels(VARIATE_ISA_AUTO), &cases, 0, &steps);
        move_to_steps(&cases, &steps, n % 2 ? 2 : -2);
        work_out(dispatch_kernels(VARIATE_ISA_AUTO), &cases, 0, &results);
        for (size_t i = 0; i < CASES; i++)
            check_case(&cases, &results, i);
    }
}

/* From LEAST_CHANCE in one tail to the same in the other. */
static void climb(struct cases *cases)
{
    for (size_t i = 0; i < CASES / 2; i++) {
        double rare =
            fmax(0.5 * exp(-720 * pow(1 - (double)i / (CASES / 2.0 - 1), 4)), LEAST_CHANCE);

        cases->below[i] = cases->above[CASES - 1 - i] = rare;
        cases->above[i] = cases->below[CASES - 1 - i] = 1 - rare;
    }
    for (size_t p = 0; p < PARAMETERS; p++)
        for (size_t i = 1; i < ROOM; i++)
            cases->x[p][i] = cases->x[p][0];
}

static void quantiles_rise_from_one_end_to_the_other(void **state)
{
    struct cases cases;
    struct results results;
    dice luck = {2};

    (void)state;
    for (size_t n = 0; n < check_scaled(100 * LENGTH_OF(subjects)); n++) {
        size_t falls = 0;

        pick_cases(subjects + n % LENGTH_OF(subjects), &luck, &cases);
        climb(&cases);
        work_out(dispatch_kernels(VARIATE_ISA_AUTO), &cases, 0, &results);
        for (size_t i = 1; i < CASES; i++)
            falls += !(results.value[i] >= results.value[i - 1]);
        EXPECT(!falls, "%s(%.17g, %.17g, %.17g, %.17g) falls %zu times", cases.name, cases.x[0][0],
               cases.x[1][0], cases.x[2][0], cases.x[3][0], falls);
    }
}

static bool same_bits(const double *a, const double *b, size_t first)
{
    return memcmp((const uint64_t *)(a + first), (const uint64_t *)(b + first),
                  (CASES - first) * sizeof *a) == 0;
}

static void bits_depend_on_neither_the_instruction_set_nor_the_neighbours(void **state)
{
    const variate_isa isas[] = {VARIATE_ISA_PORTABLE, VARIATE_ISA_AVX2, VARIATE_ISA_AVX512};
    struct cases cases;
    struct results usual, moved;
    dice luck = {1};

    (void)state;
    for (size_t n = 0; n < check_scaled(8 * LENGTH_OF(subjects)); n++) {
        pick_cases(subjects + n % LENGTH_OF(subjects), &luck, &cases);
        work_out(dispatch_kernels(VARIATE_ISA_PORTABLE), &cases, 0, &usual);
        for (size_t i = 0; i < LENGTH_OF(isas) && dispatch_kernels(isas[i]); i++) {
            work_out(dispatch_kernels(isas[i]), &cases, 1, &moved);
            EXPECT(same_bits(usual.value, moved.value, 1) &&
                       same_bits(usual.below, moved.below, 1) &&
                       same_bits(usual.above, moved.above, 1),
                   "%s differs on %s", cases.name, variate_isa_name(isas[i]));
        }
    }
}

/* Other uniforms, or the other direction, would move most values by a good part of their spread. */
static void compare_with_the_table(recipe *request)
{
    enum { VALUES = 2000 };
    recipe *direct = recipe_new("%s&method=direct", request->text);
    recipe *table = recipe_new("%s&method=inverse", request->text);
    double *x = recipe_draw(direct, VALUES), *y = recipe_draw(table, VALUES), worst = 0;

    for (size_t i = 0; i < VALUES; i++)
        worst = fmax(worst, fabs(x[i] - y[i]) / (1 + fabs(x[i])));
    EXPECT(worst < 1e-5, "%s: the two methods differ by %g", request->text, worst);
    free(x);
    free(y);
    recipe_free(direct);
    recipe_free(table);
}

static void direct_agrees_with_inverse(void **state)
{
    static const char *const requests[] = {
        "gamma?shape=[0.3,2,70]&scale=[1,2,3]",
        "beta?a=[0.3,2,70]&b=4",
        "student-t?df=[1,7,inf]",
        "chi-squared?df=[0.3,2,70]",
        "inverse-gamma?shape=[0.8,2,70]&scale=5",
        "pert?low=[0,1,2]&mode=[1,3,2]&high=[4,9,3]",
        "f?df1=[1,9,inf]&df2=[inf,3,8]",
        "truncated-gaussian?mu=[0,-9,9]&low=-1&high=2",
    };
    char text[RECIPE_TEXT];

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(requests); i++) {
        text[0] = '\0';
        check_append(text, sizeof text, "%s&seed=1", requests[i]);
        grid_expand(text, compare_with_the_table);
    }
}

static void what_has_no_quantile_is_refused(void **state)
{
    (void)state;
    refusal_expect("gamma?method=direct&shape=[1,1e-61]", "shape", "shape[1]=1e-61");
    refusal_expect("beta?method=direct&a=1&b=1e-61", "b", "at least 1e-60");
    refusal_expect("chi-squared?method=direct&df=0&noncentrality=0", "df", "at least 1e-60");
    refusal_expect("chi-squared?method=inverse&df=2&noncentrality=1", "noncentrality", "central");
    refusal_expect("f?method=direct&df1=2&df2=3&noncentrality=[0,1]", "noncentrality", "[1]=1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(quantiles_and_tails_are_within_the_stated_error),
        CHECKED_TEST(a_count_changes_at_its_steps),
        CHECKED_TEST(quantiles_rise_from_one_end_to_the_other),
        CHECKED_TEST(bits_depend_on_neither_the_instruction_set_nor_the_neighbours),
        CHECKED_TEST(direct_agrees_with_inverse),
        CHECKED_TEST(what_has_no_quantile_is_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
