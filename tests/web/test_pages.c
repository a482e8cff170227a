/* The explorer's files, the usage and /openapi.json, as HTTP serves them. */
#include <jansson.h>
#include <stdio.h>

#include "http/common.h"
#include "parse/common.h"
#include "web/explorer.h"

#define AS_A_BROWSER "Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"

static test_daemon server;

static http_reply browse(const test_daemon *daemon, const char *target)
{
    return http_send(daemon, (http_call){.target = target, .headers = WORDS(AS_A_BROWSER)});
}

static void a_browser_gets_the_page_under_a_strict_policy(void **state)
{
    (void)state;
    http_reply reply = browse(&server, "/");
    expect_header(&reply, "Content-Type", "text/html; charset=utf-8");
    expect_header(&reply, "X-Content-Type-Options", "nosniff");
    expect_header(&reply, "Vary", "Accept");
    const char *policy = http_header(&reply, "Content-Security-Policy");
    expect_text(policy, "default-src 'none'");
    expect_text(policy, "frame-ancestors 'none'");
    for (const char *const *lax = WORDS("unsafe", "*", ":"); *lax; lax++)
        assert_null(strstr(policy, *lax));
    expect_reply(reply, 200, "<!doctype html>");
}

static void expect_served_from_source(const char *name, const char *type)
{
    char path[128];
    snprintf(path, sizeof path, "daemon/web/%s", name);
    FILE *source = fopen(path, "r");
    assert_non_null(source);
    http_reply reply = http_get(&server, "/%s", name);
    http_expect(&reply, 200);
    expect_text(http_header(&reply, "Content-Type"), type);
    for (size_t i = 0; i < reply.size; i++)
        assert_int_equal((unsigned char)reply.body[i], fgetc(source));
    assert_int_equal(fgetc(source), EOF);
    fclose(source);
    http_free(&reply);
}

static void each_file_is_served_as_it_was_written(void **state)
{
    (void)state;
    expect_served_from_source("explorer/style.css", "text/css");
    expect_served_from_source("explorer/icon.svg", "image/svg+xml");
    size_t scripts = 0;
    for (const web_file *file = web_files; file->name; file++) {
        if (strcmp(strrchr(file->name, '.'), ".js") == 0) {
            expect_served_from_source(file->name, "text/javascript");
            scripts++;
        }
    }
    assert_true(scripts > 0);
}

static void no_other_file_is_served(void **state)
{
    (void)state;
    for (const char *const *path =
             WORDS("/explorer", "/explorer/", "/explorer/nothing.js", "/explorer/index.html",
                   "/outline.json", "/explorer/../outline.json", "/explorer/main.js%00");
         *path; path++)
        expect_reply(http_get(&server, "%s", *path), 404, "there is no");
    expect_reply(http_post(&server, "/explorer/main.js", "{}"), 405, "GET, HEAD");
}

static void curl_gets_one_screen_that_names_every_law(void **state)
{
    (void)state;
    http_reply reply = http_get(&server, "/");
    expect_header(&reply, "Content-Type", "text/plain; charset=utf-8");
    expect_header(&reply, "Vary", "Accept");
    const variate_distribution *law;
    for (size_t i = 0; (law = variate_distribution_at(i)); i++)
        expect_text(strstr(reply.body, "Laws:"), law->name);
    for (common_id id = 0; id < COMMON_COUNT; id++)
        expect_text(strstr(reply.body, "Every law takes"), common_parameter_at(id)->name);
    size_t lines = 0;
    for (span rest = span_of(reply.body); rest.length; lines++)
        assert_in_range(span_split(&rest, '\n').length, 0, 80);
    assert_in_range(lines, 10, 23);
    http_free(&reply);
}

static void every_path_in_the_usage_is_served(void **state)
{
    (void)state;
    http_reply usage = http_get(&server, "/");
    size_t paths = 0;
    for (const char *at = usage.body; (at = strstr(at + 1, " /")); paths++) {
        http_reply reply = http_get(&server, "%.*s", (int)strcspn(at + 1, " ,;\n"), at + 1);
        http_expect(&reply, 200);
        http_free(&reply);
    }
    assert_true(paths >= 8);
    http_free(&usage);
}

static bool lists_parameter(json_t *parameters, const variate_parameter *wanted)
{
    char reference[64];
    snprintf(reference, sizeof reference, "#/components/parameters/%s", wanted->name);
    for (size_t i = 0; i < json_array_size(parameters); i++) {
        const char *name = "", *target = "";
        int required = false;
        json_unpack(json_array_get(parameters, i), "{s?s, s?s, s?b}", "name", &name, "$ref",
                    &target, "required", &required);
        if (strcmp(name, wanted->name) == 0 || strcmp(target, reference) == 0)
            return required == wanted->required;
    }
    return false;
}

static void expect_described(json_t *paths, const variate_distribution *law)
{
    char path[64];
    snprintf(path, sizeof path, "/%s", law->name);
    json_t *query = NULL, *body = NULL, *methods = NULL;
    assert_int_equal(json_unpack(paths, "{s:{s:{s:o}, s:{s:{s:{s:{s:{s:o}}}}}}}", path, "get",
                                 "parameters", &query, "post", "requestBody", "content",
                                 "application/json", "schema", "properties", &body),
                     0);
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = variate_parameter_at(law, i)); i++)
        assert_true(lists_parameter(query, parameter) && json_object_get(body, parameter->name));
    for (common_id id = 0; (parameter = common_parameter_at(id)); id++) {
        assert_int_equal(lists_parameter(query, parameter), common_suits(id, law));
        assert_int_equal(json_object_get(body, parameter->name) != NULL, common_suits(id, law));
    }
    assert_int_equal(json_unpack(body, "{s:{s:o}}", "method", "enum", &methods), 0);
    const variate_method *method;
    for (size_t i = 0; (method = variate_method_at(law, i)); i++)
        expect_text(json_string_value(json_array_get(methods, i)), method->name);
}

static void openapi_covers_the_catalogue(void **state)
{
    (void)state;
    http_reply reply = http_get(&server, "/openapi.json");
    expect_header(&reply, "Content-Type", "application/json");
    json_t *document = json_loads(reply.body, JSON_REJECT_DUPLICATES, NULL);
    expect_text(json_string_value(json_object_get(document, "openapi")), "3.1.");
    const variate_distribution *law;
    for (size_t i = 0; (law = variate_distribution_at(i)); i++)
        expect_described(json_object_get(document, "paths"), law);
    json_decref(document);
    http_free(&reply);
}

static void only_the_explorer_itself_is_open_without_the_token(void **state)
{
    (void)state;
    test_daemon guarded = daemon_start(WORDS("--token-file", scratch_write("token", "secret")));
    expect_reply(browse(&guarded, "/"), 200, "<!doctype html>");
    expect_reply(browse(&guarded, "/explorer/main.js"), 200, "import");
    for (const char *const *path = WORDS("/distributions", "/openapi.json", "/gaussian"); *path;
         path++)
        expect_reply(browse(&guarded, *path), 401, "token");
    expect_reply(http_get(&guarded, "/"), 401, "token");
    daemon_stop(&guarded);
}

static int start_server(void **state)
{
    (void)state;
    server = daemon_start(NULL);
    return 0;
}

static int stop_server(void **state)
{
    (void)state;
    daemon_stop(&server);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_browser_gets_the_page_under_a_strict_policy),
        cmocka_unit_test(each_file_is_served_as_it_was_written),
        cmocka_unit_test(no_other_file_is_served),
        cmocka_unit_test(curl_gets_one_screen_that_names_every_law),
        cmocka_unit_test(every_path_in_the_usage_is_served),
        cmocka_unit_test(openapi_covers_the_catalogue),
        cmocka_unit_test(only_the_explorer_itself_is_open_without_the_token),
    };
    return cmocka_run_group_tests(tests, start_server, stop_server);
}
