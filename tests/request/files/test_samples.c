/* The files in samples/, which NumPy, pandas and R saved, give the values of the clean query. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/daemon.h"
#include "support/expect.h"

typedef struct kind {
    const char *folder, *target;
    const char *name; /* NULL if the headings name the parameters. */
    const char *clean;
} kind;

static const kind kinds[] = {
    {"cov", "/multivariate-gaussian?seed=1&n=2", "cov",
     "cov=4,1.25,-0.5;1.25,2.25,0.375;-0.5,0.375,1"},
    {"weights", "/categorical?seed=1&n=9", "weights", "weights=0.5,1.25,3,0,2"},
    {"mu-sigma", "/gaussian?seed=1", NULL, "mu=[0,-1.5,1e6]&sigma=[1,0.5,2]"},
    {"grid", "/poisson?seed=1", "lambda", "lambda=[[5,12,3],[0,7,100]]"},
    {"grid", "/binomial?seed=1&p=0.5", "trials", "trials=[[5,12,3],[0,7,100]]"},
};

static test_daemon server;

typedef void sender(const kind *form, const char *path, const char *expected);

static void send_all(sender *send)
{
    for (const kind *form = kinds; form < kinds + COUNT_OF(kinds); form++) {
        char pattern[64];
        snprintf(pattern, sizeof pattern, "tests/request/files/samples/%s/*", form->folder);
        glob_t paths;
        assert_int_equal(glob(pattern, 0, NULL, &paths), 0);
        ask_result clean = ask("%s&%s", form->target, form->clean);
        assert_int_equal(clean.status, 200);
        for (size_t i = 0; i < paths.gl_pathc; i++)
            send(form, paths.gl_pathv[i], clean.body);
        ask_free(&clean);
        globfree(&paths);
    }
}

static void check(const char *path, const char *got, const char *expected)
{
    if (strcmp(got, expected) != 0)
        fail_msg("%s gives %s, and not %s", path, got, expected);
}

/* One curl sends the file in each of its three ways. */
static void by_curl(const kind *form, const char *path, const char *expected)
{
    char command[1024], got[4096] = "", wanted[4096];
    int length = snprintf(command, sizeof command,
                          "u='%s%s' f='%s' n=%s; curl -s --data-binary @$f $u --next -F $n=@$f $u",
                          server.url, form->target, path, form->name ? form->name : "file");
    if (form->name)
        snprintf(command + length, sizeof command - (size_t)length,
                 " --next --data-urlencode $n@$f $u");
    snprintf(wanted, sizeof wanted, "%s%s%s", expected, expected, form->name ? expected : "");
    FILE *output = popen(command, "r"); /* NOLINT(cert-env33-c): the command is the test's own. */
    assert_true(fread(got, 1, sizeof got - 1, output) > 0);
    assert_int_equal(pclose(output), 0);
    check(path, got, wanted);
}

static void by_get(const kind *form, const char *path, const char *expected)
{
    char operand[256], *output;
    snprintf(operand, sizeof operand, "%s%s@%s", form->name ? form->name : "",
             form->name ? "=" : "", path);
    daemon_run(WORDS("get", form->target, operand), NULL, &output);
    check(path, output, expected);
    free(output);
}

static void curl_sends_them_as_bodies_parts_and_fields(void **state)
{
    (void)state;
    server = daemon_start(NULL);
    send_all(by_curl);
    daemon_stop(&server);
}

static void get_reads_them(void **state)
{
    (void)state;
    send_all(by_get);
}

static void input_from_weights(void)
{
    assert_non_null(freopen("tests/request/files/samples/weights/r-csv.csv", "r", stdin));
}

static void check_get(const char *const *words, int status, const char *expected)
{
    char *output;
    assert_int_equal(daemon_run(words, input_from_weights, &output), status);
    assert_non_null(strstr(output, expected));
    free(output);
}

static void get_takes_standard_input_and_plain_fields(void **state)
{
    (void)state;
    check_get(WORDS("get", "/categorical", "weights=@-", "--max-n", "7", "n=7"), 0,
              "[0.5,1.25,3,0,2]");
    check_get(WORDS("get", "/categorical", "@-"), 0, "[0.5,1.25,3,0,2]");
    check_get(WORDS("get", "/gaussian", "mu=@-", "sigma=@-"), 1, "standard input");
    check_get(WORDS("get", "/categorical", "@-", "@tests/run"), 1, "only one");
    check_get(WORDS("get", "/categorical", "weights=@nowhere"), 1, "cannot read 'nowhere'");
    check_get(WORDS("get", "/categorical", "weights=@tests"), 1, "Is a directory");
    check_get(WORDS("get", "/categorical", "w.csv"), 1, "NAME=@FILE");
    check_get(WORDS("get", "/categorical?weights=@-"), 1, "curl -F");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(curl_sends_them_as_bodies_parts_and_fields),
        cmocka_unit_test(get_reads_them),
        cmocka_unit_test(get_takes_standard_input_and_plain_fields),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
