/*
 * A body is a head (JSON's metadata, or npy's header) and then values. Values go straight into the
 * caller's buffer while whole ones are sure to fit; the last few go by way of `spill`.
 */
#include "basics.h"
#include "encode/echo.h"
#include "encode/npy.h"
#include "encode/replay.h"
#include "encode/source.h"
#include "encode/values.h"
#include "input/memory.h"
#include "parse/accept.h"
#include "parse/argument.h"
#include "text/put.h"

enum {
    STEP = 512, /* Values generated at a time for text; they stay in the L1 cache. */
    SPILL_VALUES = 16,
    ANSWER_NOTES = NOTES_LIMIT + 2,
    HEAVY_BLOCK = 100000, /* In nanoseconds. */
    SEED_SIZE = 48,       /* 39 digits, and the slack of their writer. */
};

struct answer {
    answer_facts facts;
    const variate_allocator *allocator;
    size_t size; /* Of this allocation. */
    variate_generator *generator;
    holding lists[REQUEST_MAX_ARGUMENTS]; /* Those that the generator reads in place. */
    size_t list_count;
    uint64_t offset, rows;
    size_t width, value_size;
    uint64_t left, served; /* In values. */
    bool cancelled;
    const char *notes[ANSWER_NOTES + 1];
    values_writer text;
    span pending; /* What is made but not yet read, in `head` or `spill`. */
    size_t head_length;
    char seed[SEED_SIZE], etag[ECHO_HASH_SIZE], replay[REPLAY_SIZE];
    char spill[SPILL_VALUES * VALUES_LONGEST + VALUES_SLACK];
    char head[]; /* The text of the request's notes follows it. */
};

static bool has_etag(const request *checked)
{
    return checked->seeded && checked->host.hashes;
}

/* In every format it is a hash of JSON's head, which states all that shapes the body but these. */
static void write_etag(answer *self, const request *checked, span head)
{
    const uint32_t rest[] = {checked->format | (uint32_t)checked->header << 8,
                             checked->method->revision};
    unsigned char hash[REQUEST_HASH_BYTES];
    checked->host.hashes->strong((span[]){head, {(const char *)rest, sizeof rest}}, 2, hash);
    *echo_put_hash(self->etag, hash) = '\0';
}

static void write_head(answer *self, const echo *about)
{
    const request *checked = about->request;
    char *end = self->head;
    if (has_etag(checked) || checked->format == REQUEST_JSON)
        end = echo_head(end, about);
    if (has_etag(checked))
        write_etag(self, checked, (span){self->head, (size_t)(end - self->head)});
    if (checked->format == REQUEST_JSON)
        end = values_open(&self->text, end);
    else if (checked->format == REQUEST_NPY)
        end = npy_write_header(self->head, checked->dtype, about->shape);
    else
        end = self->head;
    self->head_length = (size_t)(end - self->head);
    self->pending = (span){self->head, self->head_length};
}

/* The request's, whose text is at `text`, and then the generator's. */
static void list_notes(const char *list[ANSWER_NOTES + 1], const note_list *sent, const char *text,
                       const variate_generator *generator)
{
    size_t count = 0;
    for (; count < sent->count; text += strlen(text) + 1)
        list[count++] = text;
    for (size_t i = 0; count < ANSWER_NOTES && variate_note_at(generator, i); i++)
        list[count++] = variate_note_at(generator, i);
    list[count] = NULL;
}

static void take_lists(answer *self, request *checked)
{
    self->list_count = 0;
    for (size_t i = 0; i < checked->argument_count; i++) {
        if (argument_is_per_value(checked->distribution, &checked->arguments[i]) ||
            argument_is_per_row(checked->distribution, &checked->arguments[i])) {
            self->lists[self->list_count++] = checked->held[i];
            checked->held[i] = (holding){0};
        }
    }
}

static answer_facts facts_of(answer *self, const request *checked, const shape *whole)
{
    bool sized = checked->format == REQUEST_BINARY || checked->format == REQUEST_NPY;
    uint64_t items = self->left + self->text.blanks;
    bool replays = checked->host.hashes && replay_url(self->replay, checked, self->seed);
    return (answer_facts){
        .content_type = accept_media_type(checked->format),
        .seed = self->seed,
        .etag = has_etag(checked) ? self->etag : NULL,
        .replay = replays ? self->replay : NULL,
        .notes = self->notes,
        .shape = *whole,
        .values = self->left,
        .length = self->head_length + (sized ? self->left * self->value_size
                                             : items * values_longest(&self->text) + VALUES_SLACK),
        .dtype = checked->dtype,
        .sized = sized,
        .heavy = variate_block_cost(self->generator) > HEAVY_BLOCK,
    };
}

answer *answer_open(request *checked, variate_seed fresh, problem *why)
{
    variate_seed seed = checked->seeded ? checked->seed : fresh;
    shape whole;
    variate_generator *generator = source_open(checked, seed, &whole, why);
    if (!generator)
        return NULL;
    const char *all_notes[ANSWER_NOTES + 1];
    list_notes(all_notes, &checked->notes, checked->notes.text, generator);
    echo about = {.request = checked, .generator = generator, .shape = &whole, .notes = all_notes};
    size_t head_size = echo_head_size(&about);
    size_t size = sizeof(answer) + head_size + checked->notes.length;
    answer *self = memory_take(checked->host.allocator, size, why);
    if (!self) {
        variate_close(generator);
        return NULL;
    }
    /* Member by member: clearing the buffers would be much of the cost of a small answer. */
    self->allocator = checked->host.allocator;
    self->size = size;
    self->generator = generator;
    self->offset = checked->offset;
    self->rows = checked->n;
    self->width = variate_width(generator);
    self->value_size = variate_dtype_size(checked->dtype);
    self->left = checked->n * self->width;
    self->served = 0;
    self->cancelled = false;
    list_notes(self->notes, &checked->notes,
               memcpy(self->head + head_size, checked->notes.text, checked->notes.length),
               generator);
    values_start(&self->text, checked, &whole);
    *put_wide(self->seed, seed.high, seed.low) = '\0';
    about.seed = self->seed;
    write_head(self, &about);
    self->facts = facts_of(self, checked, &whole);
    take_lists(self, checked);
    return self;
}

void answer_close(answer *self)
{
    if (!self)
        return;
    variate_close(self->generator);
    for (size_t i = 0; i < self->list_count; i++)
        memory_return(self->allocator, self->lists[i].memory, self->lists[i].size);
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

static uint64_t blanks_left(const answer *self)
{
    return self->text.blanks - self->text.blanks_written;
}

static void fill_spill(answer *self, uint64_t most)
{
    size_t blanks = least(blanks_left(self), SPILL_VALUES);
    size_t count = least(least(self->left, most), self->facts.sized ? 1 : SPILL_VALUES);
    size_t length =
        blanks ? (size_t)(values_write_blanks(&self->text, self->spill, blanks) - self->spill)
               : write_values(self, self->spill, count);
    self->pending = (span){self->spill, length};
}

/* How many values to write straight into `room` bytes; 0 if they should go by way of the spill. */
static size_t values_that_fit(const answer *self, size_t room)
{
    if (self->facts.sized)
        /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): no type has the size 0. */
        return least(self->left, room / self->value_size);
    size_t fit = room < VALUES_SLACK ? 0 : (room - VALUES_SLACK) / values_longest(&self->text);
    return least(self->left <= fit ? self->left : fit - fit % SPILL_VALUES, STEP);
}

static size_t read_body(answer *self, char *out, size_t size, bool one_block)
{
    size_t done = 0;
    while (done < size && (self->pending.length || self->left || blanks_left(self))) {
        if (self->pending.length) {
            size_t length = least(self->pending.length, size - done);
            memcpy(out + done, self->pending.start, length);
            self->pending = span_after(self->pending, length);
            done += length;
            continue;
        }
        size_t ready = one_block ? variate_ready(self->generator) : SIZE_MAX;
        if (ready == 0 && done > 0 && self->served > 0)
            break;
        size_t most = ready ? ready : 1; /* Reading one makes the block. */
        size_t count = blanks_left(self) ? 0 : least(values_that_fit(self, size - done), most);
        if (count)
            done += write_values(self, out + done, count);
        else
            fill_spill(self, most);
    }
    return done;
}

size_t answer_read(answer *self, void *buffer, size_t size)
{
    return read_body(self, buffer, size, false);
}

size_t answer_read_block(answer *self, void *buffer, size_t size)
{
    return read_body(self, buffer, size, true);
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
        fill_spill(self, 1);
        self->pending =
            span_after(self->pending, least(byte % self->value_size, self->pending.length));
    }
}
