/* Long answers on several threads. One thread's answer is the reference. */
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "basics.h"
#include "support/daemon.h"
#include "support/expect.h"
#include "support/stats/dice.h"

#define GAUSSIANS "/gaussian?seed=1&n=2e6&format=binary"
#define CHAINS "/metropolis?seed=1&logpdf=-x^2&n=70&offset=5&draws=4000"

static const char *const targets[] = {
    GAUSSIANS,
    "/gaussian?seed=1&n=(300,33,47)&offset=77",
    "/stable?seed=1&alpha=1.5&n=700001&offset=1023&dtype=f32&format=npy",
    "/poisson?seed=1&lambda=(4,0.1,900)&n=(200001,3)&offset=2&format=csv&header=true",
    "/dirichlet?seed=1&alpha=1,2,3&n=150001&offset=5&format=csv&header=true",
    "/gbm?seed=1&start=1&steps=60&n=12000&sampling=sobol&format=npy",
    "/gamma?seed=1&shape=2&n=500001&sampling=antithetic&format=binary",
    "/weibull?seed=1&shape=2&n=500001&name=x&format=binary",
    "/custom?seed=1&pdf=exp(-x^4)&n=3e6&format=binary",
    "/bytes?seed=1&n=2e7&offset=3",
    "/permutation?seed=1&items=100000&n=9&format=npy",
    "/metropolis?seed=1&logpdf=-x^2&n=40&offset=14&draws=4000",
    CHAINS,
    "/metropolis?seed=1&logpdf=-x^2&n=70&offset=5&draws=4000&format=npy",
};

/* A lender that keeps count, and whose troubles come and go. */
static struct {
    atomic_int lent, borrowings, starts;
    atomic_size_t memory;
    atomic_uint questions;
    unsigned short_every, fail_every; /* Or 0 for never. */
    bool no_threads;
} world;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names. */
int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
int __wrap_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *context)
{
    world.starts++;
    return world.no_threads ? EAGAIN : __real_pthread_create(thread, attributes, run, context);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static bool is_due(unsigned every)
{
    return every && ++world.questions % every == 0;
}

static bool borrow(void *unused)
{
    (void)unused;
    world.lent++;
    world.borrowings++;
    return true;
}

static void give_back(void *unused)
{
    (void)unused;
    world.lent--;
}

static bool is_short(void *unused)
{
    (void)unused;
    return is_due(world.short_every);
}

static bool can_spare(void *unused, size_t size)
{
    (void)unused, (void)size;
    return true;
}

static void *allocate(void *unused, size_t size)
{
    (void)unused;
    if (is_due(world.fail_every))
        return NULL;
    world.memory += size;
    return malloc(size);
}

static void release(void *unused, void *memory, size_t size)
{
    (void)unused;
    world.memory -= size;
    free(memory);
}

static const request_lender lender = {borrow, give_back, is_short, can_spare,
                                      .memory = {allocate, release, NULL}};
static ask_meter meter;
static long checks_left; /* Until the reader gives up; or below 0. */
static pthread_t reader;

static bool is_cancelled(void *unused)
{
    (void)unused;
    if (!pthread_equal(pthread_self(), reader))
        abort();
    return checks_left == 0 || --checks_left == 0;
}

static int calm_down(void **state)
{
    (void)state;
    world.short_every = world.fail_every = 0;
    world.starts = world.borrowings = 0;
    world.no_threads = false;
    checks_left = -1;
    reader = pthread_self();
    return 0;
}

static answer *open_on(unsigned threads, const char *target)
{
    request_input input = ask_input(target);
    request_host host = {.max_n = UINT64_MAX,
                         .allocator = &meter.allocator,
                         .cancelled = is_cancelled,
                         .threads = threads,
                         .lender = &lender};
    problem why;
    ask_meter_start(&meter);
    request *checked = request_read(&input, &host, &why);
    answer *body = checked ? answer_open(checked, (variate_seed){0}, &why) : NULL;
    request_release(checked);
    if (!body)
        fail_msg("%s: %s", target, why.detail);
    return body;
}

static void close_cleanly(answer *body)
{
    answer_close(body);
    assert_int_equal(meter.used, 0);
    assert_int_equal(world.memory, 0);
    assert_int_equal(world.lent, 0);
}

/* Reads in all three ways, by chance. Gives how many pieces came as they lay. */
static size_t expect_rest(answer *body, span expected, dice *luck)
{
    static char buffer[1 << 20];
    size_t pieces = 0;
    for (span got = {0, 1}; got.length; expected = span_after(expected, got.length)) {
        size_t size = 1 + dice_below(luck, sizeof buffer >> dice_below(luck, 8));
        got = dice_one_in(luck, 2)   ? answer_next(body, buffer, size)
              : dice_one_in(luck, 2) ? (span){buffer, answer_read(body, buffer, size)}
                                     : (span){buffer, answer_read_block(body, buffer, size)};
        assert_true(got.length <= expected.length);
        assert_true(!got.length || memcmp(got.start, expected.start, got.length) == 0);
        pieces += got.length && got.start != buffer;
        if (dice_one_in(luck, 16))
            usleep(200); /* So that helpers get ahead even on one core. */
    }
    assert_int_equal(expected.length, 0);
    return pieces;
}

static span all_of(const ask_result *result)
{
    assert_int_equal(result->status, 200);
    return (span){result->body, result->length};
}

static void check_reading(const char *target, const ask_result *alone, unsigned threads, dice *luck)
{
    answer *body = open_on(threads, target);
    expect_rest(body, all_of(alone), luck);
    assert_int_equal(answer_values_served(body), answer_describe(body)->values);
    assert_false(answer_was_cancelled(body));
    close_cleanly(body);
}

static void bytes_do_not_depend_on_threads_or_on_their_troubles(void **state)
{
    (void)state;
    dice luck = {1};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        ask_result alone = ask("%s", targets[i]);
        calm_down(NULL);
        check_reading(targets[i], &alone, 2, &luck);
        world.short_every = 97;
        check_reading(targets[i], &alone, 5, &luck);
        world.short_every = 0;
        world.fail_every = 2 + (unsigned)dice_below(&luck, 6);
        check_reading(targets[i], &alone, 3, &luck);
        ask_free(&alone);
    }
}

static void helpers_do_make_pieces(void **state)
{
    (void)state;
    const char *const both[] = {GAUSSIANS, CHAINS};
    dice luck = {2};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        ask_result alone = ask("%s", both[i]);
        size_t pieces = 0;
        for (double start = seconds_now(); pieces < 2; keep_waiting(start, "a helper's piece")) {
            answer *body = open_on(2, both[i]);
            pieces = expect_rest(body, all_of(&alone), &luck);
            close_cleanly(body);
        }
        ask_free(&alone);
    }
}

static bool gives_up_with_a_helper(void *unused)
{
    (void)unused;
    return world.starts;
}

/* The review makes the first of two blocks, which is half of all the work. */
static void helpers_start_before_the_review_and_end_if_it_is_cancelled(void **state)
{
    (void)state;
    request_input input = ask_input("/metropolis?logpdf=-x^2&n=32&draws=100&thin=20000");
    request_host host = {.max_n = UINT64_MAX,
                         .allocator = &meter.allocator,
                         .cancelled = gives_up_with_a_helper,
                         .threads = 2,
                         .lender = &lender};
    problem why;
    ask_meter_start(&meter);
    request *checked = request_read(&input, &host, &why);
    assert_non_null(checked);
    assert_null(answer_open(checked, (variate_seed){0}, &why));
    request_release(checked);
    assert_int_equal(world.starts, 1);
    close_cleanly(NULL);
}

static void work_goes_on_where_no_thread_starts(void **state)
{
    (void)state;
    dice luck = {3};
    ask_result alone = ask(CHAINS);
    world.no_threads = true;
    /* A set-up that the machine held up makes a thread seem not worth trying. */
    for (double start = seconds_now(); !world.starts; keep_waiting(start, "a try at a thread"))
        check_reading(CHAINS, &alone, 8, &luck);
    assert_int_equal(world.starts, 1);
    ask_free(&alone);
}

static void small_answers_and_single_threads_start_nothing(void **state)
{
    (void)state;
    static char room[1 << 24];
    const char *const small[] = {"/gaussian?n=1e5&format=npy", "/metropolis?logpdf=-x^2&n=4",
                                 "/permutation?items=1e6&format=binary", GAUSSIANS};
    for (size_t i = 0; i < COUNT_OF(small); i++) {
        answer *body = open_on(i + 1 < COUNT_OF(small) ? 64 : 1, small[i]);
        assert_true(answer_read(body, room, sizeof room) > 0);
        close_cleanly(body);
    }
    assert_int_equal(world.starts + world.borrowings, 0);
}

typedef struct copying {
    char *to;
    size_t size;
    _Atomic uint64_t count;
} copying;

static void copy(void *context, void *values, uint64_t first, size_t count)
{
    copying *self = context;
    memmove(self->to + first * self->size, values, count * self->size);
    self->count += count;
}

static void check_filling(answer *body, span whole)
{
    const answer_facts *facts = answer_describe(body);
    size_t size = variate_dtype_size(facts->dtype), length = facts->values * size;
    copying copied = {malloc(length), size, 0};
    const answer_sink sinks[] = {
        {copied.to, NULL, NULL}, {copied.to, copy, &copied}, {NULL, copy, &copied}};
    for (size_t i = 0; i < COUNT_OF(sinks); i++) {
        memset(copied.to, 0, length);
        answer_fill(body, &sinks[i]);
        assert_true(memcmp(copied.to, whole.start + whole.length - length, length) == 0);
        assert_int_equal(copied.count, i * facts->values);
    }
    free(copied.to);
}

static void seeks_and_fills_give_the_same_bytes(void **state)
{
    (void)state;
    static char some[3 << 20];
    dice luck = {4};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        answer *body = open_on(4, targets[i]);
        if (answer_describe(body)->sized) {
            ask_result alone = ask("%s", targets[i]);
            uint64_t places[] = {dice_below(&luck, alone.length), alone.length};
            answer_read(body, some, sizeof some);
            for (size_t j = 0; j < COUNT_OF(places); j++) {
                answer_seek(body, places[j]);
                expect_rest(body, span_after(all_of(&alone), places[j]), &luck);
            }
            check_filling(body, all_of(&alone));
            ask_free(&alone);
        }
        close_cleanly(body);
    }
}

static void an_answer_that_is_cancelled_ends_early_and_says_so(void **state)
{
    (void)state;
    const char *const endless[] = {"/gaussian?n=1e11&format=binary",
                                   "/metropolis?logpdf=-x^2&n=1e6&draws=4000&format=binary"};
    static char room[1 << 20];
    for (size_t i = 0; i < 2 * COUNT_OF(endless); i++) {
        checks_left = -1;
        answer *body = open_on(3, endless[i / 2]);
        checks_left = i < 2 ? 3000 : 30;
        if (i % 2)
            answer_fill(body, &(answer_sink){0});
        while (answer_read(body, room, sizeof room))
            continue;
        assert_true(answer_was_cancelled(body));
        close_cleanly(body);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(bytes_do_not_depend_on_threads_or_on_their_troubles, calm_down),
        cmocka_unit_test_setup(helpers_do_make_pieces, calm_down),
        cmocka_unit_test_setup(helpers_start_before_the_review_and_end_if_it_is_cancelled,
                               calm_down),
        cmocka_unit_test_setup(work_goes_on_where_no_thread_starts, calm_down),
        cmocka_unit_test_setup(small_answers_and_single_threads_start_nothing, calm_down),
        cmocka_unit_test_setup(seeks_and_fills_give_the_same_bytes, calm_down),
        cmocka_unit_test_setup(an_answer_that_is_cancelled_ends_early_and_says_so, calm_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
