/* The tails and quantiles of closed forms and counts, from the middle to a chance of 1e-300. */
#include <stdlib.h>
#include <string.h>

#include "generator/generator.h"
#include "support/rig.h"
#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/exact_tails.h"
#include "support/stats/grid.h"
#include "support/stats/wild.h"

enum { POINTS = 48, ROOM = POINTS + BLOCK_SLACK };

/* Of the tail itself. */
#define TAIL_ERROR 2e-11

static const char *const cases[] = {
    "gaussian?mu=0|-1e200&sigma=1e190",
    "lognormal?mu=0|-7&sigma=1e-3|1|15",
    "lognormal?value-mean=1e-100|80&value-sd=1e-104|1e-9|20|1e100",
    "exponential?lambda=1e-200|3",
    "exponential?scale=1e200",
    "uniform?low=-1e308|-1e-30&high=0|1e308",
    "log-uniform?low=1e-320|1&high=1.000001|1e308",
    "triangular?low=-1e308|-1|0&mode=0&high=1e-30|3|1e308",
    "triangular?low=-2&mode=-2|-1|0&high=0",
    "cauchy?loc=0|3&scale=1e-5|1",
    "laplace?loc=0|3&scale=1e-5|1e200",
    "logistic?loc=0|3&scale=1e-5|1e200",
    "gumbel?loc=0|3&scale=1e-5|1e200",
    "gev?xi=-3|-0.2|-1e-20|0|1e-9|0.5|10&scale=2",
    "generalized-pareto?xi=-3|-0.2|0|1e-9|0.5|10&scale=2",
    "weibull?shape=0.01|0.7|5|1e6&scale=1e-100|80",
    "rayleigh?scale=1e-100|1e300",
    "lomax?shape=0.06|3|1e12&scale=1e-100|2",
    "pareto?shape=0.06|3|1e12&scale=1e-100|2",
    "power?a=1e-3|0.5|3|1e12",
    "inverse-cdf?x=0,1,1,4|-1e308,1e308,1.5e308,1.7e308&cdf=0,0.2,0.7,1|1e-200,1e-30,1e-30,1",
    "inverse-cdf?x=-3,-2,-1,0&cdf=0,0.2,0.7,1|1e-200,1e-30,1e-30,1&interpolation=linear|step",
    "bernoulli?p=0|1e-200|0.3|0.999999|1",
    "integers?low=-9e15&high=-8999999999999999|-8999999999999994|-8999000000000000",
    "categorical?weights=5|0,1e-200,0,1,3,0,1e-30,1e-250,0|1e308,1e308,1e300|1e-320,3e-320",
    "geometric?p=1e-14|1e-4|0.3|0.999999999|1",
    "poisson?lambda=0|1e-200|1e-8|0.3|9.99|10|61.5|1023|1025|3e5|2e7|1e12|1e15",
    "binomial?trials=0|1|21|1000|4200|1e6&p=0|1e-100|0.004|0.3|0.5|0.97|1",
    "binomial?trials=1099511627776&p=3e-12|0.25|0.5|0.96875",
    "hypergeometric?good=0|1|30|70&bad=1|70&draws=0|1",
    "hypergeometric?good=41|900|2e4&bad=42|2e4&draws=20|40|80",
    "hypergeometric?good=9000|1e6&bad=9001|3e6&draws=9000|17000",
    "hypergeometric?good=3|500|8e15&bad=1e12&draws=50|1e5",
    "hypergeometric?good=33554432&bad=33554432|100663296&draws=16777216",
};

/* What a law gives at some chances, and then at the values that it gave. */
struct trial {
    double chances[2][ROOM], values[ROOM], tails[2][ROOM];
};

/* A third are fair, a third are small, and a third are far beyond any uniform. */
static void choose_chances(struct trial *trial, uint64_t seed)
{
    dice chance = {seed};

    for (size_t i = 0; i < ROOM; i++) {
        double nearer = i % 3 ? pow(10, -dice_between(&chance, 1, i % 3 == 1 ? 18 : 300))
                              : dice_between(&chance, 0.01, 0.5);
        trial->chances[i % 2][i] = i < 2 ? 0.5 : i < 4 ? 1e-300 : nearer;
        trial->chances[1 - i % 2][i] = 1 - trial->chances[i % 2][i];
    }
}

/* Under a bound that holds everything, since a law may plan for bounds. NULL if it is refused. */
static variate_generator *open_bounded(const recipe *request, variate_isa isa)
{
    variate_spec spec = request->spec;
    variate_generator *generator;

    spec.method = "direct";
    spec.isa = isa;
    variate_options options = {sizeof options, .at_least = &(variate_argument){.real = -DBL_MAX}};
    return variate_open_with(&spec, &options, &generator, NULL) ? NULL : generator;
}

static void ask_tails(variate_generator *generator, const double *values, double tails[2][ROOM])
{
    struct block block = {.cancel = &generator->cancel, .operands = &generator->operands};

    generator->law->tails(generator->plan.state, &block, POINTS, values, tails[BELOW],
                          tails[ABOVE]);
}

/* Returns false if a standard value is NaN, which the plan's limits would hide. */
static bool run(variate_generator *generator, struct trial *trial)
{
    struct block block = {.cancel = &generator->cancel, .operands = &generator->operands};
    const struct bounded *bounded = &generator_bounds(generator)->bounded;
    double standard[ROOM];
    bool numbers = true;

    generator->law->quantile(generator->plan.state, &block, POINTS, trial->chances[BELOW],
                             trial->chances[ABOVE], standard);
    for (size_t i = 0; i < POINTS; i++)
        numbers &= !isnan(standard[i]);
    generator->finish(&bounded->law, VARIATE_F64, standard, 0, POINTS, trial->values);
    for (size_t i = 0; i < POINTS; i++)
        trial->values[i] = fmin(fmax(trial->values[i], -bounded->largest), bounded->largest);
    ask_tails(generator, trial->values, trial->tails);
    return numbers;
}

/* What rounding may move a real by. One that is an exponential has its exponent's rounding too. */
static double slack_of(const recipe *request, double x)
{
    double location = fabs(recipe_number(request, "loc", recipe_number(request, "mu", 0)));

    if (request->distribution->dtype == VARIATE_I64)
        return 0;
    if (strcmp(request->distribution->name, "lognormal") == 0)
        return 4 * DBL_EPSILON * (1 + location) * x + DBL_TRUE_MIN;
    return 4 * DBL_EPSILON * fmax(fabs(x), location) + DBL_TRUE_MIN;
}

/* Whether a tail's chance lies between the true ones at two values. */
static bool is_between(const recipe *request, double from, double to, int side, double chance)
{
    double first[2], last[2];

    exact_tails(request, from, first);
    exact_tails(request, to, last);
    return chance >= fmin(first[side], last[side]) * (1 - TAIL_ERROR) - DBL_MIN &&
           chance <= fmax(first[side], last[side]) * (1 + TAIL_ERROR) + DBL_MIN;
}

static void expect_quantile(const recipe *request, double x, int side, double chance)
{
    bool whole = request->distribution->dtype == VARIATE_I64;
    double slack = slack_of(request, x), to = whole && x == WHOLE_LIMIT ? INFINITY : x + slack;

    EXPECT(is_between(request, x - slack - whole, to, side, chance),
           "%s: %.17g is not the value with %.17g %s it", request->text, x, chance,
           side == BELOW ? "below" : "above");
}

static void check_against_reference(recipe *request)
{
    variate_generator *generator = open_bounded(request, VARIATE_ISA_AUTO);
    struct trial trial = {0};

    REQUIRE(generator, "%s was refused", request->text);
    choose_chances(&trial, request->spec.seed.low);
    run(generator, &trial);
    for (size_t i = 0; i < POINTS; i++) {
        double x = trial.values[i], slack = slack_of(request, x);

        expect_quantile(request, x, (int)(i % 2), trial.chances[i % 2][i]);
        for (int side = BELOW; side <= ABOVE && fabs(x) != WHOLE_LIMIT; side++)
            EXPECT(is_between(request, x - slack, x + slack, side, trial.tails[side][i]),
                   "%s: tail %d at %.17g is not %.17g", request->text, side, x,
                   trial.tails[side][i]);
    }
    variate_close(generator);
}

static void each_case(grid_visitor *visit)
{
    for (size_t i = 0; i < LENGTH_OF(cases); i++)
        grid_expand(cases[i], visit);
}

static void tails_and_quantiles_match_their_references(void **state)
{
    (void)state;
    each_case(check_against_reference);
}

/* The chances are put just on each side of the steps that it has found. */
static void check_steps(recipe *request)
{
    if (request->distribution->dtype != VARIATE_I64)
        return;
    variate_generator *generator = open_bounded(request, VARIATE_ISA_AUTO);
    struct trial trial = {0};

    choose_chances(&trial, request->spec.seed.low + 1);
    run(generator, &trial);
    for (size_t i = 0; i < POINTS; i++) {
        double tails[2];

        exact_tails(request, trial.values[i] - (double)(i % 2), tails);
        double nearer = tails[i % 2] * (1 + (i / 2 % 2 ? 2 : -2) * TAIL_ERROR);
        if (nearer < 0.5) {
            trial.chances[i % 2][i] = nearer;
            trial.chances[1 - i % 2][i] = 1 - nearer;
        }
    }
    run(generator, &trial);
    for (size_t i = 0; i < POINTS; i++)
        expect_quantile(request, trial.values[i], (int)(i % 2), trial.chances[i % 2][i]);
    variate_close(generator);
}

static void a_count_changes_just_where_its_tail_says(void **state)
{
    (void)state;
    each_case(check_steps);
    grid_expand("hypergeometric?good=20|23|45|400&bad=23|45|400|1e5&draws=20|22|40", check_steps);
    grid_expand("hypergeometric?good=100|1000&bad=1e4|1e5&draws=1100|3000", check_steps);
}

/*
 * The sampler has code of its own. A count is held to 1e-12 of a step elsewhere, and a sampler that
 * measures from one end of a range cannot resolve the other.
 */
static void check_sampler(recipe *request)
{
    const char *name = request->distribution->name;
    dice chance = {request->spec.seed.low};

    if (request->distribution->dtype == VARIATE_I64 || strstr(name, "uniform") ||
        strcmp(name, "triangular") == 0 || strcmp(name, "inverse-cdf") == 0)
        return;
    request->spec.method = "inverse";
    variate_generator *generator = recipe_open(request);

    for (int i = 0; i < 16; i++) {
        uint64_t steps = i < 2 ? 0 : dice_bits(&chance) >> (13 + dice_below(&chance, 50));
        uint64_t draw = i % 2 ? ~(steps << 12) : steps << 12;
        double x;

        rig_draws(generator, draw, draw, 1);
        variate_seek(generator, 0, 1, NULL);
        recipe_read(generator, &x, 1);
        expect_quantile(request, x, i % 2, ldexp((double)steps + 0.5, -52));
    }
    variate_close(generator);
}

static void samplers_keep_their_tails_to_the_last_uniform(void **state)
{
    (void)state;
    each_case(check_sampler);
}

/* R adds too many masses here. At the mean, Edgeworth's series is right to some 1e-20. */
static void the_mean_of_a_huge_urn_is_not_rounded(void **state)
{
    const double good = 3e15, bad = 6e15, draws = 3e15 + 1, third = 1.0 / 3;
    const double values[ROOM] = {1e15}; /* A third below the mean. */
    double variance = draws * third * (1 - third) * (1 - third), tails[2][ROOM];
    double below = 0.5 + (0.5 - third + third * third / 6) / sqrt(2 * M_PI * variance);
    recipe *request = recipe_new("hypergeometric?good=%.0f&bad=%.0f&draws=%.0f", good, bad, draws);
    variate_generator *generator = open_bounded(request, VARIATE_ISA_AUTO);

    (void)state;
    ask_tails(generator, values, tails);
    assert_true(fabs(tails[BELOW][0] - below) < 1e-12);
    variate_close(generator);
    recipe_free(request);
}

static bool are_chances(double tails[2][ROOM])
{
    bool valid = true;

    for (size_t i = 0; i < POINTS; i++)
        valid &= tails[BELOW][i] >= 0 && tails[ABOVE][i] >= 0 &&
                 fabs(tails[BELOW][i] + tails[ABOVE][i] - 1) < TAIL_ERROR;
    return valid;
}

static void check_wild(const recipe *request)
{
    const double ends[ROOM] = {-DBL_MAX, DBL_MAX, -1, 1, -0x1p53, 0x1p53};
    struct trial first = {0};
    double tails[2][ROOM];

    for (variate_isa isa = VARIATE_ISA_PORTABLE; variate_isa_supported(isa); isa++) {
        variate_generator *generator = open_bounded(request, isa);
        struct trial trial = {0};
        size_t differ = 0;

        if (!generator)
            return;
        choose_chances(&trial, 1);
        EXPECT(run(generator, &trial), "%s has a quantile that is NaN", request->text);
        ask_tails(generator, ends, tails);
        EXPECT(are_chances(trial.tails) && are_chances(tails), "%s has tails that are no chances",
               request->text);
        if (isa == VARIATE_ISA_PORTABLE)
            first = trial;
        for (size_t i = 0; i < POINTS; i++)
            differ += trial.values[i] != first.values[i] ||
                      trial.tails[BELOW][i] != first.tails[BELOW][i] ||
                      trial.tails[ABOVE][i] != first.tails[ABOVE][i];
        EXPECT(!differ, "%s differs on %s", request->text, variate_isa_name(isa));
        variate_close(generator);
    }
}

static void check_wild_like(recipe *example)
{
    static const variate_distribution *last;
    dice chance = {example->spec.seed.low};

    for (size_t i = 0; i < check_scaled(100) && example->distribution != last; i++) {
        recipe *request = wild_recipe(example->distribution, &chance);

        check_wild(request);
        recipe_free(request);
    }
    last = example->distribution;
}

static void wild_parameters_give_chances_and_the_same_bits_everywhere(void **state)
{
    (void)state;
    each_case(check_wild_like);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(tails_and_quantiles_match_their_references),
        CHECKED_TEST(a_count_changes_just_where_its_tail_says),
        CHECKED_TEST(samplers_keep_their_tails_to_the_last_uniform),
        CHECKED_TEST(the_mean_of_a_huge_urn_is_not_rounded),
        CHECKED_TEST(wild_parameters_give_chances_and_the_same_bits_everywhere),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
