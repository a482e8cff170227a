/* The stream contract through variate.h, on every example, the grid of laws and wild requests. */
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "support/stats/check.h"
#include "support/stats/grid.h"
#include "support/stats/law.h"
#include "support/stats/wild.h"

/* A block is about 8 KB at most, unless one row is longer. A run spans several. */
enum { BLOCK_BYTES = 8200, RUN_BYTES = 36000, POISON = 0xa5, GUARD = 64 };

/* Some rows of a request, as bytes. */
typedef struct run {
    uint64_t offset;
    size_t rows, width, value_size, size;
    variate_dtype dtype;
    unsigned char *bytes;
} run;

static dice chance;
static grid_visitor *property;

static void visit_at_random_address(recipe *request)
{
    chance.state = request->spec.seed.low;
    request->spec.seed.high = dice_bits(&chance);
    request->spec.stream = dice_bits(&chance);
    request->spec.engine = (variate_engine)dice_below(&chance, VARIATE_AES + 1);
    property(request);
}

static void visit_with_each_engine(recipe *request)
{
    chance.state = request->spec.seed.low;
    for (variate_engine engine = VARIATE_PHILOX; variate_engine_name(engine); engine++) {
        request->spec.engine = engine;
        for (int repeat = 0; repeat < 4; repeat++)
            property(request);
    }
}

static void visit_wild_requests(recipe *example)
{
    dice source = {example->spec.seed.low};

    for (size_t i = 0; i < wild_tries(example->distribution, 20); i++) {
        recipe *request = wild_recipe(example->distribution, &source);
        variate_generator *generator;

        if (variate_open(&request->spec, &generator, NULL) == VARIATE_OK) {
            if (variate_width(generator) < RUN_BYTES / sizeof(double))
                visit_at_random_address(request);
            variate_close(generator);
        }
        recipe_free(request);
    }
}

static void hold_everywhere(grid_visitor *visitor)
{
    property = visitor;
    grid_each_example(visit_with_each_engine);
    grid_each(visit_at_random_address);
    grid_each_example(visit_wild_requests);
}

/* The start of the stream, its very end, around a power of two, or anywhere. */
static uint64_t random_offset(size_t rows)
{
    uint64_t last = VARIATE_STREAM_ROWS - rows, power = UINT64_C(1)
                                                        << (30 + dice_below(&chance, 23));
    uint64_t offsets[] = {0, last, power - rows / 2, dice_below(&chance, last)};

    return offsets[dice_below(&chance, LENGTH_OF(offsets))];
}

/* Reads the rows of `like` again, or a random run if it is NULL. */
static run read_run(const recipe *request, const run *like)
{
    variate_generator *generator = recipe_open(request);
    run result = {.width = variate_width(generator),
                  .dtype = variate_value_type(generator),
                  .value_size = variate_dtype_size(variate_value_type(generator))};

    result.rows = like ? like->rows : RUN_BYTES / (result.width * result.value_size) + 2;
    result.offset = like ? like->offset : random_offset(result.rows);
    result.size = result.rows * result.width * result.value_size;
    result.bytes = check_calloc(result.rows * result.width, sizeof(double));
    assert_int_equal(variate_seek(generator, result.offset, result.rows, NULL), VARIATE_OK);
    assert_int_equal(variate_read(generator, result.bytes, result.rows * result.width),
                     result.rows * result.width);
    variate_close(generator);
    return result;
}

/* A number from 1 to `limit`, with small ones as likely as large. */
static size_t random_length(size_t limit)
{
    return (size_t)pow((double)limit + 0.999, dice_between(&chance, 0, 1));
}

static bool is_poison(const unsigned char *bytes)
{
    return bytes[0] == POISON && memcmp(bytes, bytes + 1, GUARD - 1) == 0;
}

/*
 * Reads at once or in random pieces, to an aligned or an odd address, and asks for too much at the
 * end. No read may write past what it returns.
 */
static bool slice_matches(variate_generator *generator, const run *whole, size_t first, size_t rows)
{
    size_t count = rows * whole->width, size = count * whole->value_size, done = 0, got;
    size_t room = GUARD + 1 + 2 * size + GUARD;
    unsigned char *buffer = memset(check_calloc(room, 1), POISON, room);
    unsigned char *values = buffer + GUARD + dice_below(&chance, 2);
    bool at_once = dice_one_in(&chance, 3), clean;

    assert_int_equal(variate_seek(generator, whole->offset + first, rows, NULL), VARIATE_OK);
    do {
        got = variate_read(generator, values + done * whole->value_size,
                           at_once ? count : random_length(count));
        done += got;
        clean = done <= count && is_poison(values + done * whole->value_size);
    } while (got > 0 && clean);
    bool same = clean && done == count && is_poison(values - GUARD) &&
                !memcmp(values, whole->bytes + first * whole->width * whole->value_size, size);

    free(buffer);
    return same;
}

static void check_slices(recipe *request)
{
    run whole = read_run(request, NULL);
    variate_generator *generator = recipe_open(request);

    for (int i = 0; i < 12; i++) {
        size_t rows = i % 2 ? random_length(whole.rows) : 1 + dice_below(&chance, whole.rows);
        size_t first = i < 3 ? 0 : dice_below(&chance, whole.rows - rows + 1);

        EXPECT(slice_matches(generator, &whole, first, rows), "%s: %zu rows from %ju differ",
               request->text, rows, (uintmax_t)(whole.offset + first));
    }
    variate_close(generator);
    free(whole.bytes);
}

static void any_slice_equals_that_part_of_the_whole(void **state)
{
    (void)state;
    hold_everywhere(check_slices);
}

/* Block lengths are the library's secret, so every edge is tried. */
static void check_every_edge(recipe *request)
{
    run whole = read_run(request, NULL);
    variate_generator *generator = recipe_open(request);
    size_t wrong = 0;

    for (size_t first = 0; first * whole.width * whole.value_size < BLOCK_BYTES; first++)
        wrong += !slice_matches(generator, &whole, first, 2);
    EXPECT(wrong == 0, "%s: %zu pairs of rows differ", request->text, wrong);
    variate_close(generator);
    free(whole.bytes);
}

static void two_rows_are_right_wherever_they_start(void **state)
{
    (void)state;
    property = check_every_edge;
    grid_each_example(visit_at_random_address);
}

/* Samplers take short cuts for one value, and only the first of a block is made alone. */
static void check_lone_values(recipe *request)
{
    enum { STREAMS = 40, ROWS = 20 };

    for (int i = 0; i < STREAMS && !request->distribution->rows; i++, request->spec.stream++) {
        variate_generator *generator = recipe_open(request);
        bool slow = variate_method_of(generator)->tabulated;
        double lone, first[ROWS];

        variate_seek(generator, 0, 1, NULL);
        recipe_read(generator, &lone, 1);
        variate_seek(generator, 0, ROWS, NULL);
        recipe_read(generator, first, ROWS);
        EXPECT(lone == first[0], "%s: a lone value differs", request->text);
        variate_close(generator);
        if (slow)
            break;
    }
}

static void a_lone_value_is_the_first_of_many(void **state)
{
    (void)state;
    grid_each(check_lone_values);
}

static void expect_same(const recipe *request, const run *first, run second, const char *change)
{
    EXPECT(first->size == second.size && memcmp(first->bytes, second.bytes, second.size) == 0,
           "%s: %s changes the values from row %ju", request->text, change,
           (uintmax_t)first->offset);
    free(second.bytes);
}

static variate_isa rival;

static void check_isa(recipe *request)
{
    request->spec.isa = VARIATE_ISA_PORTABLE;
    run portable = read_run(request, NULL);

    request->spec.isa = rival;
    expect_same(request, &portable, read_run(request, &portable), variate_isa_name(rival));
    free(portable.bytes);
}

static void hold_on(variate_isa isa)
{
    assert_int_equal(variate_init(NULL), VARIATE_OK);
    if (!variate_isa_supported(isa))
        skip();
    rival = isa;
    hold_everywhere(check_isa);
}

static void avx2_gives_the_portable_values(void **state)
{
    (void)state;
    hold_on(VARIATE_ISA_AVX2);
}

static void avx512_gives_the_portable_values(void **state)
{
    (void)state;
    hold_on(VARIATE_ISA_AVX512);
}

/* The nearest float, or else its neighbour where the nearest would not be inside the bounds. */
static bool is_rounded(const recipe *request, double exact, double served)
{
    float nearest = (float)fmin(fmax(exact, -FLT_MAX), FLT_MAX);

    if (served == nearest || request->distribution->rows)
        return served == nearest;
    law reference = law_of(request);

    return (nearest < reference.low || nearest >= reference.high) &&
           served == nextafterf(nearest, (float)served);
}

/* Extreme parameters may rule the other type out. */
static size_t compared;

static void check_dtype(recipe *request)
{
    run own = read_run(request, NULL);
    bool real = own.dtype == VARIATE_F64;
    variate_generator *generator;

    request->spec.dtype = real ? VARIATE_F32 : VARIATE_F64;
    if (variate_open(&request->spec, &generator, NULL) == VARIATE_OK) {
        run other = read_run(request, &own);
        double *x = (double *)own.bytes, *y = (double *)other.bytes;
        size_t count = own.rows * own.width, wrong = 0;

        recipe_widen(x, count, own.dtype);
        recipe_widen(y, count, request->spec.dtype);
        for (size_t i = 0; i < count; i++)
            wrong += real ? !is_rounded(request, x[i], y[i]) : x[i] != y[i];
        EXPECT(wrong == 0, "%s: %zu values differ in the other type", request->text, wrong);
        variate_close(generator);
        free(other.bytes);
        compared++;
    }
    request->spec.dtype = VARIATE_DTYPE_DEFAULT;
    free(own.bytes);
}

static void the_other_dtype_holds_the_same_values(void **state)
{
    (void)state;
    hold_everywhere(check_dtype);
    assert_true(compared > 0);
}

/* Turns on flush-to-zero if asked, and gives the control word as it then is. */
static uint64_t control_word(bool flush)
{
#if defined(__x86_64__)
    enum { FLUSH_TO_ZERO = 0x8000, DENORMALS_ARE_ZERO = 0x40, EXCEPTION_FLAGS = 0x3f };

    _mm_setcsr(_mm_getcsr() | (flush ? FLUSH_TO_ZERO | DENORMALS_ARE_ZERO : 0));
    return _mm_getcsr() & ~(unsigned)EXCEPTION_FLAGS;
#elif defined(__aarch64__)
    uint64_t word;

    __asm__ volatile("mrs %0, fpcr" : "=r"(word));
    word |= (uint64_t)flush << 24;
    __asm__ volatile("msr fpcr, %0" : : "r"(word));
    return word;
#else
    (void)flush;
    return (uint64_t)fegetround();
#endif
}

static void check_modes(recipe *request)
{
    static const int roundings[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    variate_generator *generator = NULL;

    request->spec.dtype = dice_one_in(&chance, 3) ? VARIATE_F32 : VARIATE_DTYPE_DEFAULT;
    if (variate_open(&request->spec, &generator, NULL) == VARIATE_OK)
        variate_close(generator);
    else
        request->spec.dtype = VARIATE_DTYPE_DEFAULT;
    run usual = read_run(request, NULL);

    fesetround(roundings[dice_below(&chance, LENGTH_OF(roundings))]);
    /* Fortran programs often trap these, and a kernel's idle lanes may raise them. */
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    uint64_t before = control_word(true);
    run unusual = read_run(request, &usual);
    uint64_t after = control_word(false);

    fesetenv(FE_DFL_ENV);
    EXPECT(before == after, "%s does not restore the caller's mode", request->text);
    expect_same(request, &usual, unusual, "the caller's floating-point mode");
    free(usual.bytes);
}

static void the_callers_floating_point_mode_changes_nothing(void **state)
{
    (void)state;
    hold_everywhere(check_modes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(any_slice_equals_that_part_of_the_whole),
        CHECKED_TEST(two_rows_are_right_wherever_they_start),
        CHECKED_TEST(a_lone_value_is_the_first_of_many),
        CHECKED_TEST(avx2_gives_the_portable_values),
        CHECKED_TEST(avx512_gives_the_portable_values),
        CHECKED_TEST(the_other_dtype_holds_the_same_values),
        CHECKED_TEST(the_callers_floating_point_mode_changes_nothing),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
