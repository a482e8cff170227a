/* /custom: the law is right, or it is refused with the cause. */
#include <math.h>
#include <mpfr.h>
#include <stdlib.h>
#include <string.h>

#include "support/rig.h"
#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/law_custom.h"
#include "support/stats/refusal.h"
#include "support/stats/tally.h"

enum { BITS = 128, PARTS = 4 };

#define BOUND 1e-10

/* One of MPFR's functions at a double. */
static double exact(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), double x)
{
    MPFR_DECL_INIT(y, BITS);

    mpfr_set_d(y, x, MPFR_RNDN);
    function(y, y, MPFR_RNDN);
    return mpfr_get_d(y, MPFR_RNDN);
}

static int upper_gamma_of_a_quarter(mpfr_ptr y, mpfr_srcptr x, mpfr_rnd_t rounding)
{
    MPFR_DECL_INIT(shape, BITS);

    mpfr_set_d(shape, 0.25, rounding);
    return mpfr_gamma_inc(y, shape, x, rounding);
}

static double quartic(double x)
{
    double tail = exact(upper_gamma_of_a_quarter, pow(x, 4)) / exact(mpfr_gamma, 0.25) / 2;
    return x < 0 ? tail : 1 - tail;
}

static double gaussian(double x, double mu, double sigma)
{
    return exact(mpfr_erfc, fmax(fmin((mu - x) / sigma * M_SQRT1_2, 30), -30)) / 2;
}

static double exponential(double x)
{
    return -exact(mpfr_expm1, -2 * x);
}

static double far_mode(double x)
{
    return (gaussian(x, 0, 1) + gaussian(x, 50, 1)) / 2;
}

static double spike(double x)
{
    return (gaussian(x, 0, 1) + gaussian(x, 3, 1e-4)) / 2;
}

static double ripple(double x)
{
    return (gaussian(x, 0, 1) + 1e-8 * gaussian(x, 0.7, 1e-7)) / (1 + 1e-8);
}

static double within_a_double(double x)
{
    return (gaussian(x, 0, 1) + (x >= 1e30)) / 2;
}

static double narrow(double x)
{
    return gaussian(x, 1000, 0.01);
}

static double arcsine(double x)
{
    double tail = exact(mpfr_asin, sqrt(fmax(fmin(x, 1 - x), 0))) * M_2_PI;
    return x < 0.5 ? tail : 1 - tail;
}

static double uniform(double x)
{
    return x - 2;
}

static double logistic(double x)
{
    return (1 + exact(mpfr_tanh, x / 2)) / 2;
}

static double past_overflow(double x)
{
    return (logistic(x) + sqrt(M_PI) * gaussian(x, 1000, M_SQRT1_2)) / (1 + sqrt(M_PI));
}

static double cauchy(double x)
{
    return 0.5 + exact(mpfr_atan, x) / M_PI;
}

static double gap(double x)
{
    return fabs(x) < 1 ? 0.5 : (x < 0 ? x + 2 : x) / 2;
}

static double atom_on_bound(double x)
{
    return x < 0 ? 0 : 0.3 + 0.7 * exponential(x);
}

static const struct {
    const char *query;
    double (*cdf)(double x);
} rows[] = {
    {"pdf=exp(-x^4)", quartic},
    {"cdf=1-exp(-2*x)&low=0", exponential},
    {"pdf=exp(-x^2/2)+exp(-(x-50)^2/2)", far_mode},
    {"pdf=exp(-x^2/2)+1e4*exp(-((x-3)/1e-4)^2/2)", spike},
    {"pdf=exp(-x^2/2)+0.1*exp(-((x-0.7)/1e-7)^2/2)", ripple},
    {"pdf=exp(-x^2/2)/sqrt(2*pi)+(x>1e30)*exp(-1e30*(x-1e30))*1e15/sqrt(pi*(x-1e30))",
     within_a_double},
    {"logpdf=-((x-1000)/0.01)^2/2-5000", narrow},
    {"pdf=1/sqrt(x*(1-x))&low=0&high=1", arcsine},
    {"pdf=1&low=2&high=3", uniform},
    {"pdf=exp(x)/(1+exp(x))^2", logistic},
    {"pdf=exp(x)/(1+exp(x))^2+exp(-(x-1000)^2)", past_overflow},
    {"pdf=1/(1+x^2)", cauchy},
    {"pdf=(abs(x)>1)*(abs(x)<2)", gap},
    {"cdf=(x>=0)*(1-0.7*exp(-2*x))&low=0", atom_on_bound},
};

static double value_at(variate_generator *generator, uint64_t draw)
{
    double value;

    rig_draws(generator, draw, draw, 1);
    variate_seek(generator, 0, 1, NULL);
    recipe_read(generator, &value, 1);
    return value;
}

/* The CDF passes U, give or take the bound, between the doubles on each side of the value. */
static void check_inverse(const recipe *request, variate_generator *generator, const law *reference,
                          int points)
{
    dice chance = {request->spec.seed.low};

    for (int i = 0; i < points; i++) {
        uint64_t draw = dice_bits(&chance) >> (i % 4 < 2 ? 0 : dice_below(&chance, 56));
        draw = i % 2 ? ~draw : draw;
        double u = ((double)(draw >> 12) + 0.5) * 0x1p-52, x = value_at(generator, draw);
        double below = law_cdf(reference, nextafter(x, -INFINITY));
        double above = law_cdf(reference, nextafter(x, INFINITY));

        if (!(below <= u + BOUND && above >= u - BOUND && law_allows(reference, x))) {
            check_note("%s gives %.17g at U = %.17g, where F is %.17g", request->text, x, u, above);
            return;
        }
    }
}

static void check_both_methods(const char *query, const law *reference, int points)
{
    recipe *inverse = recipe_new("custom?%s", query);
    recipe *rejection = recipe_new("custom?method=rejection&%s", query);
    variate_generator *generator = recipe_open(inverse);
    size_t count = check_scaled(1 << 15);
    double *values = check_calloc(count, sizeof *values);
    variate_error error;
    tally counts;

    check_inverse(inverse, generator, reference, points);
    variate_close(generator);
    if (variate_open(&rejection->spec, &generator, &error) == VARIATE_OK) {
        recipe_read(generator, values, count);
        tally_start(&counts, reference, count);
        tally_add(&counts, values, count);
        tally_check(&counts, rejection->text);
    } else {
        EXPECT((strstr(query, "(1-x)^-0.99") || strstr(query, "x-1e30")) &&
                   strstr(error.message, "pole"),
               "%s: %s", query, error.message);
    }
    variate_close(generator);
    free(values);
    recipe_free(inverse);
    recipe_free(rejection);
}

static double row_cdf(const law *self, double x)
{
    return fmin(fmax(rows[self->points].cdf(x), 0), 1);
}

static void hard_laws_are_within_the_bound_of_mpfr(void **state)
{
    (void)state;
    for (size_t i = 0; i < LENGTH_OF(rows); i++) {
        double reach = rows[i].cdf == quartic ? 3 : INFINITY; /* MPFR is slow further out. */
        law reference = {.cdf = row_cdf, .points = i, .scale = 1, .low = -reach, .high = reach};
        check_both_methods(rows[i].query, &reference, 400);
    }
}

static void nothing_falls_in_a_gap(void **state)
{
    recipe *request = recipe_new("custom?pdf=(abs(x)>1)*(abs(x)<2)");
    variate_generator *generator = recipe_open(request);

    (void)state;
    for (uint64_t step = 0; step < 64; step++) {
        double x = value_at(generator, (UINT64_C(1) << 63) + ((step - 32) << 12));
        EXPECT(fabs(x) >= 1 && fabs(x) < 1.001, "%.17g is beside the gap", x);
    }
    variate_close(generator);
    recipe_free(request);
}

static void textbook_formulas_give_their_laws(void **state)
{
    (void)state;
    for (const struct custom_twin *known = law_custom_twins; known->custom; known++) {
        recipe *twin = recipe_new("%s", known->twin);
        law reference = law_of(twin);

        check_both_methods(known->custom, &reference, 400);
        recipe_free(twin);
    }
}

/* `xs` holds a weight, a place and a scale for each part. Odd parts are Laplace's, even Gauss's. */
static double mixture_cdf(const law *self, double x)
{
    double sum = 0, total = 0;

    for (size_t i = 0; i < self->points; i++) {
        const double *part = self->xs + 3 * i;
        double z = (x - part[1]) / part[2];
        sum += part[0] * (i % 2 == 0 ? erfc(-z * M_SQRT1_2) : z < 0 ? exp(z) : 2 - exp(-z)) / 2;
        total += part[0];
    }
    return sum / total;
}

static void every_part_of_a_mixture_keeps_its_mass(void **state)
{
    dice chance = {13};

    (void)state;
    for (size_t try = 0; try < check_scaled(25); try++) {
        double parts[3 * PARTS];
        char formula[1024] = "0";
        law mixture = {.cdf = mixture_cdf, .xs = parts, .low = -INFINITY, .high = INFINITY};

        mixture.points = 2 + dice_below(&chance, PARTS - 1);
        for (size_t i = 0; i < mixture.points; i++) {
            double *part = parts + 3 * i;
            part[0] = pow(10, dice_between(&chance, -3, 0));
            part[1] = pow(10, dice_between(&chance, -30, 30)) * (dice_one_in(&chance, 2) ? 1 : -1);
            part[2] = pow(10, dice_between(&chance, -30, 30));
            check_append(formula, sizeof formula,
                         i % 2 ? "+%.17g*exp(-abs((x-(%.17g))/%.17g))/2/%.17g"
                               : "+%.17g*exp(-((x-(%.17g))/%.17g)^2/2)/sqrt(2*pi)/%.17g",
                         part[0], part[1], part[2], part[2]);
        }
        recipe *request = recipe_new("custom?pdf=%s", formula);
        variate_generator *generator = recipe_open(request);

        check_inverse(request, generator, &mixture, 200);
        variate_close(generator);
        recipe_free(request);
    }
}

static const struct {
    const char *query, *parameter, *cause;
} refusals[] = {
    {"low=0", "pdf", "one of pdf, logpdf and cdf"},
    {"pdf=1&cdf=x", "cdf", "both given"},
    {"pdf=1&low=1&high=1", "high", "must be below"},
    {"pdf=1/(1+abs(x))", "pdf", "no finite integral"},
    {"pdf=exp(-x^2)+1e-300", "pdf", "no finite integral"},
    {"logpdf=x^2", "logpdf", "no finite integral"},
    {"pdf=1/abs(x-1)&low=0&high=3", "pdf", "pole at x=1"},
    {"pdf=x^-1.03&low=1", "pdf", "pass 1.8e308"},
    {"pdf=x^-1.25&low=1&dtype=f32", "pdf", "largest f32"},
    {"pdf=x*exp(-x)", "pdf", "negative near x=-1. Give low and high"},
    {"pdf=x*exp(-x)", "pdf", "low=0"},
    {"pdf=exp(-x^2)-2*exp(-((x-0.3)/1e-7)^2)", "pdf", "negative near x=0.3"},
    {"pdf=sqrt(x)*exp(-x)", "pdf", "logarithm of a negative number"},
    {"pdf=x==1", "pdf", "no mass"},
    {"pdf=1/0&low=0&high=1", "pdf", "is infinite"},
    {"pdf=abs(x-1/3)^-0.9&low=0&high=1", "pdf", "closely enough near x=0.333333"},
    {"pdf=gamma(sin(1e9*x)+2)&low=0&high=1", "pdf", "limit on work"},
    {"cdf=sin(x)&low=0&high=3", "cdf", "decreases"},
    {"cdf=x-1e-3*exp(-((x-0.4)/1e-6)^2)&low=0&high=1", "cdf", "decreases between x=0.39999"},
    {"cdf=0.9*(1-exp(-x))&low=0", "cdf", "must reach 1"},
    {"cdf=1-exp(-x)", "cdf", "low=0"},
    {"cdf=x&low=0&high=2", "cdf", "from 0 to 1"},
    {"cdf=1&low=0&high=1", "cdf", "no mass"},
};

static void a_formula_that_is_no_law_is_refused_with_the_cause(void **state)
{
    (void)state;
    for (size_t i = 0; i < LENGTH_OF(refusals); i++) {
        char text[128] = "";

        check_append(text, sizeof text, "custom?%s", refusals[i].query);
        refusal_expect(text, refusals[i].parameter, refusals[i].cause);
    }
}

static bool on_third_asking(void *askings)
{
    return ++*(int *)askings == 3;
}

static void a_long_search_stops_when_its_caller_gives_up(void **state)
{
    static const char *const queries[] = {"pdf=sin(x)^2/x^2",
                                          "cdf=x-sin(1e7*x)/1e7&low=0&high=0.9"};

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(queries); i++) {
        recipe *request = recipe_new("custom?%s", queries[i]);
        int askings = 0;
        variate_options options = {sizeof options, .cancelled = on_third_asking,
                                   .context = &askings};
        variate_generator *generator;

        assert_int_equal(variate_open_with(&request->spec, &options, &generator, NULL),
                         VARIATE_CANCELLED);
        recipe_free(request);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(hard_laws_are_within_the_bound_of_mpfr),
        CHECKED_TEST(nothing_falls_in_a_gap),
        CHECKED_TEST(textbook_formulas_give_their_laws),
        CHECKED_TEST(every_part_of_a_mixture_keeps_its_mass),
        CHECKED_TEST(a_formula_that_is_no_law_is_refused_with_the_cause),
        cmocka_unit_test(a_long_search_stops_when_its_caller_gives_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
