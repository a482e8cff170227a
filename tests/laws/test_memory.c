/* What a generator's set-up takes from its allocator. */
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/grid.h"

typedef struct ledger {
    size_t held, peak, calls;
    size_t failing_call; /* From 1; 0 means none. */
    variate_status status;
} ledger;

static void *counted_allocate(void *context, size_t size)
{
    ledger *book = context;

    if (++book->calls == book->failing_call)
        return NULL;
    book->held += size;
    book->peak = book->held > book->peak ? book->held : book->peak;
    return malloc(size);
}

static void counted_release(void *context, void *memory, size_t size)
{
    ledger *book = context;

    book->held -= size;
    free(memory);
}

/* Opens, reads and closes. Reading may take nothing, and closing must give everything back. */
static ledger account(recipe *request, size_t failing_call)
{
    ledger book = {.failing_call = failing_call};
    variate_allocator allocator = {counted_allocate, counted_release, &book};
    variate_generator *generator;
    double values[2000];

    request->spec.allocator = &allocator;
    book.status = variate_open(&request->spec, &generator, NULL);
    request->spec.allocator = NULL;
    if (book.status == VARIATE_OK) {
        size_t calls = book.calls;

        variate_read(generator, values, LENGTH_OF(values));
        EXPECT(book.calls == calls, "%s allocates while it reads", request->text);
        variate_close(generator);
    }
    EXPECT(book.held == 0, "%s keeps %zu bytes", request->text, book.held);
    return book;
}

static void check_failures(recipe *request)
{
    size_t calls = account(request, 0).calls;

    EXPECT(calls > 0, "%s does not use its allocator", request->text);
    for (size_t call = 1; call <= calls; call++)
        EXPECT(account(request, call).status == VARIATE_NO_MEMORY, "%s: allocation %zu failed",
               request->text, call);
}

static void any_allocation_may_fail_without_a_leak(void **state)
{
    (void)state;
    grid_each_example(check_failures);
    grid_each(check_failures);
}

static recipe *with_ones(const char *text, const char *name, size_t length)
{
    recipe *request = recipe_new("%s", text);
    double *list = recipe_add_table(request, name, length, 0);

    for (size_t i = 0; i < length; i++)
        list[i] = 1;
    return request;
}

static recipe *categorical(size_t size)
{
    return with_ones("categorical", "weights", size);
}

static recipe *tabulated(size_t size)
{
    recipe *request = with_ones("inverse-cdf", "x", size);
    double *cdf = recipe_add_table(request, "cdf", size, 0);

    for (size_t i = 0; i < size; i++)
        cdf[i] = (double)(i + 1) / (double)size;
    return request;
}

static recipe *shuffle(size_t size)
{
    return recipe_new("permutation?items=%zu", size);
}

static recipe *choice(size_t size)
{
    return recipe_new("permutation?items=9e15&take=%zu", size);
}

static recipe *correlated(size_t dim)
{
    recipe *request = recipe_new("multivariate-gaussian");
    double *cov = recipe_add_table(request, "cov", dim, dim);

    for (size_t i = 0; i < dim * dim; i++)
        cov[i] = i % (dim + 1) ? 0.5 : 1;
    return request;
}

static recipe *sphere(size_t dim)
{
    return recipe_new("sphere?dim=%zu", dim);
}

static recipe *dirichlet(size_t dim)
{
    return with_ones("dirichlet", "alpha", dim);
}

static recipe *multinomial(size_t dim)
{
    return with_ones("multinomial?trials=50", "weights", dim);
}

static recipe *urn(size_t dim)
{
    return with_ones("multivariate-hypergeometric?draws=50", "counts", dim);
}

static const struct {
    recipe *(*make)(size_t size);
    size_t large;     /* It is also tried at a tenth of this. */
    size_t too_large; /* Past the stated limit. */
    bool square;      /* The job itself grows with the square of the size. */
} JOBS[] = {
    {categorical, 1000000, 1000001, false},
    {tabulated, 1000000, 1000001, false},
    {shuffle, 1000000, 1000001, false},
    {choice, 1000000, 1000001, false},
    {correlated, 1000, 1025, true},
    {sphere, 1000, 1000001, false},
    {dirichlet, 1000, 1000001, false},
    {multinomial, 1000, 1000001, false},
    {urn, 1000, 1000001, false},
};

static void memory_is_in_proportion_to_the_job(void **state)
{
    enum { FIXED = 128 * 1024, PER_POINT = 128, PER_MATRIX_ENTRY = 24 };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(JOBS); i++) {
        for (size_t size = JOBS[i].large / 10; size <= JOBS[i].large; size *= 10) {
            recipe *request = JOBS[i].make(size);
            ledger book = account(request, 0);
            size_t allowed = FIXED + size * (JOBS[i].square ? size * PER_MATRIX_ENTRY : PER_POINT);

            EXPECT(book.status == VARIATE_OK, "%s was refused", request->text);
            EXPECT(book.peak <= allowed, "%s took %zu bytes", request->text, book.peak);
            print_message("%s: %zu bytes\n", request->text, book.peak);
            recipe_free(request);
        }
    }
}

/* The generator's own record, with its usual block, may come first. */
static void a_size_past_the_limit_is_refused_before_memory_is_taken(void **state)
{
    (void)state;
    for (size_t i = 0; i < LENGTH_OF(JOBS); i++) {
        recipe *request = JOBS[i].make(JOBS[i].too_large);
        ledger book = account(request, 0);

        EXPECT(book.status == VARIATE_INVALID, "%s was not refused", request->text);
        EXPECT(book.peak < 16384, "%s took %zu bytes first", request->text, book.peak);
        recipe_free(request);
    }
}

static void check_small(recipe *request)
{
    size_t peak = account(request, 0).peak;
    size_t kibibytes = variate_method_at(request->distribution, 0)->tabulated ? 512 : 256;

    /* An alias table of counts has up to 65,536 entries. */
    if (request->spec.method && strcmp(request->spec.method, "alias") == 0)
        kibibytes += 65536 * 24 / 1024;
    EXPECT(peak <= kibibytes * 1024, "%s took %zu bytes", request->text, peak);
}

static void large_parameters_need_no_large_tables(void **state)
{
    (void)state;
    grid_each(check_small);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(any_allocation_may_fail_without_a_leak),
        CHECKED_TEST(memory_is_in_proportion_to_the_job),
        CHECKED_TEST(a_size_past_the_limit_is_refused_before_memory_is_taken),
        CHECKED_TEST(large_parameters_need_no_large_tables),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
