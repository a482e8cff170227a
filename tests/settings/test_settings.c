/* Settings from flags, the environment and a file. */
#include <math.h>
#include <sched.h>

#include "http/common.h"
#include "settings/settings.h"
#include "settings/text_file.h"
#include "threads/cpus.h"

static settings got;
static settings_error error;

static bool load_from(const char *path, const char *const *flags, const char *const *variables)
{
    const char *words[16] = {"--config", path};
    for (size_t i = 0; flags && flags[i]; i++)
        words[2 + i] = flags[i];
    const char *none[] = {NULL};
    return settings_load(&got, (char *const *)words, (char *const *)(variables ? variables : none),
                         &error);
}

static void load(const char *file, const char *const *flags, const char *const *variables)
{
    if (!load_from(scratch_write("test.conf", file), flags, variables))
        fail_msg("%s", error.text);
}

/* The values in force, without their sources. The caller frees it. */
static char *printed(void)
{
    char *text;
    size_t length;
    FILE *out = open_memstream(&text, &length);
    memset(got.sources, 0, sizeof got.sources);
    settings_print(&got, out);
    fclose(out);
    return text;
}

static void expect_in_force(const char *wanted)
{
    char *text = printed();
    assert_string_equal(text, wanted);
    free(text);
}

static void the_defaults_are_the_documented_ones(void **state)
{
    (void)state;
    load("", NULL, NULL);
    assert_int_equal(got.listen.count, 1);
    assert_string_equal(address_name(got.listen.each).text, "127.0.0.1:8080");
    assert_int_equal(got.max_n, 100000000000);
    assert_int_equal(got.max_body, 64 << 20);
    assert_int_equal(got.max_memory, 1 << 30);
    assert_int_equal(got.max_connections, 10000);
    assert_true(got.idle_timeout == 60 && got.request_timeout == 10);
    assert_true(got.drain_timeout == 25 && got.drain_delay == 0);
    assert_true(!*got.token_file && !*got.tls_cert && !*got.access_log);
    assert_int_equal(got.log_level, LEVEL_INFO);
}

static void the_sample_file_shows_every_default(void **state)
{
    (void)state;
    load("", NULL, NULL);
    char *defaults = printed();
    const char *fault;
    char *sample = text_file_read("config/variated.conf", &fault);
    assert_non_null(sample);
    for (char *at = sample; (at = strstr(at, "\n#")); at++)
        if (at[2] >= 'a' && at[2] <= 'z')
            at[1] = ' ';
    load(sample, NULL, NULL);
    for (size_t i = 0; i < SETTINGS_COUNT; i++)
        assert_int_equal(got.sources[i], FROM_FILE);
    expect_in_force(defaults);
    free(sample);
    free(defaults);
}

static void a_flag_beats_the_environment_which_beats_the_file(void **state)
{
    (void)state;
    load("max-n = 1\nmax-body = 1\nmax-memory = 1\nlisten = 1\nlisten = 2\n",
         WORDS("--max-n=3", "--listen", "4", "--listen", "[::1]:5,unix:x"),
         WORDS("VARIATED_MAX_N=2", "VARIATED_MAX_BODY=2",
               "VARIATED_MAX_MEMORY=", "VARIATED_LISTEN=3"));
    assert_true(got.max_n == 3 && got.max_body == 2 && got.max_memory == 1);
    assert_int_equal(got.listen.count, 3);
    assert_string_equal(address_name(&got.listen.each[0]).text, "127.0.0.1:4");
    assert_string_equal(address_name(&got.listen.each[1]).text, "[::1]:5");
    assert_string_equal(address_name(&got.listen.each[2]).text, "unix:x");
}

static void a_file_reads_the_same_however_it_was_saved(void **state)
{
    (void)state;
    static const char *const variants[] = {
        "\xef\xbb\xbfmax-body = 2M\r\nidle-timeout = 90\r\naccess-log = a#b.log\r\n",
        "max-body=2097152\ridle-timeout=90\raccess-log=a#b.log",
        "[Variated] # ours\n  MAX_BODY = 2 MiB\n\tIdle-Timeout: 1.5min\n  AccessLog = a#b.log\n",
        "max-body = \"2m\" ; why\nidle-timeout = '90s'# why\naccess-log=\"a#b.log\" # it's so\n",
        "max-body\xc2\xa0=\xc2\xa0\u201c2M\u201d\nidle-timeout = 9e1\naccess-log = a#b.log\n",
        "max-body = 2M\nmax-body = 2048K\nidle-timeout = 90\naccess-log = a#b.log\t# caf\xe9\n",
    };
    load("max-body = 2M\nidle-timeout = 90\naccess-log = a#b.log\n", NULL, NULL);
    assert_true(got.max_body == 2 << 20 && got.idle_timeout == 90);
    assert_string_equal(got.access_log, "a#b.log");
    char *clean = printed();
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        load(variants[i], NULL, NULL);
        expect_in_force(clean);
    }

    char wide[2048] = "\xff\xfe";
    for (size_t i = 0; clean[i]; i++) /* What check-config prints, as PowerShell would save it. */
        wide[2 + 2 * i] = clean[i];
    assert_true(load_from(scratch_write_bytes("wide", wide, 2 + 2 * strlen(clean)), NULL, NULL));
    expect_in_force(clean);
    free(clean);
}

static void a_long_comment_is_skipped_and_a_long_value_is_not_cut(void **state)
{
    (void)state;
    char *comment = repeated("max-n = 5 # ", "threads = 3 ", 100, "\n");
    load(comment, NULL, NULL);
    assert_int_equal(got.max_n, 5);
    free(comment);
    char *value = repeated("token-file = /", "x", 300, "\n");
    assert_false(load_from(scratch_write("test.conf", value), NULL, NULL));
    expect_text(error.text, "is too long");
    free(value);
}

static void a_fault_in_a_file_names_its_line_and_what_is_allowed(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"threads = 0", "'0' is not allowed; it must be auto, or a whole number from 1 to 1024"},
        {"max-conections = 5", "did you mean 'max-connections'"},
        {"max-n = 1,000", "comma"},
        {"max-n = 2.5", "whole number"},
        {"max-n =", "has no value"},
        {"max-body = 5X", "such as 65536, 512K or 64M"},
        {"max-body = -1", "from 0 to 1T"},
        {"idle-timeout = inf", "seconds from 0.1"},
        {"idle-timeout = 1,5", "comma"},
        {"isa = sse", "auto, portable, avx2 or avx512"},
        {"access-log = onn", "off, on"},
        {"listen = 127.0.0.1", "port from 0 to 65535"},
        {"listen = 127.0.0.1:65536", "port from 0 to 65535"},
        {"listen = ::1:80", "brackets"},
        {"listen = :80", "needs a host"},
        {"listen = 127.0.0.010:80", "not an IPv4 address"},
        {"listen = http://127.0.0.1:80", "scheme"},
        {"token-file = \"a", "quotes"},
        {"drain-delay = 2", "another value"},
        {"threads 4", "NAME = VALUE"},
        {"[limits]", "section"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[128];
        snprintf(text, sizeof text, "# first\r\ndrain-delay = 1\n%s\nbad = too\n", cases[i][0]);
        assert_false(load_from(scratch_write("bad.conf", text), NULL, NULL));
        expect_text(error.text, "bad.conf:3: ");
        expect_text(error.text, cases[i][1]);
    }
    assert_false(load_from(scratch_path("absent.conf"), NULL, NULL));
    expect_text(error.text, "absent.conf: cannot read");
}

static void variables_from_kubernetes_do_no_harm_but_a_typo_is_caught(void **state)
{
    (void)state;
    load("", NULL, NULL);
    char *defaults = printed();
    load("", NULL,
         WORDS("VARIATED_PORT=tcp://192.0.2.1:8080", "VARIATED_SERVICE_HOST=192.0.2.1",
               "VARIATED_SERVICE_PORT=8080", "VARIATED_SERVICE_PORT_HTTP=8080",
               "VARIATED_PORT_8080_TCP=tcp://192.0.2.1:8080", "VARIATED_PORT_8080_TCP_PROTO=tcp",
               "VARIATED_LOCAL_PORT=tcp://192.0.2.2:80",
               "VARIATED_LOCAL_PORT_80_TCP_ADDR=192.0.2.2"));
    expect_in_force(defaults);
    free(defaults);
    assert_false(load_from("/dev/null", NULL, WORDS("VARIATED_THREDS=2")));
    expect_text(error.text,
                "VARIATED_THREDS: there is no setting 'THREDS' (did you mean 'threads'");
    assert_false(load_from("/dev/null", NULL, WORDS("VARIATED_PORT=9000")));
}

static void threads_follow_the_affinity(void **state)
{
    (void)state;
    cpu_set_t all, one;
    assert_int_equal(sched_getaffinity(0, sizeof all, &all), 0);
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    load("", NULL, NULL);
    sched_setaffinity(0, sizeof all, &all);
    assert_int_equal(got.threads, 1);
}

static void the_quota_is_the_least_on_the_way_up_in_either_cgroup_version(void **state)
{
    (void)state;
    const char *root = scratch_path("cgroup");
    scratch_write("cgroup/pods/cpu.max", "250000 100000\n");
    scratch_write("cgroup/pods/ours/cpu.max", "max 100000\n");
    scratch_write("cgroup/cpu/cpu.cfs_quota_us", "50000\n");
    scratch_write("cgroup/cpu/cpu.cfs_period_us", "100000\n");
    assert_true(cpus_quota(scratch_write("v2", "0::/pods/ours\n"), root) == 2.5);
    assert_true(cpus_quota(scratch_write("v1", "3:cpu,cpuacct:/unseen/id\n0::/\n"), root) == 0.5);
    assert_true(isinf(cpus_quota(scratch_write("free", "2:cpuset:/\n0::/other\n"), root)));
}

static void quotes_keep_what_would_start_a_comment(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"access-log = \"/tmp/a ;b.log\"", "/tmp/a ;b.log"},
        {"access-log: '/tmp/a\t;b #c=d.log' ; it's so", "/tmp/a\t;b #c=d.log"},
        {"access-log = /tmp/a.log ;\"b\"", "/tmp/a.log"},
        {"access-log = /tmp/the '90s.log ;it's old", "/tmp/the '90s.log"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load(cases[i][0], NULL, NULL);
        assert_string_equal(got.access_log, cases[i][1]);
    }
}

static void origins_are_kept_as_a_browser_writes_them(void **state)
{
    (void)state;
    load("allow-origin = HTTPS://Example.org:443/, http://[::1]:3000\nallow-origin = null\n", NULL,
         NULL);
    char *text = printed();
    expect_text(text, "allow-origin = https://example.org\nallow-origin = http://[::1]:3000\n"
                      "allow-origin = null\n");
    load(text, WORDS("--allow-origin", "none"), NULL);
    assert_int_equal(got.allow_origin.count, 0);
    free(text);

    static const char *const wrong[][2] = {{"localhost:3000", "needs a scheme"},
                                           {"https://example.org/app", "has a path"},
                                           {"https://*.example.org", "wildcard"},
                                           {"http://a http://b", "character"}};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        assert_false(load_from("/dev/null", WORDS("--allow-origin", wrong[i][0]), NULL));
        expect_text(error.text, wrong[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_defaults_are_the_documented_ones),
        cmocka_unit_test(the_sample_file_shows_every_default),
        cmocka_unit_test(a_flag_beats_the_environment_which_beats_the_file),
        cmocka_unit_test(a_file_reads_the_same_however_it_was_saved),
        cmocka_unit_test(a_long_comment_is_skipped_and_a_long_value_is_not_cut),
        cmocka_unit_test(a_fault_in_a_file_names_its_line_and_what_is_allowed),
        cmocka_unit_test(variables_from_kubernetes_do_no_harm_but_a_typo_is_caught),
        cmocka_unit_test(threads_follow_the_affinity),
        cmocka_unit_test(the_quota_is_the_least_on_the_way_up_in_either_cgroup_version),
        cmocka_unit_test(quotes_keep_what_would_start_a_comment),
        cmocka_unit_test(origins_are_kept_as_a_browser_writes_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
