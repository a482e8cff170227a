/* The promise: every line of known_answers.txt and of pins/, on every instruction set. */
#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "parse/checked.h"
#include "support/ask.h"
#include "support/lines.h"
#include "support/stats/check.h"

#define PINS "tests/core/{known_answers.txt,pins/*.txt}"

enum { SHOWN = 3, HASH_BYTES = 16, LINE = 16384, MOST_PINS = 8192 };

/* The pin's request, in binary. */
static const char *target_of(const char *pin, char target[LINE])
{
    snprintf(target, LINE, "%.*s&format=binary", (int)strcspn(pin, " "), pin);
    return target;
}

static request request_of(const char *pin)
{
    char target[LINE];
    request_input input = ask_input(target_of(pin, target));
    problem why;

    request *read = request_read(&input, &(request_host){0}, &why);
    REQUIRE(read, "%s: %s", pin, why.detail);
    request checked = *read;
    request_release(read);
    return checked;
}

static void append_value(char *line, const void *values, size_t i, variate_dtype dtype)
{
    const char *comma = i ? "," : " ";

    if (dtype == VARIATE_F64)
        check_append(line, LINE, "%s%.17g", comma, ((const double *)values)[i]);
    else if (dtype == VARIATE_F32)
        check_append(line, LINE, "%s%.9g", comma, ((const float *)values)[i]);
    else if (dtype == VARIATE_I64)
        check_append(line, LINE, "%s%jd", comma, (intmax_t)((const int64_t *)values)[i]);
    else
        check_append(line, LINE, "%s%d", comma, ((const uint8_t *)values)[i]);
}

static void check_pin(char *pin, void *context)
{
    variate_isa isa = *(variate_isa *)context;
    char line[LINE], hex[2 * HASH_BYTES + 1];
    answer *body = ask_open(target_of(pin, line), isa);
    variate_dtype dtype = answer_describe(body)->dtype;
    size_t size = answer_describe(body)->length, count = answer_describe(body)->values;
    unsigned char *values = check_calloc(size, 1), hash[crypto_hash_sha256_BYTES];

    memset(values, 0xa5, size);
    assert_int_equal(answer_read(body, values, size), size);
    crypto_hash_sha256(hash, values, size);

    line[strcspn(pin, " ")] = '\0';
    for (size_t i = 0; i < SHOWN && i < count; i++)
        append_value(line, values, i, dtype);
    check_append(line, LINE, " %s", sodium_bin2hex(hex, sizeof hex, hash, HASH_BYTES));
    if (strcmp(line, pin) != 0) {
        printf("%s\n", line);
        check_note("%s gives the line above", variate_isa_name(isa));
    }
    free(values);
    answer_close(body);
}

static void check_pins(variate_isa isa)
{
    if (!variate_isa_supported(isa))
        skip();
    lines_each(PINS, check_pin, &isa);
}

static void portable_gives_the_known_answers(void **state)
{
    (void)state;
    check_pins(VARIATE_ISA_PORTABLE);
}

static void avx2_gives_the_known_answers(void **state)
{
    (void)state;
    check_pins(VARIATE_ISA_AVX2);
}

static void avx512_gives_the_known_answers(void **state)
{
    (void)state;
    check_pins(VARIATE_ISA_AVX512);
}

/* What each pin fixes. */
struct census {
    size_t count;
    struct subject {
        const variate_distribution *distribution;
        const variate_method *method; /* NULL if the pin names none, and so fixes the default. */
        variate_engine engine;
        uint64_t offset;
    } pins[MOST_PINS];
};

static void count_pin(char *pin, void *context)
{
    struct census *census = context;
    request checked = request_of(pin);

    REQUIRE(census->count < MOST_PINS, "raise MOST_PINS");
    census->pins[census->count++] =
        (struct subject){checked.distribution, checked.method, checked.engine, checked.offset};
}

/* At the wanted offset or beyond. */
static bool is_pinned(const struct census *census, struct subject wanted)
{
    for (const struct subject *pin = census->pins; pin < census->pins + census->count; pin++)
        if (pin->distribution == wanted.distribution && pin->method == wanted.method &&
            pin->engine == wanted.engine && pin->offset >= wanted.offset)
            return true;
    return false;
}

/* An engine only fills supplies, so two of them show that a method reads those alike. */
static void every_entry_of_the_catalogue_has_its_pins(void **state)
{
    static struct census census;
    const variate_distribution *distribution;
    const variate_method *method;
    const uint64_t far = UINT64_C(1) << 52;

    (void)state;
    lines_each(PINS, count_pin, &census);
    for (size_t i = 0; (distribution = variate_distribution_at(i)); i++) {
        EXPECT(is_pinned(&census, (struct subject){.distribution = distribution}),
               "%s has no pin for its default", distribution->name);
        for (size_t m = 0; (method = variate_method_at(distribution, m)); m++)
            for (variate_engine engine = 0; engine <= VARIATE_CHACHA20; engine++)
                EXPECT(is_pinned(&census, (struct subject){distribution, method, engine, far}),
                       "%s/%s has no pin on %s at an offset of 2^52 or more", distribution->name,
                       method->name, variate_engine_name(engine));
    }
}

/* An argument chooses among the tests, as in "avx512_*". */
int main(int count, char **arguments)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(portable_gives_the_known_answers),
        CHECKED_TEST(avx2_gives_the_known_answers),
        CHECKED_TEST(avx512_gives_the_known_answers),
        CHECKED_TEST(every_entry_of_the_catalogue_has_its_pins),
    };

    if (count > 1)
        cmocka_set_test_filter(arguments[1]);
    return variate_init(NULL) || cmocka_run_group_tests(tests, NULL, NULL);
}
