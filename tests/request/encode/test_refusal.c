/* Problems as JSON, read back by jansson. */
#include <jansson.h>

#include "request.h"
#include "support/expect.h"

static json_t *parsed(const problem *why)
{
    char text[REFUSAL_SIZE];
    json_error_t error;
    json_t *object = json_loadb(text, refusal_json(why, text), 0, &error);
    if (!object)
        fail_msg("not JSON: %s", error.text);
    return object;
}

static const char *member(const json_t *object, const char *name)
{
    return json_string_value(json_object_get(object, name));
}

static void a_problem_has_title_status_detail_and_parameter(void **state)
{
    (void)state;
    problem why;
    problem_set(&why, 400, "a\"b", "%s", "\"\\ \n\x01 \u03c3");
    json_t *object = parsed(&why);
    assert_string_equal(member(object, "title"), "Bad Request");
    assert_int_equal(json_integer_value(json_object_get(object, "status")), 400);
    assert_string_equal(member(object, "detail"), "\"\\ \n\x01 \u03c3");
    assert_string_equal(member(object, "parameter"), "a\"b");
    json_decref(object);

    problem_no_memory(&why);
    object = parsed(&why);
    assert_string_equal(member(object, "title"), "Service Unavailable");
    assert_null(json_object_get(object, "parameter"));
    json_decref(object);
}

static void the_longest_problem_of_any_byte_is_valid_json(void **state)
{
    (void)state;
    for (int byte = 1; byte < 256; byte++) {
        char text[sizeof(problem)] = {0};
        memset(text, byte, sizeof text - 1);
        problem why;
        problem_set(&why, 431, text, "%s", text);
        json_t *object = parsed(&why);
        assert_true(strlen(member(object, "detail")) >= sizeof why.detail - 1);
        json_decref(object);
    }
}

static void a_quotation_shows_what_cannot_be_printed(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"<b>\u03c3</b>", "<b>\u03c3</b>"},  {"a\r\nb\x1b[2J", "a\\x0D\\x0Ab\\x1B[2J"},
        {"\xC2\x9B", "\\xC2\\x9B"},          /* A terminal's one-character escape. */
        {"\xE2\x80\xA8", "\\xE2\\x80\\xA8"}, /* Line separator. */
        {"\xC0\xAF", "\\xC0\\xAF"},          /* Overlong. */
        {"\xED\xA0\x80", "\\xED\\xA0\\x80"}, /* A surrogate. */
        {"\xE2\x88", "\\xE2\\x88"},          /* Cut short. */
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(quote(span_of(cases[i][0])).text, cases[i][1]);
}

static void a_long_quotation_is_cut_between_characters(void **state)
{
    (void)state;
    char text[301] = {0};
    for (size_t i = 0; i < 100; i++)
        stpcpy(text + 3 * i, "\u2212");
    quotation quoted = quote(span_of(text));
    size_t kept = strlen(quoted.text) - 3;
    assert_int_equal(kept % 3, 0);
    assert_memory_equal(quoted.text, text, kept);
    assert_string_equal(quoted.text + kept, "...");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_problem_has_title_status_detail_and_parameter),
        cmocka_unit_test(the_longest_problem_of_any_byte_is_valid_json),
        cmocka_unit_test(a_quotation_shows_what_cannot_be_printed),
        cmocka_unit_test(a_long_quotation_is_cut_between_characters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
