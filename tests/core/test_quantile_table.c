/* Quantile tables of smooth densities, against R's CDFs. */
#include "piecewise/smooth.h"
#include "samplers/continuous/quantile_lookup.h"
#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/rmath.h"

struct subject {
    double (*density)(const void *shape, double x);
    double (*tail)(double shape, double x, bool lower);
    double shape, mode, scale;
};

/* Of ln(X / shape), for a gamma X. */
static double log_gamma_density(const void *shape, double y)
{
    return exp(*(const double *)shape * (y - expm1(y)));
}

static double log_gamma_tail(double shape, double y, bool lower)
{
    if (y > -600)
        return pgamma(shape * exp(y), shape, 1, lower, false);
    double log_below = shape * (y + log(shape)) - lgamma(shape + 1);
    return lower ? exp(log_below) : -expm1(log_below);
}

static double shifted_cauchy_density(const void *place, double x)
{
    return dcauchy(x, *(const double *)place, 1, false) * M_PI;
}

static double shifted_cauchy_tail(double place, double x, bool lower)
{
    return pcauchy(x, place, 1, lower, false);
}

static const struct subject subjects[] = {
    {log_gamma_density, log_gamma_tail, 1e-3, 0, 1e3},
    {log_gamma_density, log_gamma_tail, 1, 0, 1},
    {log_gamma_density, log_gamma_tail, 1e4, 0, 1e-2},
    {shifted_cauchy_density, shifted_cauchy_tail, 3, 3.1, 10},
};

static double value_at(const struct quantile_table *table, uint64_t draw)
{
    return quantile_at(table, vu_all(draw))[0];
}

static void check_error(const struct subject *subject, const struct quantile_table *table,
                        uint64_t draw)
{
    double u = uniform_open(vu_all(draw))[0], tail = fmin(u, 1 - u);
    double error = fabs(subject->tail(subject->shape, value_at(table, draw), u < 0.5) - tail);

    EXPECT(error <= fmin(1e-10, 1e-5 * tail + 0x1p-51), "shape %g errs by %g at U = %.17g",
           subject->shape, error, u);
}

/* The uniforms on each side of `draw`. */
static void check_order(const struct quantile_table *table, uint64_t draw)
{
    const uint64_t step = 1 << 12;

    for (uint64_t i = 0, at = draw - 4 * step; i < 8; i++, at += step)
        EXPECT(at + step < at || value_at(table, at) <= value_at(table, at + step),
               "the quantile falls after draw %jx", (uintmax_t)at);
}

static void a_table_is_within_its_bound_and_never_falls(void **state)
{
    (void)state;
    for (size_t i = 0; i < LENGTH_OF(subjects); i++) {
        const struct subject *subject = subjects + i;
        struct smooth_law law = {subject->density, &subject->shape, subject->mode,
                                 subject->scale,   -INFINITY,       INFINITY};
        struct arena arena;
        struct setup setup = {.arena = &arena, .cancel = &(struct cancel){0}};
        struct quantile_table table;
        dice chance = {i};

        arena_start(&arena, NULL);
        assert_int_equal(smooth_quantile(&setup, 0, &law, &table), VARIATE_OK);
        for (int j = 0; j < 20000; j++) {
            uint64_t draw = dice_bits(&chance), rare = draw >> dice_below(&chance, 56);
            check_error(subject, &table, draw);
            check_error(subject, &table, j % 2 ? rare : ~rare);
            check_order(&table, draw);
        }
        for (const uint64_t *last = table.guide.lasts; *last != UINT64_MAX; last++)
            check_order(&table, *last);
        arena_release_last(&arena);
        assert_null(arena.last);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {CHECKED_TEST(a_table_is_within_its_bound_and_never_falls)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
