/* Settings as a file, as flags and as variables: either in range, or refused with a reason. */
#include <netdb.h>

#include "fuzz/fuzz.h"
#include "settings/file.h"
#include "settings/table.h"
#include "settings/text_file.h"

enum { MAX_WORDS = 32 };

int __real_getaddrinfo(const char *, const char *, const struct addrinfo *, struct addrinfo **);
int __wrap_getaddrinfo(const char *, const char *, const struct addrinfo *, struct addrinfo **);

int __wrap_getaddrinfo(const char *host, const char *port, const struct addrinfo *hints,
                       struct addrinfo **found)
{
    struct addrinfo numeric = *hints;
    numeric.ai_flags |= AI_NUMERICHOST;
    return __real_getaddrinfo(host, port, &numeric, found);
}

unsigned __wrap_request_cpus(void);
char *__wrap_text_file_read(const char *path, const char **fault);

char *__wrap_text_file_read(const char *path, const char **fault)
{
    (void)path;
    return text_file_decode(span_of(""), fault);
}

unsigned __wrap_request_cpus(void)
{
    return 2;
}

static void check(bool accepted, const settings *got, const settings_error *error)
{
    if (!accepted) {
        REQUIRE(strstr(error->text, ": "));
        return;
    }
    REQUIRE(got->listen.count >= 1 && got->listen.count <= SETTINGS_MAX_LISTEN);
    REQUIRE(got->threads >= 1 && got->threads <= SETTINGS_MAX_THREADS);
    REQUIRE(got->max_n >= 1 && got->max_connections >= 1 && got->max_body <= UINT64_C(1) << 40);
    REQUIRE(got->idle_timeout > 0 && got->request_timeout > 0);
    REQUIRE(got->drain_timeout >= 0 && got->drain_delay >= 0 && got->drain_delay <= 1e7);
    REQUIRE(variate_isa_supported(settings_isa(got)) && log_level_name(got->log_level));

    char *printed;
    size_t length;
    FILE *out = open_memstream(&printed, &length);
    settings_print(got, out);
    fclose(out);
    REQUIRE(strncmp(printed, "listen = ", 9) == 0);
    free(printed);
}

static void try_as_words(char *text)
{
    char *words[MAX_WORDS + 1] = {0}, *none[] = {NULL};
    size_t count = 0;
    while (text && count < MAX_WORDS)
        words[count++] = strsep(&text, "\n");

    settings got;
    settings_error error = {""};
    check(settings_load(&got, words, none, &error), &got, &error);
    check(settings_load(&got, none, words, &error), &got, &error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *fault = NULL;
    char *text = text_file_decode((span){(const char *)data, size}, &fault);
    REQUIRE(text || fault);
    if (!text)
        return 0;
    settings got;
    settings_error error = {""};
    table_set_defaults(&got);
    check(file_apply(&got, "fuzz.conf", span_of(text), &error), &got, &error);
    try_as_words(text);
    free(text);
    return 0;
}
