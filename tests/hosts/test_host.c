/* What a host program has done to its process changes nothing, and the host can interrupt. */
#include <dlfcn.h>
#include <fenv.h>
#include <libgen.h>
#include <limits.h>
#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/spread.h"

enum { VALUES = 1100, STORY = 2000 };

static const char *folder; /* This program's, where hosts.mk puts the locale and the copy. */

/* All that a request gives as text, and its first value. */
static void tell(const char *text, char story[STORY], double *value)
{
    /* The recipe's own reader follows the host, so it is kept out of this. */
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0), host = uselocale(plain);
    int rounding = fegetround();
    fesetround(FE_TONEAREST);
    recipe *request = recipe_new("%s", text);
    fesetround(rounding);
    uselocale(host);
    freelocale(plain);

    variate_generator *generator;
    variate_error error = {0};
    *story = '\0';
    *value = 0;
    if (variate_open(&request->spec, &generator, &error) == VARIATE_OK) {
        const variate_argument *first = variate_argument_at(generator, 0);
        const char *note = variate_note_at(generator, 0);
        check_append(story, STORY, "%s%s", first->kind == VARIATE_FORMULA ? first->formula : "",
                     note ? note : "");
        recipe_read(generator, value, 1);
    }
    check_append(story, STORY, "%s", error.message);
    variate_close(generator);
    recipe_free(request);
}

static void the_locale_and_the_rounding_change_no_text(void **state)
{
    static const char *const texts[] = {
        "gaussian?sigma=-0.1",
        "uniform?low=0.30000000000000004&high=0.3",
        "gamma?shape=2.5&scale=1.5e308",
        "multivariate-gaussian?cov=1,1.0123;1.0123,1",
        "multivariate-gaussian?cov=1,1.0123;1.0123,1&tol=0.5",
        "custom?pdf=exp(-0.1*x^2.5)&low=0",
        "custom?cdf=1.3*x&low=0&high=1",
        "custom?cdf=0.3*x&low=0.5",
        "metropolis?logpdf=-0.1*x^2",
    };
    char usual[STORY], german[STORY], half[8];
    double usual_value, german_value;

    (void)state;
    setenv("LOCPATH", folder, true);
    for (size_t i = 0; i < LENGTH_OF(texts); i++) {
        tell(texts[i], usual, &usual_value);
        REQUIRE(setlocale(LC_ALL, "de_DE"), "%s has no de_DE", folder);
        fesetround(FE_UPWARD);
        tell(texts[i], german, &german_value);
        snprintf(half, sizeof half, "%.1f", 0.41);
        fesetround(FE_TONEAREST);
        setlocale(LC_ALL, "C");

        EXPECT(strchr(usual, '.'), "%s shows no real: %s", texts[i], usual);
        EXPECT(!strcmp(usual, german), "\"%s\" became \"%s\"", usual, german);
        EXPECT(usual_value == german_value, "%s has another value", texts[i]);
        EXPECT(!strcmp(half, "0,5"), "%s leaves the host printing %s", texts[i], half);
    }
}

static void *open_and_read(void *argument)
{
    static double values[VALUES];
    const recipe *request = argument;
    variate_generator *generator;

    if (variate_open_with(&request->spec, &request->options, &generator, NULL) != VARIATE_OK)
        return NULL;
    variate_seek(generator, 0, VALUES, NULL);
    variate_read(generator, values, VALUES);
    variate_close(generator);
    return values;
}

/* A thread that passes its stack ends this program. */
static void check_in_small_thread(recipe *request)
{
    pthread_attr_t attributes;
    pthread_t thread;
    void *result = NULL;

    pthread_attr_init(&attributes);
    assert_int_equal(pthread_attr_setstacksize(&attributes, (size_t)128 * 1024), 0);
    pthread_attr_setguardsize(&attributes, (size_t)256 * 1024);
    assert_int_equal(pthread_create(&thread, &attributes, open_and_read, request), 0);
    pthread_join(thread, &result);
    pthread_attr_destroy(&attributes);
    EXPECT(result, "%s is refused", request->text);
}

static void every_law_works_in_a_thread_of_128_kib(void **state)
{
    (void)state;
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || !defined(__OPTIMIZE__)
    skip(); /* Such a build has larger frames. */
#endif
    grid_each_example(check_in_small_thread);
    grid_each(check_in_small_thread);
    spread_each(check_in_small_thread);
}

static void *copy;

#define OF_COPY(function) ((__typeof__(function) *)dlsym(copy, #function))

/* The names are those of this program's catalogue, and so mere text to the copy. */
static void check_copy(recipe *request)
{
    variate_generator *ours = recipe_open(request), *theirs;
    double our_values[8] = {0}, their_values[8] = {0};

    request->spec.distribution = request->distribution->name;
    assert_int_equal(OF_COPY(variate_open_with)(&request->spec, &request->options, &theirs, NULL),
                     VARIATE_OK);
    assert_ptr_not_equal(OF_COPY(variate_method_of)(theirs), variate_method_of(ours));
    for (int turn = 0; turn < 2; turn++) {
        variate_read(ours, our_values, 8);
        OF_COPY(variate_read)(theirs, their_values, 8);
        assert_memory_equal(our_values, their_values, sizeof our_values);
    }
    OF_COPY(variate_close)(theirs);
    variate_close(ours);
}

static void a_second_copy_without_libsodium_gives_the_same_values(void **state)
{
    char path[PATH_MAX];

    (void)state;
    snprintf(path, sizeof path, "%s/copy.so", folder);
    copy = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
    REQUIRE(copy, "%s", dlerror());
    grid_each_example(check_copy);
}

static bool count_down(void *left)
{
    return --*(long *)left < 0;
}

/* Gives up at each of the first askings in turn, while opening or within one block. */
static void expect_askings(recipe *request, bool reading, long askings)
{
    variate_generator *generator;
    double value;
    long left;

    request->options.cancelled = count_down;
    request->options.context = &left;
    for (long allowed = 0; allowed < askings; allowed++) {
        left = reading ? LONG_MAX : allowed;
        variate_status status =
            variate_open_with(&request->spec, &request->options, &generator, NULL);
        REQUIRE(status == (reading ? VARIATE_OK : VARIATE_CANCELLED), "%s: status %d after %ld",
                request->text, status, allowed);
        left = allowed;
        EXPECT(!reading || variate_read(generator, &value, 1) == 0, "%s asks only %ld times",
               request->text, allowed);
        variate_close(generator);
    }
    recipe_free(request);
}

static recipe *with_list(const char *text, const char *name, size_t length)
{
    recipe *request = recipe_new("%s", text);
    double *list = recipe_add_table(request, name, length, 0);

    request->arguments[request->spec.argument_count - 1].kind = VARIATE_LIST;
    for (size_t i = 0; i < length; i++)
        list[i] = 2;
    return request;
}

static void long_lists_and_wide_rows_can_be_given_up(void **state)
{
    (void)state;
    /* Twice in each pass: the domain, the copy and the law's check. */
    expect_askings(with_list("weibull", "shape", 600000), false, 6);
    expect_askings(with_list("multinomial?trials=1e9", "weights", 100000), true, 6);
    expect_askings(recipe_new("brownian?steps=50000&cov=1,0,0;0,1,0;0,0,1"), true, 5);
}

int main(int count, char **words)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(the_locale_and_the_rounding_change_no_text),
        CHECKED_TEST(every_law_works_in_a_thread_of_128_kib),
        CHECKED_TEST(a_second_copy_without_libsodium_gives_the_same_values),
        CHECKED_TEST(long_lists_and_wide_rows_can_be_given_up),
    };

    (void)count;
    folder = dirname(words[0]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
