/* Bounds on formulas, and the hat that is built from them, against MPFR. */
#include <mpfr.h>

#include "custom/bound/quick.h"
#include "custom/survey/density.h"
#include "custom/survey/part.h"
#include "piecewise/staircase.h"
#include "support/formula.h"
#include "support/stats/check.h"
#include "support/stats/dice.h"

enum { BITS = 400, SURE_BITS = 250, MOST_NODES = 40 };

typedef int unary(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
typedef int binary(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

static int log_gamma(mpfr_ptr y, mpfr_srcptr x, mpfr_rnd_t rounding)
{
    int sign;
    return mpfr_lgamma(y, &sign, x, rounding);
}

static int less(mpfr_ptr y, mpfr_srcptr a, mpfr_srcptr b, mpfr_rnd_t rounding)
{
    return mpfr_set_si(y, mpfr_less_p(a, b) != 0, rounding);
}

static int equal(mpfr_ptr y, mpfr_srcptr a, mpfr_srcptr b, mpfr_rnd_t rounding)
{
    return mpfr_set_si(y, mpfr_equal_p(a, b) != 0, rounding);
}

static unary *const unaries[] = {
    [FORMULA_NEGATE] = mpfr_neg,       [FORMULA_SQUARE] = mpfr_sqr,
    [FORMULA_SQRT] = mpfr_sqrt,        [FORMULA_ABS] = mpfr_abs,
    [FORMULA_EXP] = mpfr_exp,          [FORMULA_EXPM1] = mpfr_expm1,
    [FORMULA_LOG] = mpfr_log,          [FORMULA_LOG1P] = mpfr_log1p,
    [FORMULA_LOG10] = mpfr_log10,      [FORMULA_SIN] = mpfr_sin,
    [FORMULA_COS] = mpfr_cos,          [FORMULA_TAN] = mpfr_tan,
    [FORMULA_ATAN] = mpfr_atan,        [FORMULA_SINH] = mpfr_sinh,
    [FORMULA_COSH] = mpfr_cosh,        [FORMULA_TANH] = mpfr_tanh,
    [FORMULA_ERF] = mpfr_erf,          [FORMULA_ERFC] = mpfr_erfc,
    [FORMULA_LGAMMA] = log_gamma,      [FORMULA_GAMMA] = mpfr_gamma,
    [FORMULA_LOG2] = mpfr_log2,        [FORMULA_ASINH] = mpfr_asinh,
    [FORMULA_FLOOR] = mpfr_rint_floor, [FORMULA_ROUND] = mpfr_rint_roundeven};
static binary *const binaries[] = {
    [FORMULA_ADD] = mpfr_add,    [FORMULA_SUBTRACT] = mpfr_sub, [FORMULA_MULTIPLY] = mpfr_mul,
    [FORMULA_DIVIDE] = mpfr_div, [FORMULA_POWER] = mpfr_pow,    [FORMULA_MIN] = mpfr_min,
    [FORMULA_MAX] = mpfr_max,    [FORMULA_LESS] = less,         [FORMULA_EQUAL] = equal};

static mpfr_t values[MOST_NODES], x, y, scratch;

/* At t in [low, high]. NULL where MPFR's numbers fail, or the formula has no value. */
static mpfr_ptr evaluate(const struct formula *formula, double low, double high, double t)
{
    mpfr_set_d(x, high, MPFR_RNDN);
    mpfr_sub_d(x, x, low, MPFR_RNDN);
    mpfr_mul_d(x, x, (1 + t) / 2, MPFR_RNDN);
    mpfr_add_d(x, x, low, MPFR_RNDN);
    mpfr_clear_flags();
    for (size_t i = 0; i < formula->count; i++) {
        const struct formula_node *node = formula->nodes + i;
        if (node->op == FORMULA_NUMBER)
            mpfr_set_d(values[i], node->number, MPFR_RNDN);
        else if (node->op == FORMULA_VARIABLE)
            mpfr_set(values[i], x, MPFR_RNDN);
        else if (node->op == FORMULA_WHOLE_POWER)
            mpfr_pow_si(values[i], values[node->a], (long)node->number, MPFR_RNDN);
        else if (node->op < LENGTH_OF(unaries) && unaries[node->op])
            unaries[node->op](values[i], values[node->a], MPFR_RNDN);
        else if (node->op < LENGTH_OF(binaries) && binaries[node->op])
            binaries[node->op](values[i], values[node->a], values[node->b], MPFR_RNDN);
        else
            check_stop("operation %d has no reference", node->op);
    }
    return mpfr_flags_test(MPFR_FLAGS_ALL ^ MPFR_FLAGS_INEXACT) ? NULL : values[formula->count - 1];
}

static mpfr_ptr from_wide(wide a)
{
    mpfr_set_d(scratch, a.m, MPFR_RNDN);
    mpfr_mul_2si(scratch, scratch, (long)fmax(fmin(a.e, 0x1p60), -0x1p60), MPFR_RNDN);
    return scratch;
}

static bool encloses(const struct enclosure *bounds, double t, mpfr_ptr value)
{
    const struct model *model = &bounds->model;

    if (mpfr_less_p(value, from_wide(bounds->range.low)) ||
        mpfr_greater_p(value, from_wide(bounds->range.high)))
        return false;
    mpfr_set_zero(y, 1);
    for (int k = MODEL_DEGREE; k >= 1; k--) {
        mpfr_add_d(y, y, model->terms[k], MPFR_RNDN);
        mpfr_mul_d(y, y, t, MPFR_RNDN);
    }
    mpfr_mul(y, y, from_wide((wide){1, model->exponent}), MPFR_RNDN);
    mpfr_sub(y, y, value, MPFR_RNDN);
    mpfr_add(y, y, from_wide(model->centre.high), MPFR_RNDN);
    mpfr_add(y, y, from_wide(model->centre.low), MPFR_RNDN);
    mpfr_div_d(y, y, 1 + 0x1p-32, MPFR_RNDN);      /* The margin for rounding in a radius. */
    mpfr_mul_2si(x, value, -SURE_BITS, MPFR_RNDN); /* Bounds can be tighter than MPFR's value. */
    return mpfr_cmpabs(y, from_wide(model->centre.radius)) <= 0 || mpfr_cmpabs(y, x) <= 0;
}

struct subject {
    struct parsed parsed;
    struct setup setup;
    struct survey survey;
};

static void subject_open(struct subject *self, const char *text)
{
    parsed_open(&self->parsed, text, FORMULA_IN_X, NULL);
    REQUIRE(self->parsed.status == VARIATE_OK && self->parsed.formula.count <= MOST_NODES, "%s",
            text);
    self->setup = (struct setup){.arena = &self->parsed.arena, .cancel = &self->parsed.cancel};
    self->survey = (struct survey){.setup = &self->setup,
                                   .pace = {.cancel = &self->parsed.cancel},
                                   .low = -INFINITY,
                                   .high = INFINITY};
    assert_int_equal(bounder_start(&self->setup, &self->parsed.formula, &self->survey.bounder),
                     VARIATE_OK);
}

static const char *const formulas[] = {"exp(x)",
                                       "expm1(x)",
                                       "log(x)",
                                       "log1p(x)",
                                       "log10(x)",
                                       "sqrt(x)",
                                       "1/x",
                                       "sin(x)",
                                       "cos(x)",
                                       "tan(x)",
                                       "atan(x)",
                                       "sinh(x)",
                                       "cosh(x)",
                                       "tanh(x)",
                                       "erf(x)",
                                       "erfc(x)",
                                       "gamma(x)",
                                       "lgamma(x)",
                                       "log2(x)",
                                       "asinh(x)",
                                       "asinh(x^9)",
                                       "asin(x/9)",
                                       "acos(x/9)",
                                       "acosh(1+x)",
                                       "atanh(x/9)",
                                       "sech(x)",
                                       "sign(x-1)",
                                       "floor(x)+0.5",
                                       "x-floor(3*x)",
                                       "ceil(x^3)+0.5",
                                       "round(x)+0.5",
                                       "round(floor(x)+0.5)+0.5",
                                       "if(x<1,x^2,1/x)",
                                       "x^7-3*x^2",
                                       "(x-1)^-3",
                                       "(x+1)^41",
                                       "x^x",
                                       "abs(x-1)^1.5",
                                       "min(x,1/x)",
                                       "max(sin(x),x/4)",
                                       "(x<2)*x",
                                       "exp(x)/(1+exp(x))^2",
                                       "exp(-x^2)-exp(-(x-3)^2)",
                                       "(1-cos(x))/x^2",
                                       "x+sqrt(x^2+1)",
                                       "sqrt(2+x^2)-x",
                                       "sinh(x)/cosh(x)",
                                       "sin(exp(x)/7)",
                                       "erf(atan(x)*3)",
                                       "erf(x/3)",
                                       "tanh(x/3)",
                                       "gamma(x*77/3)",
                                       "x^500*exp(-x)"};

/* Segments run from points to many binades. The narrow ones must also be tight. */
static void check_segment(struct subject *subject, const char *text, dice *chance, size_t *tight)
{
    double near = pow(2, dice_one_in(chance, 4) ? dice_between(chance, -60, 12)
                                                : dice_between(chance, -3, 4));
    double far = near * (1 + (dice_one_in(chance, 8) ? 0 : pow(2, dice_between(chance, -14, 4))));
    struct segment segment =
        dice_one_in(chance, 3) ? (struct segment){0, -far, -near} : (struct segment){0, near, far};
    struct bounds bounds = survey_bounds(&subject->survey, segment_x(segment));
    struct enclosure value = scaled_value(&bounds.value);

    *tight += value.model.centre.radius.e < value.model.centre.high.e - 40;
    for (int i = 0; i < 3; i++) {
        double t = i < 2 ? 2 * i - 1 : (double)dice_below(chance, 2048) / 1024 - 1;
        mpfr_ptr exact = evaluate(&subject->parsed.formula, segment.low, segment.high, t);

        if (exact)
            EXPECT(bounds.defined != DEFINED_NOWHERE && encloses(&value, t, exact),
                   "%s escapes on [%a, %a] at t = %g", text, segment.low, segment.high, t);
        else if (mpfr_nanflag_p())
            EXPECT(bounds.defined != DEFINED_EVERYWHERE, "%s has no value in [%a, %a]", text,
                   segment.low, segment.high);
    }
}

static void bounds_hold_the_real_value(void **state)
{
    dice chance = {1};

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(formulas); i++) {
        struct subject subject;
        size_t tries = check_scaled(100), tight = 0;

        subject_open(&subject, formulas[i]);
        for (size_t try = 0; try < tries; try++)
            check_segment(&subject, formulas[i], &chance, &tight);
        EXPECT(tight > tries / 5, "%s was tight %zu times in %zu", formulas[i], tight, tries);
        parsed_close(&subject.parsed);
    }
}

typedef struct real apply_fn(enum formula_op op, struct real a, struct real b, double number);

/* Returns whether the ball was tight. */
static bool check_point(const struct formula *formula, const char *text, apply_fn *apply, double at)
{
    struct real reals[MOST_NODES] = {0};
    mpfr_ptr exact = evaluate(formula, at, at, 0);

    for (size_t i = 0; i < formula->count; i++) {
        const struct formula_node *node = formula->nodes + i;
        reals[i] = formula_operands(node->op)
                       ? apply(node->op, reals[node->a], reals[node->b], node->number)
                       : real_from(ball_of(node->op == FORMULA_NUMBER ? node->number : at));
    }
    const struct real *result = &reals[formula->count - 1];
    struct enclosure bounds = enclosure_constant(result->ball);
    if (exact && !result->vast)
        EXPECT(result->special == 0 && encloses(&bounds, 0, exact), "%s escapes at %a", text, at);
    return exact && result->ball.radius.e < result->ball.high.e - 36;
}

static void balls_hold_the_real_value_at_a_point(void **state)
{
    dice chance = {2};

    (void)state;
    for (size_t i = 0; i < 2 * LENGTH_OF(formulas); i++) {
        struct subject subject;
        size_t tries = check_scaled(100), tight = 0;

        subject_open(&subject, formulas[i / 2]);
        for (size_t try = 0; try < tries; try++) {
            double at = pow(2, dice_between(&chance, try % 4 ? -3 : -60, try % 4 ? 5 : 12));
            tight += check_point(&subject.parsed.formula, formulas[i / 2],
                                 i % 2 ? quick_apply : real_apply, try % 3 ? at : -at);
        }
        EXPECT(tight > tries / 3, "%s was tight %zu times in %zu", formulas[i / 2], tight, tries);
        parsed_close(&subject.parsed);
    }
}

static void check_cap(struct subject *subject, const char *text, const struct staircase_box *cap,
                      double unit)
{
    const struct cell *cell = cap->cell;

    for (int i = -1; i <= 1; i++) {
        mpfr_ptr exact = evaluate(&subject->parsed.formula, cap->low, cap->high, i);
        if (!exact)
            continue;
        mpfr_mul_2si(y, exact, -(long)unit - 1, MPFR_RNDN);
        mpfr_mul_d(y, y, cell->high - cell->low, MPFR_RNDN);
        double height = mpfr_get_d(y, MPFR_RNDN);
        EXPECT(height >= cap->bottom && height <= cap->top, "%s leaves its cap on [%g, %g]", text,
               cap->low, cap->high);
        if (i == -1 && cap->low == cell->low) {
            double own =
                wide_to_double(wide_shift(part_density(&subject->survey, cell, -1), -unit));
            EXPECT(fabs(own - height) <= 1e-14 * height, "%s is not %g at %g", text, own, cap->low);
        }
    }
}

/* Each has mass all over [-5, 5], so the hat may leave no hole there. */
static void the_density_lies_in_the_caps_of_its_hat(void **state)
{
    static const char *const densities[] = {"exp(-x^2/2)+1e4*exp(-((x-3)/1e-4)^2/2)", "1/(1+x^2)",
                                            "exp(-abs(x-0.3))*(2+sin(5*x))", "(1+(x<1))/cosh(x)"};

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(densities); i++) {
        struct subject subject;
        struct staircase hat;
        double unit, reached = -5;

        subject_open(&subject, densities[i]);
        assert_int_equal(density_survey(&subject.survey, &unit), VARIATE_OK);
        assert_int_equal(staircase_build(&subject.setup, subject.survey.cells.items,
                                         subject.survey.cells.count, &hat),
                         VARIATE_OK);
        for (size_t j = 0; j == 0 || hat.guide.lasts[j - 1] != UINT64_MAX; j++) {
            const struct staircase_box *box = hat.boxes + j;
            if (box->cap)
                check_cap(&subject, densities[i], box, unit);
            if (box->low <= reached + 1e-15)
                reached = fmax(reached, box->high);
        }
        EXPECT(reached > 5, "the hat of %s has a hole at %g", densities[i], reached);
        parsed_close(&subject.parsed);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {CHECKED_TEST(bounds_hold_the_real_value),
                                       CHECKED_TEST(balls_hold_the_real_value_at_a_point),
                                       CHECKED_TEST(the_density_lies_in_the_caps_of_its_hat)};

    mpfr_inits2(BITS, x, y, scratch, (mpfr_ptr)NULL);
    for (size_t i = 0; i < MOST_NODES; i++)
        mpfr_init2(values[i], BITS);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
