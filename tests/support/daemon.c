#include "support/daemon.h"

#include <fcntl.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include <cmocka.h>

enum { MAX_WORDS = 64 };

static double seconds_of(clockid_t clock)
{
    struct timespec now;
    assert_int_equal(clock_gettime(clock, &now), 0);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

double seconds_now(void)
{
    return seconds_of(CLOCK_MONOTONIC);
}

void keep_waiting(double start, const char *what)
{
    if (seconds_now() - start > PATIENCE_SECONDS)
        fail_msg("gave up waiting for %s", what);
    usleep(2000);
}

static void forget_settings_in_environment(void)
{
    for (char **entry = environ; *entry;) {
        char name[128];
        if (strncmp(*entry, "VARIATED_", 9) == 0 && sscanf(*entry, "%127[^=]", name) == 1 &&
            getenv(name) && unsetenv(name) == 0)
            entry = environ;
        else
            entry++;
    }
}

static void become_daemon(const char *const *words, void (*prepare)(void), int output)
{
    const char *program = getenv("TEST_DAEMON");
    const char *arguments[MAX_WORDS + 2] = {program ? program : "build/variated"};
    for (size_t i = 0; words && words[i] && i < MAX_WORDS; i++)
        arguments[i + 1] = words[i];

    prctl(PR_SET_PDEATHSIG, SIGKILL); /* A test that fails leaves nothing running. */
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    close_range(STDERR_FILENO + 1, ~0U, CLOSE_RANGE_CLOEXEC);
    forget_settings_in_environment();
    setenv("VARIATED_CONFIG", "/dev/null", 1);
    setenv("VARIATED_LISTEN", "127.0.0.1:0", 1);
    if (prepare)
        prepare();
    execv(arguments[0], (char *const *)arguments);
    perror(arguments[0]);
    _exit(127);
}

test_daemon daemon_spawn(const char *const *words, void (*prepare)(void))
{
    char path[] = "/tmp/variated-test-XXXXXX";
    test_daemon daemon = {.output = mkostemp(path, O_APPEND | O_CLOEXEC)};
    assert_true(daemon.output >= 0);
    unlink(path);
    daemon.pid = fork();
    assert_true(daemon.pid >= 0);
    if (daemon.pid == 0)
        become_daemon(words, prepare, daemon.output);
    return daemon;
}

char *daemon_log(const test_daemon *daemon)
{
    struct stat status;
    assert_int_equal(fstat(daemon->output, &status), 0);
    char *log = calloc((size_t)status.st_size + 1, 1);
    assert_non_null(log);
    assert_int_equal(pread(daemon->output, log, (size_t)status.st_size, 0), status.st_size);
    return log;
}

static bool has_ended(const test_daemon *daemon)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)daemon->pid, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid;
}

void daemon_await_log(const test_daemon *daemon, const char *text)
{
    for (double start = seconds_now();; keep_waiting(start, text)) {
        bool ended = has_ended(daemon);
        char *log = daemon_log(daemon);
        bool found = strstr(log, text);
        if (!found && ended)
            fprintf(stderr, "%s", log);
        free(log);
        if (found)
            return;
        if (ended)
            fail_msg("the daemon ended without saying \"%s\"", text);
    }
}

void daemon_await_start(test_daemon *daemon)
{
    daemon_await_log(daemon, "instruction set");
    char *log = daemon_log(daemon);
    const char *url = strstr(log, " http");
    if (url && sscanf(url, " %95[^ ,;\n]", daemon->url) == 1)
        daemon->port = (int)strtol(strrchr(daemon->url, ':') + 1, NULL, 10);
    free(log);
}

test_daemon daemon_start(const char *const *flags)
{
    test_daemon daemon = daemon_spawn(flags, NULL);
    daemon_await_start(&daemon);
    return daemon;
}

int daemon_wait(test_daemon *daemon)
{
    for (double start = seconds_now(); !has_ended(daemon);)
        keep_waiting(start, "the daemon to end");
    int status;
    assert_int_equal(waitpid(daemon->pid, &status, 0), daemon->pid);
    daemon->pid = 0;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void daemon_stop(test_daemon *daemon)
{
    assert_true(daemon->pid > 0);
    assert_int_equal(kill(daemon->pid, SIGTERM), 0);
    int status = daemon_wait(daemon);
    if (status != 0) {
        char *log = daemon_log(daemon);
        fprintf(stderr, "%s", log);
        free(log);
    }
    close(daemon->output);
    /* cmocka counts no failure in a group's teardown, so end the program. */
    if (status != 0) {
        fprintf(stderr, "the daemon ended with status %d\n", status);
        exit(EXIT_FAILURE);
    }
}

int daemon_run(const char *const *words, void (*prepare)(void), char **output)
{
    test_daemon daemon = daemon_spawn(words, prepare);
    int status = daemon_wait(&daemon);
    *output = daemon_log(&daemon);
    close(daemon.output);
    return status;
}

long daemon_status(const test_daemon *daemon, const char *field)
{
    char line[256];
    snprintf(line, sizeof line, "/proc/%d/status", daemon->pid);
    FILE *file = fopen(line, "re");
    assert_non_null(file);
    long value = -1;
    size_t length = strlen(field);
    while (fgets(line, sizeof line, file))
        if (strncmp(line, field, length) == 0 && line[length] == ':')
            value = strtol(line + length + 1, NULL, 10);
    fclose(file);
    assert_true(value >= 0);
    return value;
}

double daemon_cpu_seconds(const test_daemon *daemon)
{
    clockid_t clock;
    assert_int_equal(clock_getcpuclockid(daemon->pid, &clock), 0);
    return seconds_of(clock);
}
