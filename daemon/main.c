/* variated: the command line. */
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/hashes.h"
#include "get.h"
#include "health.h"
#include "net/credentials.h"
#include "operands.h"
#include "server/server.h"

static void print_help(void)
{
    fputs("Serves random variates over HTTP.\n"
          "\n"
          "Usage:\n"
          "  variated [serve] [SETTINGS]       Serve, in the foreground\n"
          "  variated get TARGET [SETTINGS]    Write an answer to standard output, with no server\n"
          "      [NAME=@FILE]...               with parameters from files; @- is standard input\n"
          "  variated check-config [SETTINGS]  Check the settings and print those in force\n"
          "  variated health [SETTINGS]        Probe the server at the configured address\n"
          "  variated --help | --version\n"
          "\n"
          "Examples:\n"
          "  variated --listen 127.0.0.1:9000\n"
          "  variated get '/gaussian?mu=10&sigma=2&n=5&seed=42'\n"
          "  variated get '/multivariate-gaussian?n=10' cov=@cov.csv\n"
          "  variated get /poisson lambda=@towns.csv lambda.column=births\n"
          "\n"
          "Settings, with their defaults:\n"
          "  --config FILE              Settings file [" SETTINGS_DEFAULT_FILE "]\n",
          stdout);
    settings_print_help(stdout);
    fputs("\n"
          "--max-n is also VARIATED_MAX_N in the environment and max-n in the file, and so on.\n"
          "A flag beats the environment, which beats the file.\n",
          stdout);
}

static int status_of(bool succeeded)
{
    if (fflush(stdout) != 0)
        succeeded = log_failure("cannot write: %s", strerror(errno));
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int serve(const settings *chosen, char *const *given)
{
    (void)given;
    return status_of(server_run(chosen));
}

static int get(const settings *chosen, char *const *given)
{
    return get_run(given[0], given + 1,
                   &(request_host){.max_n = chosen->max_n,
                                   .isa = chosen->isa,
                                   .hashes = &hashes_of_answers,
                                   .threads = (unsigned)chosen->threads});
}

static int check_config(const settings *chosen, char *const *given)
{
    (void)given;
    credentials trial;
    bool usable = credentials_load(&trial, chosen);
    credentials_free(&trial);
    if (settings_token_is_astray(chosen))
        log_say(LEVEL_WARNING, "it will not serve: %s", SETTINGS_STRAY_TOKEN);
    if (usable)
        settings_print(chosen, stdout);
    return status_of(usable);
}

static int health(const settings *chosen, char *const *given)
{
    (void)given;
    return status_of(health_probe(chosen) && puts("ok") >= 0);
}

typedef struct command {
    const char *name;
    int (*run)(const settings *chosen, char *const *given);
    const char *operand; /* What it needs, if anything. */
} command;

static const command commands[] = {
    {"serve", serve, NULL},
    {"get", get, "a path and query, such as '/gaussian?n=5'"},
    {"check-config", check_config, NULL},
    {"health", health, NULL},
};

static const command *command_named(const char *word)
{
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        if (variate_same_name(word, commands[i].name))
            return &commands[i];
    return NULL;
}

/* Removes and gives the first word that is neither a flag nor a flag's value; NULL if none. */
static char *take_word(char **words)
{
    while (*words && strncmp(*words, "--", 2) == 0) {
        bool has_value = !strchr(*words, '=') && words[1] && strncmp(words[1], "--", 2) != 0;
        words += has_value ? 2 : 1;
    }
    char *word = *words;
    for (; *words; words++)
        words[0] = words[1];
    return word;
}

static bool mentions(char **words, const char *long_flag, const char *short_flag)
{
    for (; *words; words++)
        if (strcmp(*words, long_flag) == 0 || strcmp(*words, short_flag) == 0)
            return true;
    return false;
}

static int run_command(char **words)
{
    const char *name = take_word(words);
    const command *chosen = name ? command_named(name) : &commands[0];
    if (!chosen)
        return status_of(log_failure("there is no command '%s'; see variated --help", name));
    char *given[1 + OPERANDS_LIMIT + 1] = {0};
    for (size_t i = 0; chosen->operand && i <= OPERANDS_LIMIT; i++)
        given[i] = take_word(words);
    if (chosen->operand && !given[0])
        return status_of(log_failure("%s needs %s", chosen->name, chosen->operand));
    settings in_force;
    settings_error error;
    if (!settings_load(&in_force, words, environ, &error))
        return status_of(log_failure("%s", error.text));
    log_set_level(in_force.log_level);
    settings_warn_of_doubts(&in_force);
    return chosen->run(&in_force, given);
}

int main(int count, char **arguments)
{
    char **words = arguments + (count > 0);
    if (mentions(words, "--help", "-h") || (*words && strcmp(*words, "help") == 0)) {
        print_help();
        return status_of(true);
    }
    if (mentions(words, "--version", "-V"))
        return status_of(printf("variated %s\n", variate_version()) > 0);

    variate_error error;
    if (variate_init(&error) != VARIATE_OK)
        return status_of(log_failure("%s", error.message));
    return run_command(words);
}
