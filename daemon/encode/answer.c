/*
 * A body is a head (JSON's metadata, or npy's header) and then values. Values go straight into the
 * caller's buffer while whole ones are sure to fit; the last few go by way of `spill`.
 */
#include "encode/answer.h"

#include <inttypes.h>

#include "basics.h"
#include "encode/echo.h"
#include "encode/npy.h"
#include "encode/replay.h"
#include "encode/values.h"
#include "input/memory.h"
#include "request/accept.h"
#include "request/cost.h"
#include "text/hash.h"
#include "text/put.h"

enum {
    STEP = 512, /* Values generated at a time for text; they stay in the L1 cache. */
    SPILL_VALUES = 16,
    NOTES_MOST = 8,
    SEED_SIZE = 48, /* 39 digits, and the slack of their writer. */
};

/* Whatever max-n is, a body's length must fit in 63 bits. */
static const uint64_t most_values = UINT64_C(1) << 58;

struct answer {
    answer_facts facts;
    const variate_allocator *allocator;
    size_t size; /* Of this allocation. */
    variate_generator *generator;
    uint64_t offset, rows;
    size_t width, value_size;
    uint64_t left, served; /* In values. */
    bool cancelled;
    const char *notes[NOTES_MOST + 1];
    values_writer text;
    span pending; /* What is made but not yet read, in `head` or `spill`. */
    size_t head_length;
    char seed[SEED_SIZE], etag[HASH_TEXT_SIZE], replay[REPLAY_SIZE];
    char spill[SPILL_VALUES * VALUES_LONGEST + VALUES_SLACK];
    char head[];
};

static bool check_size(const request *checked, size_t width, problem *why)
{
    uint64_t most = least(checked->limits.max_n, most_values), values;
    if (!__builtin_mul_overflow(checked->n, width, &values) && values <= most)
        return true;
    if (width == 1)
        return problem_set(why, 400, "n",
                           "n=%" PRIu64 " is too many; one answer holds at most %" PRIu64
                           " values (max-n), so fetch them in parts, with seed and offset",
                           checked->n, most);
    return problem_set(why, 400, "n",
                       "n=%" PRIu64 " rows of %zu values are too many; one answer holds at most "
                       "%" PRIu64 " values (max-n), which is %" PRIu64 " such rows",
                       checked->n, width, most, most / width);
}

static variate_generator *open_generator(const request *checked, variate_seed seed, problem *why)
{
    variate_spec spec = {
        .distribution = checked->distribution->name,
        .method = checked->method->name,
        .arguments = checked->arguments,
        .argument_count = checked->argument_count,
        .seed = seed,
        .stream = checked->stream,
        .engine = checked->engine,
        .dtype = checked->dtype,
        .isa = checked->limits.isa,
        .allocator = checked->limits.allocator,
    };
    variate_options options = {
        .size = sizeof options,
        .cancelled = checked->limits.cancelled,
        .context = checked->limits.context,
    };
    variate_generator *generator = NULL;
    variate_error error;
    variate_status status = variate_open_with(&spec, &options, &generator, &error);
    if (status == VARIATE_OK)
        status = variate_seek(generator, checked->offset, checked->n, &error);
    if (status != VARIATE_OK)
        problem_from_core(why, status, &error);
    else if (check_size(checked, variate_width(generator), why))
        return generator;
    variate_close(generator);
    return NULL;
}

/* In every format it is a hash of JSON's head, which states all that shapes the body but these. */
static void write_etag(answer *self, const request *checked, span head)
{
    const uint32_t rest[] = {checked->format, checked->method->revision};
    hash_put(self->etag, (span[]){head, {(const char *)rest, sizeof rest}}, 2);
}

static void write_head(answer *self, const request *checked)
{
    char *end = self->head;
    if (checked->seeded || checked->format == REQUEST_JSON)
        end = echo_head(end, checked, self->generator, self->seed);
    if (checked->seeded)
        write_etag(self, checked, (span){self->head, (size_t)(end - self->head)});
    if (checked->format == REQUEST_JSON)
        end = values_open(&self->text, end, checked->n == 0);
    else if (checked->format == REQUEST_NPY)
        end = npy_write_header(self->head, checked, self->width);
    else
        end = self->head;
    self->head_length = (size_t)(end - self->head);
    self->pending = (span){self->head, self->head_length};
}

static answer_facts facts_of(answer *self, const request *checked)
{
    bool sized = checked->format == REQUEST_BINARY || checked->format == REQUEST_NPY;
    return (answer_facts){
        .content_type = accept_media_type(checked->format),
        .seed = self->seed,
        .etag = checked->seeded ? self->etag : NULL,
        .replay = replay_url(self->replay, checked, self->seed) ? self->replay : NULL,
        .notes = self->notes,
        .values = self->left,
        .length =
            self->head_length + (sized ? self->left * self->value_size
                                       : self->left * values_longest(&self->text) + VALUES_SLACK),
        .sized = sized,
        .heavy = cost_rows_are_heavy(self->generator),
    };
}

answer *answer_open(const request *checked, problem *why)
{
    variate_seed seed =
        checked->seeded || checked->seed_is_drawn ? checked->seed : variate_fresh_seed();
    variate_generator *generator = open_generator(checked, seed, why);
    if (!generator)
        return NULL;
    size_t size = sizeof(answer) + echo_head_size(generator);
    answer *self = memory_take(checked->limits.allocator, size, why);
    if (!self) {
        variate_close(generator);
        return NULL;
    }
    /* Member by member: clearing the buffers would be much of the cost of a small answer. */
    self->allocator = checked->limits.allocator;
    self->size = size;
    self->generator = generator;
    self->offset = checked->offset;
    self->rows = checked->n;
    self->width = variate_width(generator);
    self->value_size = variate_dtype_size(checked->dtype);
    self->left = checked->n * self->width;
    self->served = 0;
    self->cancelled = false;
    self->notes[NOTES_MOST] = NULL;
    for (size_t i = 0; i < NOTES_MOST; i++)
        self->notes[i] = variate_note_at(generator, i);
    self->text = values_start(checked, self->width);
    *put_wide(self->seed, seed.high, seed.low) = '\0';
    write_head(self, checked);
    self->facts = facts_of(self, checked);
    return self;
}

void answer_close(answer *self)
{
    if (!self)
        return;
    variate_close(self->generator);
    memory_return(self->allocator, self, self->size);
}

const answer_facts *answer_describe(const answer *self)
{
    return &self->facts;
}

bool answer_was_cancelled(const answer *self)
{
    return self->cancelled;
}

uint64_t answer_values_served(const answer *self)
{
    return self->served;
}

static bool generate(answer *self, void *out, size_t count)
{
    if (variate_read(self->generator, out, count) < count) {
        self->cancelled = true;
        self->left = 0;
    }
    return !self->cancelled;
}

/* Writes `count` values, at most STEP if they are text, and returns the bytes they took. */
static size_t write_values(answer *self, char *out, size_t count)
{
    self->left -= count;
    self->served += count;
    if (self->facts.sized)
        return generate(self, out, count) ? count * self->value_size : 0;
    _Alignas(64) char values[STEP * sizeof(double)];
    if (!generate(self, values, count))
        return 0;
    return (size_t)(values_write(&self->text, out, values, count, !self->left) - out);
}

static void fill_spill(answer *self)
{
    size_t count = least(self->left, self->facts.sized ? 1 : SPILL_VALUES);
    self->pending = (span){self->spill, write_values(self, self->spill, count)};
}

/* How many values to write straight into `room` bytes; 0 if they should go by way of the spill. */
static size_t values_that_fit(const answer *self, size_t room)
{
    if (self->facts.sized)
        return least(self->left, room / self->value_size);
    size_t fit = room < VALUES_SLACK ? 0 : (room - VALUES_SLACK) / values_longest(&self->text);
    return least(self->left <= fit ? self->left : fit - fit % SPILL_VALUES, STEP);
}

size_t answer_read(answer *self, void *buffer, size_t size)
{
    char *out = buffer;
    size_t done = 0;
    while (done < size && (self->pending.length || self->left)) {
        if (self->pending.length) {
            size_t length = least(self->pending.length, size - done);
            memcpy(out + done, self->pending.start, length);
            self->pending = span_after(self->pending, length);
            done += length;
            continue;
        }
        size_t count = values_that_fit(self, size - done);
        if (count)
            done += write_values(self, out + done, count);
        else
            fill_spill(self);
    }
    return done;
}

void answer_seek(answer *self, uint64_t position)
{
    size_t in_head = least(position, self->head_length);
    uint64_t byte = position - in_head, value = byte / self->value_size, row = value / self->width;
    /* Cannot fail: these rows lie within those that answer_open checked. */
    variate_seek(self->generator, self->offset + row, self->rows - row, NULL);
    for (size_t unwanted = value % self->width, count; unwanted; unwanted -= count) {
        count = least(unwanted, sizeof self->spill / self->value_size);
        if (!generate(self, self->spill, count))
            return;
    }
    self->left = self->facts.values - value;
    self->pending = span_after((span){self->head, self->head_length}, in_head);
    if (byte % self->value_size) {
        fill_spill(self);
        self->pending =
            span_after(self->pending, least(byte % self->value_size, self->pending.length));
    }
}
