/* The promise: every line of known_answers.txt, on every instruction set. */
#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/recipe.h"

#define PINS "tests/core/known_answers.txt"

enum { SHOWN = 3, HASH_BYTES = 16, LINE = RECIPE_TEXT + 256 };

struct pin {
    char line[LINE];
    recipe *request;
    uint64_t offset, rows;
};

static uint64_t number_after(const char *line, const char *key)
{
    const char *found = strstr(line, key);
    REQUIRE(found, "this pin lacks %s: %s", key, line);
    return strtoull(found + strlen(key), NULL, 10);
}

/* The request ends with offset and n, which are no part of a recipe. */
static bool next_pin(FILE *file, struct pin *pin)
{
    do {
        if (!fgets(pin->line, sizeof pin->line, file))
            return false;
    } while (pin->line[0] != '/');
    pin->line[strcspn(pin->line, "\n")] = '\0';
    pin->offset = number_after(pin->line, "&offset=");
    pin->rows = number_after(pin->line, "&n=");
    pin->request =
        recipe_new("%.*s", (int)(strstr(pin->line, "&offset=") - pin->line - 1), pin->line + 1);
    return true;
}

static FILE *open_pins(void)
{
    FILE *file = fopen(PINS, "r");
    REQUIRE(file, "cannot read " PINS);
    return file;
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

/* Writes the line that the library gives for the pin's request. */
static void answer(const struct pin *pin, char *line)
{
    variate_generator *generator = recipe_open(pin->request);
    variate_dtype dtype = variate_value_type(generator);
    size_t count = pin->rows * variate_width(generator), size = count * variate_dtype_size(dtype);
    unsigned char *values = check_calloc(size, 1), hash[crypto_hash_sha256_BYTES];
    char hex[2 * HASH_BYTES + 1];

    memset(values, 0xa5, size);
    assert_int_equal(variate_seek(generator, pin->offset, pin->rows, NULL), VARIATE_OK);
    assert_int_equal(variate_read(generator, values, count), count);
    crypto_hash_sha256(hash, values, size);

    snprintf(line, LINE, "%.*s", (int)strcspn(pin->line, " "), pin->line);
    for (size_t i = 0; i < SHOWN && i < count; i++)
        append_value(line, values, i, dtype);
    check_append(line, LINE, " %s", sodium_bin2hex(hex, sizeof hex, hash, HASH_BYTES));
    free(values);
    variate_close(generator);
}

static void check_pins(variate_isa isa)
{
    if (!variate_isa_supported(isa))
        skip();

    FILE *file = open_pins();
    size_t wrong = 0;
    char line[LINE];

    for (struct pin pin; next_pin(file, &pin); recipe_free(pin.request)) {
        pin.request->spec.isa = isa;
        answer(&pin, line);
        if (strcmp(line, pin.line) != 0) {
            printf("%s gives:\n%s\n", variate_isa_name(isa), line);
            wrong++;
        }
    }
    fclose(file);
    assert_int_equal(wrong, 0);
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

/* A NULL method asks for a pin that names none, and so fixes the default. */
static bool is_pinned(const variate_distribution *distribution, const variate_method *method,
                      variate_engine engine, uint64_t least_offset)
{
    FILE *file = open_pins();
    bool found = false;

    for (struct pin pin; !found && next_pin(file, &pin); recipe_free(pin.request)) {
        const variate_spec *spec = &pin.request->spec;
        found = pin.request->distribution == distribution && spec->engine == engine &&
                pin.offset >= least_offset &&
                method == (spec->method ? variate_find_method(distribution, spec->method) : NULL);
    }
    fclose(file);
    return found;
}

static void every_entry_of_the_catalogue_has_its_pins(void **state)
{
    const variate_distribution *distribution;
    const variate_method *method;

    (void)state;
    for (size_t i = 0; (distribution = variate_distribution_at(i)); i++) {
        EXPECT(is_pinned(distribution, NULL, VARIATE_PHILOX, 0), "%s has no pin for its default",
               distribution->name);
        for (size_t m = 0; (method = variate_method_at(distribution, m)); m++)
            for (variate_engine engine = 0; variate_engine_name(engine); engine++)
                EXPECT(is_pinned(distribution, method, engine, UINT64_C(1) << 52),
                       "%s/%s has no pin on %s at an offset of 2^52 or more", distribution->name,
                       method->name, variate_engine_name(engine));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(portable_gives_the_known_answers),
        cmocka_unit_test(avx2_gives_the_known_answers),
        cmocka_unit_test(avx512_gives_the_known_answers),
        CHECKED_TEST(every_entry_of_the_catalogue_has_its_pins),
    };
    return variate_init(NULL) || cmocka_run_group_tests(tests, NULL, NULL);
}
