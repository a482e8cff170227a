/* The stream contract through the daemon, on seeded random requests for the whole catalogue. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/http.h"
#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/grid.h"

static const char *const FORMATS[] = {"json", "csv", "binary", "npy"};

/* A request at a random address, and what the library gives for it. */
typedef struct order {
    char target[RECIPE_TEXT]; /* Without a format. */
    variate_dtype dtype;
    size_t rows, width, size;
    size_t line; /* The values along a row's last axis. */
    char *values;
} order;

static order orders[512];
static size_t order_count;
static test_daemon server;

static variate_dtype random_dtype(const variate_distribution *distribution, dice *chance)
{
    variate_dtype other = distribution->dtype == VARIATE_F64 ? VARIATE_F32 : VARIATE_F64;

    return dice_one_in(chance, 2) && variate_offers_dtype(distribution, other)
               ? other
               : distribution->dtype;
}

static void add_order(recipe *request, dice *chance, size_t most_rows)
{
    REQUIRE(order_count < LENGTH_OF(orders), "the catalogue has outgrown this test");
    order *self = &orders[order_count++];
    variate_spec *spec = &request->spec;
    uint64_t offset = dice_bits(chance) >> (12 + dice_below(chance, 52));

    spec->seed.low = dice_bits(chance);
    spec->seed.high = dice_bits(chance);
    spec->stream = dice_bits(chance);
    spec->engine = (variate_engine)dice_below(chance, VARIATE_AES + 1);
    spec->dtype = self->dtype = random_dtype(request->distribution, chance);
    self->rows = 1 + dice_below(chance, most_rows);
    check_append(self->target, RECIPE_TEXT,
                 "/%s&seed=0x%016jx%016jx&stream=%ju&offset=%ju&n=%zu&engine=%s&dtype=%s",
                 request->text, (uintmax_t)spec->seed.high, (uintmax_t)spec->seed.low,
                 (uintmax_t)spec->stream, (uintmax_t)offset, self->rows,
                 variate_engine_name(spec->engine), variate_dtype_name(spec->dtype));

    variate_generator *generator = recipe_open(request);

    self->width = variate_width(generator);
    self->line = variate_row_axis(generator, 1) ? variate_row_axis(generator, 1) : self->width;
    self->size = self->rows * self->width * variate_dtype_size(self->dtype);
    self->values = check_calloc(self->size, 1);
    variate_seek(generator, offset, self->rows, NULL);
    variate_read(generator, self->values, self->rows * self->width);
    variate_close(generator);
}

/* Small answers are sent from one buffer and long ones are streamed, so each law gets both. */
static void add_orders(recipe *request)
{
    dice chance = {request->spec.seed.low};
    variate_generator *generator = recipe_open(request);
    size_t width = variate_width(generator);

    variate_close(generator);
    add_order(request, &chance, 10);
    add_order(request, &chance, 1500 / width + 1);
    add_order(request, &chance, 30000 / width + 1);
}

/* Whether the number at `*text` has the bits of `value`. Moves past it. */
static bool reads_back(char **text, variate_dtype dtype, const char *value)
{
    union {
        double f64;
        float f32;
        int64_t i64;
        uint8_t u8;
        char bytes[8];
    } number;
    const char *start = *text;

    if (dtype == VARIATE_F64)
        number.f64 = strtod(start, text);
    else if (dtype == VARIATE_F32)
        number.f32 = strtof(start, text);
    else if (dtype == VARIATE_I64)
        number.i64 = strtoll(start, text, 10);
    else
        number.u8 = (uint8_t)strtol(start, text, 10);
    return *text != start && memcmp(number.bytes, value, variate_dtype_size(dtype)) == 0;
}

/* `line_end` is a character that comes after each line and nowhere inside one, or 0. */
static bool text_matches(const order *self, char *text, char line_end)
{
    size_t value_size = variate_dtype_size(self->dtype);

    for (size_t i = 0; i < self->rows * self->width; i++) {
        text += strspn(text, "[],\r\n");
        if (!reads_back(&text, self->dtype, self->values + i * value_size))
            return false;
        if (line_end && (*text == line_end) != ((i + 1) % self->line == 0))
            return false;
    }
    return text[strspn(text, "]}\r\n")] == '\0';
}

static bool body_matches(const order *self, const char *format, const http_reply *reply)
{
    static const char key[] = "\"values\":";
    const unsigned char *bytes = (const unsigned char *)reply->body;
    size_t header = 0;

    if (reply->status != 200)
        return false;
    if (strcmp(format, "csv") == 0)
        return text_matches(self, reply->body, '\n');
    if (strcmp(format, "json") == 0) {
        /* Past the arguments, one of which may have the same name. */
        char *rest = strstr(reply->body, "\"seed\":"), *values = rest ? strstr(rest, key) : NULL;

        return values && text_matches(self, values + strlen(key), self->width > 1 ? ']' : 0);
    }
    if (strcmp(format, "npy") == 0 && reply->size > 10)
        header = 10 + bytes[8] + 256 * (size_t)bytes[9];
    return reply->size == header + self->size &&
           memcmp(bytes + header, self->values, self->size) == 0;
}

static bool is_served_rightly(const test_daemon *daemon, const order *self, const char *format)
{
    http_reply reply = http_get(daemon, "%s&format=%s", self->target, format);
    bool right = body_matches(self, format, &reply);

    http_free(&reply);
    return right;
}

static void every_format_holds_the_librarys_values(void **state)
{
    (void)state;
    for (size_t i = 0; i < order_count; i++)
        for (size_t f = 0; f < LENGTH_OF(FORMATS); f++)
            EXPECT(is_served_rightly(&server, &orders[i], FORMATS[f]), "%s as %s", orders[i].target,
                   FORMATS[f]);
}

/* A client that asks for every order, starting at its own place in the list. */
typedef struct client {
    pthread_t thread;
    const test_daemon *daemon;
    size_t start;
    const order *wrong;
} client;

static void *ask_for_all(void *argument)
{
    client *self = argument;

    for (size_t i = 0; i < order_count; i++) {
        const order *next = &orders[(self->start + i) % order_count];

        if (!is_served_rightly(self->daemon, next, (self->start + i) % 8 ? "binary" : "json"))
            self->wrong = next;
    }
    return NULL;
}

static void check_settings(const char *flag, const char *value)
{
    test_daemon daemon = daemon_start(WORDS(flag, value));
    client clients[3];

    for (size_t i = 0; i < LENGTH_OF(clients); i++) {
        clients[i] = (client){.daemon = &daemon, .start = i * 41};
        assert_int_equal(pthread_create(&clients[i].thread, NULL, ask_for_all, &clients[i]), 0);
    }
    for (size_t i = 0; i < LENGTH_OF(clients); i++) {
        pthread_join(clients[i].thread, NULL);
        EXPECT(!clients[i].wrong, "%s with %s %s", clients[i].wrong->target, flag, value);
    }
    daemon_stop(&daemon);
}

static void every_thread_count_serves_the_same_values(void **state)
{
    (void)state;
    check_settings("--threads", "1");
    check_settings("--threads", "2");
    check_settings("--threads", "5");
}

static void check_isa(variate_isa isa)
{
    if (!variate_isa_supported(isa))
        skip();
    check_settings("--isa", variate_isa_name(isa));
}

static void the_portable_path_serves_the_same_values(void **state)
{
    (void)state;
    check_isa(VARIATE_ISA_PORTABLE);
}

static void avx2_serves_the_same_values(void **state)
{
    (void)state;
    check_isa(VARIATE_ISA_AVX2);
}

static void avx512_serves_the_same_values(void **state)
{
    (void)state;
    check_isa(VARIATE_ISA_AVX512);
}

static bool get_prints(const char *target, const http_reply *reply)
{
    test_daemon command = daemon_spawn(WORDS("get", target), NULL);
    char *output = check_calloc(reply->size + 1, 1);
    int file = dup(command.output), status = daemon_wait(&command);
    bool same = status == 0 && pread(file, output, reply->size + 1, 0) == (ssize_t)reply->size &&
                memcmp(output, reply->body, reply->size) == 0;

    close(file);
    free(output);
    return same;
}

static void get_gives_the_body_that_http_gives(void **state)
{
    (void)state;
    for (size_t i = 0; i < order_count; i++) {
        char target[RECIPE_TEXT] = "";

        check_append(target, sizeof target, "%s&format=%s", orders[i].target,
                     FORMATS[i % LENGTH_OF(FORMATS)]);
        http_reply reply = http_get(&server, "%s", target);

        EXPECT(get_prints(target, &reply), "get %s", target);
        http_free(&reply);
    }
}

static int start(void **state)
{
    (void)state;
    grid_each_example(add_orders);
    server = daemon_start(NULL);
    return 0;
}

static int stop(void **state)
{
    (void)state;
    daemon_stop(&server);
    for (size_t i = 0; i < order_count; i++)
        free(orders[i].values);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(every_format_holds_the_librarys_values),
        CHECKED_TEST(every_thread_count_serves_the_same_values),
        CHECKED_TEST(the_portable_path_serves_the_same_values),
        CHECKED_TEST(avx2_serves_the_same_values),
        CHECKED_TEST(avx512_serves_the_same_values),
        CHECKED_TEST(get_gives_the_body_that_http_gives),
    };

    return cmocka_run_group_tests(tests, start, stop);
}
