/* The series that turns a copula's Gaussians back into uniforms, against R's tails. */
#include <math.h>

#include "model/copula/tail.h"
#include "support/stats/check.h"
#include "support/stats/recipe.h"
#include "support/stats/rmath.h"

enum { POINTS = 1000 };

/* Each Gaussian is 1 or -1, so that its share alone sets a t's size. */
static void expect_tails(double df)
{
    recipe *request = recipe_new("student-t?method=direct&df=%.17g", df > 0 ? df : 1);
    double values[POINTS + BLOCK_SLACK] = {0}, shares[POINTS + BLOCK_SLACK] = {0}, wanted[POINTS];
    struct tail tail;

    request->spec.isa = VARIATE_ISA_PORTABLE;
    variate_generator *law = recipe_open(request);
    tail_fit(&tail, df, df > 0 ? law : NULL);
    for (size_t i = 0; i < POINTS; i++) {
        double r = 9.0 * (double)i / POINTS, sign = i % 2 ? -1 : 1;
        shares[i] = df > 0 ? expm1(r * r / df) : 0;
        values[i] = df > 0 ? sign : sign * r;
        wanted[i] =
            df > 0 ? pt(sqrt(df * shares[i]), df, false, false) : pnorm(r, 0, 1, false, false);
    }
    tail_to_uniforms(&tail, shares, POINTS, values);
    for (size_t i = 0; i < POINTS; i++) {
        double nearer = i % 2 ? values[i] : 1 - values[i];
        EXPECT(fabs(nearer - wanted[i]) <= 0x1p-53 + 1e-13 * wanted[i], "df=%g: %.17g for %.17g",
               df, nearer, wanted[i]);
    }
    variate_close(law);
    recipe_free(request);
}

static void the_uniform_is_that_of_the_true_tail(void **state)
{
    (void)state;
    expect_tails(0);
    for (int step = 0; step <= 40; step++)
        expect_tails(0.2 * pow(5e9, step * step / 1600.0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {CHECKED_TEST(the_uniform_is_that_of_the_true_tail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
