/*
 * feed SOURCE SEED: writes an endless run of 32-bit words to standard output, for dieharder.
 *
 *   an engine          /bytes from that engine
 *   streams            /bytes of streams 0 to 1023, a word from each in turn
 *   seeds              the same across 1024 consecutive seeds, then the next 1024, and so on
 *   a Gaussian method  the leading 32 bits of the normal CDF of each value
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "variate.h"

enum { LANES = 1024, DEPTH = 64, WORDS = LANES * DEPTH };

static uint32_t words[WORDS];

static variate_generator *open_or_exit(const variate_spec *spec)
{
    variate_generator *generator;
    variate_error error;

    if (variate_init(&error) || variate_open(spec, &generator, &error)) {
        fprintf(stderr, "feed: %s\n", error.message);
        exit(2);
    }
    return generator;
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
        fputs("usage: feed ENGINE|streams|seeds|GAUSSIAN-METHOD SEED\n", stderr);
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
    } else {
        spec.distribution = "gaussian";
        spec.method = source;
        feed_gaussian(spec);
    }
    return 0;
}
