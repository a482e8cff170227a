/* The quick path for counts with parameters of their own decides as the exact test does. */
#include <mpfr.h>

#include "generator/generator.h"
#include "samplers/counts/binomial.h"
#include "samplers/counts/counting_each.h"
#include "samplers/counts/poisson.h"
#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/recipe.h"

/* -ln(sqrt(2 pi k) P(k)). R's dpois would not do: it is off by over 1e-9 at means near 1e7. */
static double exact_deviance(double k, double mean)
{
    MPFR_DECL_INIT(sum, 128);
    MPFR_DECL_INIT(term, 128);

    mpfr_set_d(sum, k + 1, MPFR_RNDN);
    mpfr_lngamma(sum, sum, MPFR_RNDN);
    mpfr_add_d(sum, sum, mean, MPFR_RNDN);
    mpfr_set_d(term, mean, MPFR_RNDN);
    mpfr_log(term, term, MPFR_RNDN);
    mpfr_mul_d(term, term, k, MPFR_RNDN);
    mpfr_sub(sum, sum, term, MPFR_RNDN);
    return mpfr_get_d(sum, MPFR_RNDN) - log(2 * M_PI * k) / 2;
}

static void the_rough_deviance_is_within_its_stated_error(void **state)
{
    dice chance = {1};
    size_t tight = 0, tries = 5000;

    (void)state;
    for (size_t try = 0; try < tries; try++) {
        double mean = COUNTING_SWITCH * pow(10, dice_between(&chance, 0, try % 2 ? 1 : 14));
        double k = fmax(floor(mean + sqrt(mean) * dice_between(&chance, -5, 12)), 1);
        struct rough rough = counting_rough_deviance(vf_all(k), vf_all(mean), vf_all(k - mean));
        double exact = exact_deviance(k, mean);

        REQUIRE(fabs(rough.value[0] - exact) <= rough.error[0], "%g at mean %.17g", k, mean);
        tight += rough.error[0] < 1e-3;
    }
    mpfr_free_cache();
    assert_true(tight > tries / 2);
}

static vf exact_binomial(const vf x[], vu even, vu odd)
{
    vf k = binomial_attempt((const vf[]){x[0], vf_min(x[1], 1 - x[1])}, even, odd);
    return vf_select(vf_less(1 - x[1], x[1]), x[0] - k, k);
}

static vmask binomial_searches(const vf x[])
{
    return vf_less(x[0] * vf_min(x[1], 1 - x[1]), vf_all(COUNTING_SWITCH));
}

static void quick_counts_are_those_of_the_exact_attempt(void **state)
{
    recipe *request = recipe_new("poisson?lambda=1&method=each");
    request->spec.isa = VARIATE_ISA_PORTABLE;
    variate_generator *generator = recipe_open(request);
    SCRATCH(double, means) = {0};
    SCRATCH(double, trials) = {0};
    SCRATCH(double, chances) = {0};
    double quick[BLOCK_VALUES + BLOCK_SLACK], exact[BLOCK_VALUES];
    const struct operand lambdas = {means, SIZE_MAX};
    const struct operand urns[] = {{trials, SIZE_MAX}, {chances, SIZE_MAX}};
    dice chance = {2};

    (void)state;
    for (uint64_t index = 0; index < check_scaled(150); index++) {
        const struct block block = {.key = &generator->key, .index = index};
        for (size_t i = 0; i < BLOCK_VALUES; i++) {
            means[i] = pow(10, dice_between(&chance, 0, index % 4 ? 2.5 : 15));
            trials[i] = floor(4 * means[i]);
            chances[i] = dice_between(&chance, 0, 1);
        }
        poisson_each(lambdas, &block, 0, BLOCK_VALUES, quick);
        settle_all(&lambdas, 1, poisson_attempt, &block, 0, BLOCK_VALUES, exact);
        assert_memory_equal(quick, exact, sizeof exact);
        binomial_each(urns[0], urns[1], &block, 0, BLOCK_VALUES, quick);
        settle_sorted(urns, 2, exact_binomial, binomial_searches, &block, 0, 0, BLOCK_VALUES,
                      exact);
        assert_memory_equal(quick, exact, sizeof exact);
    }
    variate_close(generator);
    recipe_free(request);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_rough_deviance_is_within_its_stated_error),
        cmocka_unit_test(quick_counts_are_those_of_the_exact_attempt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
