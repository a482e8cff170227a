/*
 * One density, written in many ways, at places and scales where doubles overflow, underflow or
 * cancel. Every route must find the same law, or else say that something is amiss.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/recipe.h"
#include "support/stats/rmath.h"

enum family { GAMMA, BETA, GAUSSIAN, FAR_TAIL };

/* Z is (x - place) / scale, and A and B are shapes. Beyond A, a far tail is exponential to 1e-8. */
static const struct spelling {
    enum family family;
    const char *text;
} spellings[] = {
    {GAMMA, "logpdf=A*log(Z)-Z"},
    {GAMMA, "logpdf=log(Z^A)-Z"},
    {GAMMA, "logpdf=log(Z^A*exp(-Z)/gamma(A+1))"},
    {GAMMA, "pdf=Z^A*exp(-Z)"},
    {GAMMA, "pdf=if(Z>0,Z^A/exp(Z),0)"},
    {GAMMA, "pdf=(Z^(A/2)*exp(-Z/2))^2*(Z>0)"},
    {GAMMA, "pdf=(0<Z<=A)*Z^A*exp(-Z)+(Z>A)*exp(A*log(Z)-Z)"},
    {BETA, "logpdf=log(Z^A*(1-Z)^B)"},
    {BETA, "pdf=Z^A*(1-Z)^B*(0<Z<1)"},
    {BETA, "pdf=max(0,Z)^A*max(0,1-Z)^B"},
    {BETA, "pdf=gamma(A+B+2)/gamma(A+1)/gamma(B+1)*Z^A/(1-Z)^-B"},
    {GAUSSIAN, "pdf=exp(A*Z)*exp(-Z^2/2)"},
    {GAUSSIAN, "pdf=exp(Z)^A/sqrt(exp(Z^2))"},
    {GAUSSIAN, "pdf=1e-160*exp(-(Z-A)^2/2)*1e-162"},
    {GAUSSIAN, "pdf=(Z<A)*exp(-sqrt(A-Z)^4/2)+(Z>=A)*exp(-exp(2*log(Z-A))/2)"},
    {GAUSSIAN, "logpdf=log(exp(-(Z-A)^2/2-740))"},
    {GAUSSIAN, "logpdf=-((Z+1e8)^2-2*(Z+1e8)*(A+1e8)+(A+1e8)^2)/2"},
    {FAR_TAIL, "pdf=(Z>A)*(1-1/(1+exp(-Z)))"},
    {FAR_TAIL, "pdf=(Z>A)*(1-tanh(Z/2))"},
    {FAR_TAIL, "pdf=(Z>A)*log(1+exp(-Z))"},
    {FAR_TAIL, "logpdf=log(Z>A)-log(1+exp(30*Z))/30"},
    {FAR_TAIL, "logpdf=if(Z>A,log(exp(exp(-Z))-1),log(0))"},
};

struct trial {
    enum family family;
    double a, b, place, scale;
    double mean, deviation; /* Of x. */
    char formula[1024];
};

static double level_at(const struct trial *self, double x)
{
    double z = (x - self->place) / self->scale, a = self->a;

    return self->family == GAMMA      ? dgamma(z, a + 1, 1, true)
           : self->family == BETA     ? dbeta(z, a + 1, self->b + 1, true)
           : self->family == GAUSSIAN ? dnorm(z, a, 1, true)
                                      : dexp(z - a, 1, true);
}

static double chance_at(const struct trial *self, double x)
{
    double z = (x - self->place) / self->scale, a = self->a;

    return self->family == GAMMA      ? pgamma(z, a + 1, 1, true, false)
           : self->family == BETA     ? pbeta(z, a + 1, self->b + 1, true, false)
           : self->family == GAUSSIAN ? pnorm(z, a, 1, true, false)
                                      : pexp(z - a, 1, true, false);
}

static struct trial trial_of(const struct spelling *spelling, dice *chance)
{
    enum family family = spelling->family;
    double a = family == FAR_TAIL ? dice_between(chance, 20, 40) : exp(dice_between(chance, 4, 8));
    double b = exp(dice_between(chance, 4, 8)), share = (a + 1) / (a + b + 2);
    double scale = dice_one_in(chance, 3) ? 1 : pow(10, dice_between(chance, -100, 100));
    double place = dice_one_in(chance, 3) ? 0 : scale * dice_between(chance, -100, 100);
    double means[] = {a + 1, share, a, a + 1};
    double variances[] = {a + 1, share * (1 - share) / (a + b + 3), 1, 1};
    struct trial made = {
        family, a, b, place, scale, place + scale * means[family], scale * sqrt(variances[family]),
        ""};

    for (const char *c = spelling->text; *c; c++) {
        if (*c == 'Z')
            check_append(made.formula, sizeof made.formula, "((x-(%.17g))/%.17g)", place, scale);
        else if (*c == 'A' || *c == 'B')
            check_append(made.formula, sizeof made.formula, "%.17g", *c == 'A' ? a : b);
        else
            check_append(made.formula, sizeof made.formula, "%c", *c);
    }
    return made;
}

/* Sobol points lie one in each stratum, so the verdict owes nothing to chance. */
static bool custom_is_right(const struct trial *self, const double *x, size_t count)
{
    bool *met = check_calloc(count, sizeof *met);
    size_t strata = 0;

    for (size_t i = 0; i < count; i++) {
        size_t stratum = (size_t)fmin(chance_at(self, x[i]) * (double)count, (double)count - 1);
        strata += !met[stratum];
        met[stratum] = true;
    }
    free(met);
    return strata + 1 >= count; /* A point may lie at the very edge of its stratum. */
}

/* Where there is mass, the formula's level is the law's, but for a constant. Elsewhere it is low.
 */
static bool importance_is_right(const struct trial *self, const double *rows, size_t count)
{
    double slight = level_at(self, self->mean) - 15, lowest = INFINITY, highest = -INFINITY;
    double highest_outside = -INFINITY;

    for (const double *row = rows; row < rows + count; row += 2) {
        double found = row[1] + dt((row[0] - self->mean) / self->deviation, 5, true);
        double level = level_at(self, row[0]);
        if (level > slight) {
            lowest = fmin(lowest, found - level);
            highest = fmax(highest, found - level);
        } else {
            highest_outside = fmax(highest_outside, found);
        }
    }
    return highest - lowest < 1e-5 && highest_outside - lowest < slight + 1;
}

/*
 * F(x) is uniform, and so is |2 F(x) - 1|. The draws are worth over 750 independent ones, so the
 * margin is seven standard errors.
 */
static bool chains_are_right(const struct trial *self, const double *x, size_t count)
{
    double mean = 0, spread = 0;

    for (size_t i = 0; i < count; i++) {
        double u = chance_at(self, x[i]);
        mean += u / (double)count;
        spread += fabs(2 * u - 1) / (double)count;
    }
    return fabs(mean - 0.5) < 0.075 && fabs(spread - 0.5) < 0.075;
}

typedef bool judge_fn(const struct trial *self, const double *values, size_t count);

/* Returns whether the law was right. If it was not, there must be a refusal or a note. */
static bool try_route(const struct trial *self, recipe *request, size_t rows, judge_fn *judge)
{
    variate_generator *generator;
    variate_error error;
    bool right = false;

    if (variate_open_with(&request->spec, &request->options, &generator, &error) != VARIATE_OK) {
        print_message("%s: %s\n", request->text, error.message);
        recipe_free(request);
        return false;
    }
    size_t count = rows * variate_width(generator);
    double *values = check_calloc(count, sizeof *values);
    variate_seek(generator, 0, rows, NULL);
    assert_int_equal(variate_review(generator, NULL), VARIATE_OK);
    recipe_read(generator, values, count);
    right = judge(self, values, count);

    const char *note = variate_note_at(generator, 0);
    EXPECT(right || (note && !strstr(note, "R-hat")), "%s is silently wrong", request->text);
    free(values);
    variate_close(generator);
    recipe_free(request);
    return right;
}

static void every_spelling_gives_the_same_law_on_every_route(void **state)
{
    size_t trials = check_scaled(2 * LENGTH_OF(spellings)), right = 0;
    dice chance = {22};

    (void)state;
    for (size_t i = 0; i < trials; i++) {
        struct trial it = trial_of(&spellings[i % LENGTH_OF(spellings)], &chance);
        bool walks = i / LENGTH_OF(spellings) % 2 == 0;
        char bounds[96] = "";

        if (it.family == GAMMA || it.family == BETA)
            check_append(bounds, sizeof bounds, "&low=%.17g", it.place);
        if (it.family == BETA)
            check_append(bounds, sizeof bounds, "&high=%.17g", it.place + 0.999 * it.scale);
        if (it.family == FAR_TAIL)
            check_append(bounds, sizeof bounds, "&low=%.17g&high=%.17g", it.place,
                         it.mean + 20 * it.scale);
        right += try_route(&it, recipe_new("custom?%s%s&sampling=sobol", it.formula, bounds), 1024,
                           custom_is_right);
        right += try_route(
            &it,
            recipe_new("importance?%s&mu=%.17g&sigma=%.17g", it.formula, it.mean, it.deviation),
            2000, importance_is_right);
        right += try_route(
            &it,
            recipe_new("metropolis?%s&burn=300&start=%.17g&sigma=%.17g&%s=%.17g&method=%s",
                       it.formula, it.mean, it.deviation, walks ? "thin" : "mu",
                       walks ? 1 : it.mean, walks ? "random-walk" : "independence"),
            8, chains_are_right);
    }
    EXPECT(right >= 3 * trials * 19 / 20, "only %zu of %zu were right", right, 3 * trials);
}

/* Of 32 chains, or of as many weighted points as they have draws. */
static void expect_mean(const char *text, double want, double margin)
{
    enum { CHAINS = 32, POINTS = 1000 * CHAINS };
    bool weighted = text[0] == 'i';
    recipe *request = recipe_new("%s", text);
    double *x = recipe_draw(request, weighted ? POINTS : CHAINS);
    double top = -INFINITY, sum = 0, total = 0;

    for (size_t i = 0; i < POINTS && weighted; i++)
        top = fmax(top, x[2 * i + 1]);
    for (size_t i = 0; i < POINTS; i++) {
        double weight = weighted ? exp(x[2 * i + 1] - top) : 1;
        sum += weight * x[weighted ? 2 * i : i];
        total += weight;
    }
    EXPECT(fabs(sum / total - want) < margin, "%s has the mean %g, not %g", text, sum / total,
           want);
    free(x);
    recipe_free(request);
}

#define PIECES "pdf=(x>0)*sqrt(x)*exp(-x)+(x<=0)*exp(x)"

/* Each margin is about seven standard errors, or more. */
static void posteriors_are_not_cut_where_doubles_fail(void **state)
{
    const double of_pieces = (tgamma(2.5) - 1) / (tgamma(1.5) + 1);

    (void)state;
    expect_mean("metropolis?logpdf=sum(y2*log(1/(1+exp(-x*y1)))+(1-y2)*log(1-1/(1+exp(-x*y1))))"
                "&data=-2,0;-1,0;-0.5,1;-0.2,0;0.3,0;0.5,1;1,1;2,1;3,1;40,1",
                2.94, 0.24); /* By quadrature. */
    expect_mean("metropolis?" PIECES, of_pieces, 0.2);
    expect_mean("importance?" PIECES, of_pieces, 0.2);
    expect_mean("metropolis?pdf=x^150*exp(-x)&start=100", 151, 1.5);
    expect_mean("metropolis?logpdf=x*log(170)-log(gamma(x+1))&start=100", 170, 1.6);
    expect_mean("importance?pdf=x^1400*(1-x)^600*(0<x<1)&mu=0.5&sigma=0.2", 1401.0 / 2002, 0.0013);
    expect_mean("metropolis?pdf=x^1400*(1-x)^600&start=0.5", 1401.0 / 2002, 0.0013);
    expect_mean("importance?pdf=(x>36.6)*(exp(exp(-x))-1)&mu=38.6", 37.6, 0.05);
    expect_mean("importance?pdf=x^140*exp(-x)&mu=140&sigma=15", 141, 1.5);
    expect_mean("metropolis?pdf=2*exp(-(x-99)^2)", 99, 0.09);
}

/* Zero times the logarithm of a negative number is not real, and so keeps x above 0. */
static void a_factor_that_is_not_real_still_bounds_a_posterior(void **state)
{
    (void)state;
    expect_mean("metropolis?logpdf=sum(y*log(x)+(1-y)*log(1-x))&start=0.1&data=0,0,0,0,0,0,0,0,0,0",
                1.0 / 12, 0.012);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(every_spelling_gives_the_same_law_on_every_route),
        CHECKED_TEST(posteriors_are_not_cut_where_doubles_fail),
        CHECKED_TEST(a_factor_that_is_not_real_still_bounds_a_posterior),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
