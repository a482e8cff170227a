/*
 * feed SOURCE SEED: writes an endless run of 32-bit words to standard output, for dieharder.
 *
 *   an engine          /bytes from that engine
 *   streams            /bytes of streams 0 to 1023, a word from each in turn
 *   seeds              the same across 1024 consecutive seeds, then the next 1024, and so on
 *   ids                the leading 32 bits of /uniform for ids 0, 1, 2, ...
 *   id-bits            the same for an id, and then for it with each of its top 31 bits flipped
 *   names              the same for ids 0 to 63 under the names 0, 1, 2, ..., a word from each in
 * turn a Gaussian method  the leading 32 bits of the normal CDF of each value
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "variate.h"

enum { LANES = 1024, DEPTH = 64, WORDS = LANES * DEPTH };

static uint32_t words[WORDS];

static variate_generator *open_with(const variate_spec *spec, const variate_options *options)
{
    variate_generator *generator;
    variate_error error;

    if (variate_init(&error) || variate_open_with(spec, options, &generator, &error)) {
        fprintf(stderr, "feed: %s\n", error.message);
        exit(2);
    }
    return generator;
}

static variate_generator *open_or_exit(const variate_spec *spec)
{
    return open_with(spec, NULL);
}

/* False once the reader has gone. */
static bool send_words(void)
{
    return fwrite(words, sizeof words, 1, stdout) == 1;
}

static void feed_bytes(variate_spec spec)
{
    variate_generator *generator = open_or_exit(&spec);

    do
        variate_read(generator, words, sizeof words);
    while (send_words());
    variate_close(generator);
}

static void fill_lane(variate_generator *generator, size_t lane)
{
    uint32_t column[DEPTH];

    variate_read(generator, column, sizeof column);
    for (size_t i = 0; i < DEPTH; i++)
        words[i * LANES + lane] = column[i];
}

static void feed_streams(variate_spec spec)
{
    variate_generator *generators[LANES];

    for (spec.stream = 0; spec.stream < LANES; spec.stream++)
        generators[spec.stream] = open_or_exit(&spec);
    do {
        for (size_t lane = 0; lane < LANES; lane++)
            fill_lane(generators[lane], lane);
    } while (send_words());
    for (size_t lane = 0; lane < LANES; lane++)
        variate_close(generators[lane]);
}

static void feed_seeds(variate_spec spec)
{
    spec.seed.low <<= 32; /* Two runs share no seed. */
    do {
        for (size_t lane = 0; lane < LANES; lane++, spec.seed.low++) {
            variate_generator *generator = open_or_exit(&spec);

            variate_seek(generator, 0, DEPTH * sizeof *words, NULL);
            fill_lane(generator, lane);
            variate_close(generator);
        }
    } while (send_words());
}

/* Writes a word for each of `count` ids, `stride` words apart. `name` may be NULL. */
static void fill_by_id(variate_spec spec, const char *name, const int64_t *ids, size_t count,
                       uint32_t *out, size_t stride)
{
    static double values[WORDS];
    variate_argument list = {.kind = VARIATE_INTEGER_LIST, .integers = ids, .length = count};
    variate_options options = {.size = sizeof options, .borrow = true, .name = name, .id = &list};

    spec.distribution = "uniform";
    variate_generator *generator = open_with(&spec, &options);
    variate_read(generator, values, count);
    for (size_t i = 0; i < count; i++)
        out[i * stride] = (uint32_t)(values[i] * 0x1p32);
    variate_close(generator);
}

/* Ids come in groups of `group`, all but the first of which have one high bit set. */
static void feed_ids(variate_spec spec, size_t group)
{
    static int64_t ids[WORDS];
    uint64_t next = 0;

    do {
        for (size_t i = 0; i < WORDS; i++, next++)
            ids[i] = (int64_t)(next / group ^ (i % group ? UINT64_C(1) << (64 - i % group) : 0));
        fill_by_id(spec, NULL, ids, WORDS, words, 1);
    } while (send_words());
}

static void feed_names(variate_spec spec)
{
    int64_t ids[DEPTH];
    char name[32];
    size_t next = 0;

    for (int64_t i = 0; i < DEPTH; i++)
        ids[i] = i;
    do {
        for (size_t lane = 0; lane < LANES; lane++) {
            snprintf(name, sizeof name, "%zu", next++);
            fill_by_id(spec, name, ids, DEPTH, words + lane, LANES);
        }
    } while (send_words());
}

static void feed_gaussian(variate_spec spec)
{
    variate_generator *generator = open_or_exit(&spec);
    static double values[WORDS];

    do {
        variate_read(generator, values, WORDS);
        for (size_t i = 0; i < WORDS; i++) {
            double scaled = 0x1p31 * erfc(-values[i] * M_SQRT1_2);

            words[i] = scaled < 0x1p32 ? (uint32_t)scaled : UINT32_MAX;
        }
    } while (send_words());
    variate_close(generator);
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("usage: feed ENGINE|streams|seeds|ids|id-bits|names|GAUSSIAN-METHOD SEED\n", stderr);
        return 2;
    }
    const char *source = argv[1];
    variate_spec spec = {.distribution = "bytes", .seed.low = strtoull(argv[2], NULL, 10)};

    for (variate_engine engine = 0; variate_engine_name(engine); engine++)
        if (strcmp(source, variate_engine_name(engine)) == 0)
            spec.engine = engine;
    if (strcmp(source, variate_engine_name(spec.engine)) == 0) {
        feed_bytes(spec);
    } else if (strcmp(source, "streams") == 0) {
        feed_streams(spec);
    } else if (strcmp(source, "seeds") == 0) {
        feed_seeds(spec);
    } else if (strcmp(source, "ids") == 0) {
        feed_ids(spec, 1);
    } else if (strcmp(source, "id-bits") == 0) {
        feed_ids(spec, 32);
    } else if (strcmp(source, "names") == 0) {
        feed_names(spec);
    } else {
        spec.distribution = "gaussian";
        spec.method = source;
        feed_gaussian(spec);
    }
    return 0;
}
