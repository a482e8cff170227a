/* Runs the real daemon, $TEST_DAEMON, for a test. A step that goes wrong fails the test. */
#ifndef TESTS_SUPPORT_DAEMON_H
#define TESTS_SUPPORT_DAEMON_H

#include <stdbool.h>
#include <sys/types.h>

/* How long a test waits for something that should happen at once. */
enum { PATIENCE_SECONDS = 60 };

typedef struct test_daemon {
    pid_t pid;
    int port;     /* Of the first TCP listener. */
    char url[96]; /* "http://127.0.0.1:PORT" */
    int output;   /* A file that takes its standard output and standard error. */
} test_daemon;

/* A list of words that ends with NULL: WORDS("--threads", "1"). */
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/*
 * Starts it with `flags`, which may be NULL, and waits until it serves. Unless they say otherwise,
 * it listens on a free loopback port and reads no settings file.
 */
test_daemon daemon_start(const char *const *flags);

/* Sends SIGTERM and requires exit status 0, so that a sanitizer's report fails the test. */
void daemon_stop(test_daemon *daemon);

/* The two halves of daemon_start. `prepare`, if not NULL, runs in the child before exec. */
test_daemon daemon_spawn(const char *const *words, void (*prepare)(void));
void daemon_await_start(test_daemon *daemon);

/* Waits for its end, and gives its exit status, or 128 plus the signal that ended it. */
int daemon_wait(test_daemon *daemon);

/* All that it has written so far, for the caller to free. */
char *daemon_log(const test_daemon *daemon);
void daemon_await_log(const test_daemon *daemon, const char *text);

/* Runs a command to its end and gives its status. The caller frees `*output`. */
int daemon_run(const char *const *words, void (*prepare)(void), char **output);

/* A figure from /proc/PID/status, such as "VmHWM" (in kB) or "Threads". */
long daemon_status(const test_daemon *daemon, const char *field);

/* The processor time that it has used, in seconds. */
double daemon_cpu_seconds(const test_daemon *daemon);

/* For polling: `for (double start = seconds_now(); !done(); keep_waiting(start, "what"))`. */
double seconds_now(void);
void keep_waiting(double start, const char *what);

#endif
