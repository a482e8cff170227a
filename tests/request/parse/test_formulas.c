/* What is said of a formula: notes on chains, atoms and slivers; and bounds that are formulas. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/expect.h"

#define UNMIXED "/metropolis?logpdf=-(x1^2+(x2/1e-7)^2+(x3/1e3)^2)/2&seed=1"

/* `words` is NULL for no note at all. */
static void expect_note(const char *target, const char *words)
{
    ask_result result = ask("%s", target);
    if (result.status != 200)
        fail_msg("%s: %s", target, result.why.detail);
    if (words ? !strstr(result.notes, words) : *result.notes)
        fail_msg("%s has the notes \"%s\"", target, result.notes);
    ask_free(&result);
}

static void chains_that_have_not_mixed_get_a_note(void **state)
{
    (void)state;
    expect_note(UNMIXED "&n=4", "The first 4 chains have not mixed: the split R-hat of x");
    expect_note(UNMIXED "&n=40&offset=14&format=binary", "Raise burn");
    expect_note(UNMIXED "&n=3", "The first 3 chains");
    expect_note(UNMIXED "&n=4&burn=30000", NULL);
    expect_note(UNMIXED "&n=0", NULL);
    expect_note("/metropolis?logpdf=-x1^2-(x2-1e4)^2&method=independence&n=4&seed=1",
                "mu and sigma");
    expect_note("/metropolis?logpdf=-(x-1e5)^2&burn=0&seed=1", "This chain has not mixed");
    expect_note("/metropolis?logpdf=-(x*1e200)^2&sigma=1e-200&n=4&seed=1", NULL);
}

/* The definition in Gelman et al., in two passes. */
static double split_r_hat(const double *x, size_t halves, size_t length, size_t stride)
{
    double means[8] = {0}, centre = 0, within = 0, between = 0;
    double m = (double)halves, n = (double)length;

    for (size_t i = 0; i < halves * length; i++) {
        means[i / length] += x[i * stride] / n;
        centre += x[i * stride] / n / m;
    }
    for (size_t i = 0; i < halves * length; i++)
        within += pow(x[i * stride] - means[i / length], 2) / (n - 1) / m;
    for (size_t j = 0; j < halves; j++)
        between += n * pow(means[j] - centre, 2) / (m - 1);
    return sqrt(((n - 1) / n * within + between / n) / within);
}

static void the_note_has_the_worst_r_hat_of_the_chains_that_are_served(void **state)
{
    size_t noted = 0;

    (void)state;
    for (int offset = 0; offset < 40; offset++) {
        ask_result result = ask(
            "/metropolis?logpdf=-x1^2-x2^2&draws=200&n=6&seed=1&format=binary&offset=%d", offset);
        const double *x = (const void *)result.body;
        double first = split_r_hat(x, 8, 100, 2), second = split_r_hat(x + 1, 8, 100, 2);
        const char *said = strstr(result.notes, second > first ? "of x2 is " : "of x1 is ");

        if (fmax(first, second) < 1.05)
            assert_string_equal(result.notes, "");
        else
            assert_true(said && fabs(strtod(said + 9, NULL) - fmax(first, second)) < 0.0051);
        noted += said != NULL;
        ask_free(&result);
    }
    assert_in_range(noted, 1, 39);
}

/* With too little memory to keep the first chains, they are made again. */
static void the_answer_is_the_same_whether_or_not_the_chains_are_kept(void **state)
{
    request_input input = ask_input(UNMIXED "&n=20&offset=14&format=npy");
    ask_meter meter;

    (void)state;
    ask_meter_start(&meter);
    ask_result kept = ask_within(&input, UINT64_MAX, &meter);
    size_t peak = meter.peak;
    ask_meter_start(&meter);
    meter.budget = peak - 100000;
    expect_same(ask_within(&input, UINT64_MAX, &meter), kept);
}

static bool is_heavy(const char *formula)
{
    char target[256];
    snprintf(target, sizeof target, "/metropolis?%s&start=111&burn=15&draws=15&n=16&seed=1",
             formula);
    answer *body = ask_open(target, VARIATE_ISA_PORTABLE);
    bool heavy = answer_describe(body)->heavy;
    answer_close(body);
    return heavy;
}

/* Or they would hold up the daemon's loop. */
static void chains_that_need_real_numbers_count_as_heavy(void **state)
{
    (void)state;
    assert_false(is_heavy("logpdf=150*log(x)-x"));
    assert_true(is_heavy("pdf=x^150*exp(-x)"));
    assert_true(is_heavy("pdf=x^1500*exp(-15*x)"));
}

static void what_real_numbers_cannot_settle_gets_a_note(void **state)
{
    (void)state;
    expect_note("/importance?pdf=x^140*exp(-x)&mu=140&sigma=15", "grow without bound");
    expect_note("/importance?pdf=x^140*exp(-x)*(x>0)&mu=140&sigma=15", NULL);
    expect_note("/metropolis?pdf=x^2*(1-x)^7&start=0.3", "as x1 goes to -inf");
    expect_note("/importance?pdf=x*(1-x)", NULL);
    expect_note("/importance?logpdf=1e18-x^2", "too coarse");
    expect_note("/metropolis?logpdf=1e18-x^2&seed=1", "too coarse");
    expect_note("/importance?pdf=(x>200)*(sin(x)^2+cos(x)^2-1+exp(-x))&mu=201", "cancel");
}

static void an_atom_is_not_dropped_in_silence(void **state)
{
    (void)state;
    expect_note("/custom?cdf=0.3+0.7*(1-exp(-x))&low=0", "For an atom at low, write (x>=0)*(...)");
    expect_note("/custom?cdf=1-exp(-x)/2-x/10&low=0&high=1", "cut off");
    expect_note("/custom?cdf=x/2&low=0&high=1", "max(...,x>=1)");
    expect_note("/custom?pdf=0.3*(x==0)+0.7*exp(-x)&low=0", "a cdf that jumps");
    expect_note("/custom?pdf=if(x<=0,0.3,0.7*exp(-x))&low=0", "a cdf that jumps");
    expect_note("/importance?pdf=0.3*(x==0)+0.7*exp(-x^2)", "a cdf that jumps");
    expect_refusal(ask("/custom?cdf=0.3+0.7*(1-exp(-x))"), 400, "cdf", "write (x>=0)*(...)");

    expect_note("/custom?cdf=(x>=0)*(0.3+0.7*(1-exp(-x)))", NULL);
    expect_note("/custom?cdf=max(x/2,x>=1)&low=0&high=1", NULL);
    expect_note("/custom?cdf=1-exp(-x)&low=1&high=2", NULL);
    expect_note("/custom?pdf=floor(x)==2", NULL);
}

static void a_sliver_at_a_bound_is_trimmed_if_it_has_no_mass(void **state)
{
    (void)state;
    expect_note("/custom?pdf=sin(x)&low=0&high=3.1416", "ends at 3.141592653589793");
    expect_note("/custom?pdf=cos(x)&low=-1.5708&high=1.5708&method=rejection", "low=-1.5708");
    expect_note("/custom?pdf=sqrt(2-x^2)&low=0&high=1.41422", "not real");
    expect_note("/custom?logpdf=log(sin(x))&low=0&high=3.1416", "trimmed");
    expect_note("/custom?cdf=1-sqrt(1-10*x)&low=0&high=0.1", "trimmed");
    expect_note("/custom?cdf=sin(x)&low=0&high=1.57082", "trimmed");
    expect_refusal(ask("/custom?pdf=sin(x)&low=0&high=3.15"), 400, "pdf", "negative");
    expect_refusal(ask("/custom?pdf=sqrt(1-x)&low=0&high=2"), 400, "pdf", "negative number");
}

static void a_bound_may_be_a_formula(void **state)
{
    (void)state;
    expect_same(ask("/custom?pdf=1+x&low=-1/3&high=2*pi&seed=1"),
                ask("/custom?pdf=1+x&low=-0.3333333333333333&high=6.283185307179586&seed=1"));
    expect_same(ask("/custom?pdf=1&low=cos(pi/2)&high=max(1+2,e)&seed=1"),
                ask("/custom?pdf=1&low=0&high=3&seed=1"));
    expect_same(
        ask_post("/custom?seed=1", span_of("{\"pdf\":\"x\",\"low\":0,\"high\":\"1 + 1/2\"}")),
        ask("/custom?pdf=x&low=0&high=1.5&seed=1"));
    expect_refusal(ask("/custom?pdf=1&low=0&high=2*x"), 400, "high", "\"x\" is unknown");
    expect_refusal(ask("/custom?pdf=1&low=0&high=sqrt(-1)"), 400, "high", "not real");
    expect_refusal(ask("/custom?pdf=1&low=0&high=1/0"), 400, "high", "infinite");
    expect_refusal(ask("/custom?pdf=1&low=0&high=1,5"), 400, "high", "1,5");
}

static void e_is_no_variable(void **state)
{
    (void)state;
    expect_refusal(ask("/custom?pdf=E^-2.7&low=1&high=1000"), 400, "pdf", "The variable is x");
    expect_refusal(ask("/metropolis?logpdf=-e^2"), 400, "logpdf", "The variable is x");
    expect_note("/custom?pdf=E^-x&low=1&high=1000", NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chains_that_have_not_mixed_get_a_note),
        cmocka_unit_test(the_note_has_the_worst_r_hat_of_the_chains_that_are_served),
        cmocka_unit_test(the_answer_is_the_same_whether_or_not_the_chains_are_kept),
        cmocka_unit_test(chains_that_need_real_numbers_count_as_heavy),
        cmocka_unit_test(what_real_numbers_cannot_settle_gets_a_note),
        cmocka_unit_test(an_atom_is_not_dropped_in_silence),
        cmocka_unit_test(a_sliver_at_a_bound_is_trimmed_if_it_has_no_mass),
        cmocka_unit_test(a_bound_may_be_a_formula),
        cmocka_unit_test(e_is_no_variable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
