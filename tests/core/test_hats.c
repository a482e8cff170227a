/*
 * The rejection hats against R's mass functions. A hat that falls short by half a percent at a few
 * values, as the published PTRS does, is too slight for a sample to show.
 */
#include "samplers/counts/binomial.h"
#include "samplers/counts/hypergeometric.h"
#include "samplers/counts/poisson.h"
#include "support/stats/check.h"
#include "support/stats/rmath.h"

enum { STEPS = 4000 };

struct counts {
    double trials, p; /* A Poisson law has no trials, and p is its mean. */
};

/* In the units of the hat's height. */
static double mass_of(struct counts law, double k)
{
    if (law.trials == 0)
        return dpois(k, law.p, 0);
    return dbinom(k, law.trials, law.p, 0) /
           dbinom(floor((law.trials + 1) * law.p), law.trials, law.p, 0);
}

static void check_hat(const struct hat *hat, struct counts law)
{
    double last = NAN, mass = 0;

    for (uint64_t i = 0; i < STEPS; i++) {
        vu draw = vu_all(i * (UINT64_MAX / STEPS));
        vf k;
        bool in_core = vm_any(hat_squeeze(hat, draw, vu_all(0), &k));
        double s = 0.5 - fabs(uniform_centred(draw)[0]);
        double top = hat->height[0] / (hat->a[0] / (s * s) + hat->b[0]);

        mass = k[0] == last ? mass : mass_of(law, k[0]);
        last = k[0];
        REQUIRE(mass <= top, "the hat is low at %g for (%g, %g)", last, law.trials, law.p);
        REQUIRE(!in_core || hat->sure[0] * top <= mass, "the squeeze is high at %g for (%g, %g)",
                last, law.trials, law.p);
    }
}

/* Dense from the switch-over on, where the fit is tightest, and then up to 1e12. */
static double mean_at(int i)
{
    return i < 600 ? COUNTING_SWITCH + 0.05 * i : 40 * pow(1.27, i - 600);
}

static void the_poisson_mass_lies_between_squeeze_and_hat(void **state)
{
    (void)state;
    for (int i = 0; i <= 700; i++) {
        struct poisson_hat law = poisson_hat_of(vf_all(mean_at(i)));
        check_hat(&law.hat, (struct counts){0, mean_at(i)});
    }
}

static void the_binomial_mass_lies_between_squeeze_and_hat(void **state)
{
    static const double chances[] = {0.5, 0.37, 0.11, 0.001};

    (void)state;
    for (int i = 0; i <= 700; i++) {
        double p = chances[(size_t)i % LENGTH_OF(chances)], trials = ceil(mean_at(i) / p);
        struct binomial_hat law = binomial_hat_of(vf_all(trials), vf_all(p));
        check_hat(&law.hat, (struct counts){trials, p});
    }
}

struct urn {
    double draws, good, bad;
};

/* What the ratio of uniforms makes of the point (u, V(odd)): a value, or NaN if it is rejected. */
static double urn_verdict(struct urn urn, double u, uint64_t odd)
{
    vf parameters[SPLIT_PARAMETERS] = {vf_all(urn.draws), vf_all(urn.good), vf_all(urn.bad)};
    return hypergeometric_attempt(parameters, vu_all((uint64_t)(u * 0x1p64)), vu_all(odd))[0];
}

/* The greatest u at which k may be accepted: the root of its mass over the mode's. */
static double urn_height(struct urn urn, double k)
{
    double mode = floor((urn.draws + 1) * (urn.good + 1) / (urn.good + urn.bad + 2));
    return sqrt(dhyper(k, urn.good, urn.bad, urn.draws, 0) /
                dhyper(mode, urn.good, urn.bad, urn.draws, 0));
}

/*
 * The hat is a rectangle of points (u, v), which must hold all that could be accepted. So its sides
 * are rejected even just under each value's height, and its top lets only the mode through.
 */
static void check_rectangle(struct urn urn)
{
    enum { HEIGHTS = 48 };
    const double just_under = 1 - 1e-7; /* Far more than the error of either side's masses. */
    double total = urn.good + urn.bad, mean = urn.draws * urn.good / total;
    double sd = sqrt(mean * urn.bad / total * (total - urn.draws) / (total - 1));

    /* The sides come closest at sqrt(2) deviations from the mean. */
    for (int i = 0; i <= HEIGHTS; i++) {
        double k = round(mean + sd * (6.0 * i / HEIGHTS - 3)), u = just_under * urn_height(urn, k);
        double top = urn_verdict(urn, just_under, (uint64_t)i * (UINT64_MAX / HEIGHTS));

        REQUIRE(isnan(urn_verdict(urn, u, 0)) && isnan(urn_verdict(urn, u, UINT64_MAX)),
                "the hat is narrow at %g for (%g, %g, %g)", k, urn.draws, urn.good, urn.bad);
        REQUIRE(isnan(top) || urn_height(urn, top) > just_under * just_under,
                "the hat is low at %g for (%g, %g, %g)", top, urn.draws, urn.good, urn.bad);
    }
    REQUIRE(!isnan(urn_verdict(urn, 0.5, UINT64_MAX / 2)), "the rectangle's middle is rejected");
}

static void the_hypergeometric_mass_lies_under_its_hat(void **state)
{
    static const double shares[] = {0.5, 0.37, 0.11, 0.001};

    (void)state;
    for (size_t i = 0; i <= 680; i++) {
        double drawn = shares[i % LENGTH_OF(shares)];
        double good = shares[i / LENGTH_OF(shares) % LENGTH_OF(shares)];
        double total = 2 * ceil(mean_at((int)i) / drawn / good / 2); /* Even, for halves. */

        check_rectangle(
            (struct urn){ceil(total * drawn), ceil(total * good), floor(total * (1 - good))});
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_poisson_mass_lies_between_squeeze_and_hat),
        cmocka_unit_test(the_binomial_mass_lies_between_squeeze_and_hat),
        cmocka_unit_test(the_hypergeometric_mass_lies_under_its_hat),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
