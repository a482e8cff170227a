/* An answer is a head (JSON's metadata, or npy's header) and then the values. */
#include "basics.h"
#include "encode/echo.h"
#include "encode/entries.h"
#include "encode/model_head.h"
#include "encode/npy.h"
#include "encode/replay.h"
#include "encode/sharing.h"
#include "encode/source.h"
#include "input/memory.h"
#include "parse/accept.h"
#include "parse/argument.h"
#include "text/put.h"

enum {
    ANSWER_NOTES = NOTES_LIMIT + 2,
    LOOK_AHEAD = 1 << 20,
    SEED_SIZE = 48, /* 39 digits, and the slack of their writer. */
};

struct answer {
    answer_facts facts;
    const variate_allocator *allocator;
    size_t size;                          /* Of this allocation. */
    sharing *shared;                      /* NULL if one thread makes it all. */
    holding lists[REQUEST_MAX_ARGUMENTS]; /* Those that the generator reads in place. */
    size_t list_count;
    uint64_t passed; /* The values that seeks have passed over. */
    const char *notes[ANSWER_NOTES + 1];
    encoder encoder;
    bool has_last_words; /* For after a bad row. */
    size_t head_length;
    char seed[SEED_SIZE], etag[ENTRIES_HASH_SIZE], replay[REPLAY_SIZE];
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
                             checked->model ? model_rows_revision() : checked->method->revision};
    unsigned char hash[REQUEST_HASH_BYTES];
    checked->host.hashes->strong((span[]){head, {(const char *)rest, sizeof rest}}, 2, hash);
    *entries_put_hash(self->etag, hash) = '\0';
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
        end = values_open(&self->encoder.text, end);
    else if (checked->format == REQUEST_NPY && about->model)
        end = model_head_npy(self->head, about->model, checked->n);
    else if (checked->header && about->model)
        end = model_head_csv(self->head, about->model);
    else if (checked->format == REQUEST_NPY)
        end = npy_write_header(self->head, checked->dtype, about->shape);
    else
        end = self->head;
    self->head_length = (size_t)(end - self->head);
    self->encoder.pending = (span){self->head, self->head_length};
}

/* The request's, whose text is at `text`, and then the generator's. */
static void list_notes(const char *list[ANSWER_NOTES + 1], const note_list *sent, const char *text,
                       const variate_generator *generator)
{
    size_t count = 0;
    for (; count < sent->count; text += strlen(text) + 1)
        list[count++] = text;
    for (size_t i = 0; generator && count < ANSWER_NOTES && variate_note_at(generator, i); i++)
        list[count++] = variate_note_at(generator, i);
    list[count] = NULL;
}

static void take_lists(answer *self, request *checked)
{
    if (checked->model)
        self->encoder.source.rows->inputs = checked->model;
    checked->model = NULL;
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
    const encoder *own = &self->encoder;
    uint64_t values = own->rows * own->width;
    const variate_model *model = source_model(own->source);
    bool replays = checked->host.hashes && replay_url(self->replay, checked, model, self->seed);
    return (answer_facts){
        .content_type = accept_media_type(checked->format),
        .seed = self->seed,
        .etag = has_etag(checked) ? self->etag : NULL,
        .replay = replays ? self->replay : NULL,
        .notes = self->notes,
        .shape = *whole,
        .values = values,
        .length = self->head_length + encoder_longest(own, values + own->text.blanks) +
                  (self->has_last_words ? sizeof own->source.rows->last_words : 0),
        .dtype = checked->dtype,
        .model = model,
        .sized = own->sized,
        .heavy = source_is_heavy(own->source),
    };
}

/* A review takes as long as the rows that it makes, so helpers start on the others before it. */
static sharing *share_before_review(request *checked, const sharing_origin *origin, source from,
                                    const shape *whole)
{
    encoder trial;
    if (!source_reviewed_rows(checked))
        return NULL;
    encoder_start(&trial, checked, from, whole);
    return sharing_open(checked, origin, &trial);
}

answer *answer_open(request *checked, variate_seed fresh, problem *why)
{
    variate_seed seed = checked->seeded ? checked->seed : fresh;
    sharing_origin origin = sharing_origin_of(checked, seed);
    shape whole;
    source from;
    if (!source_open(checked, seed, &from, &whole, why))
        return NULL;
    sharing *early = share_before_review(checked, &origin, from, &whole);
    bool reviewed = source_review(from, why);
    const variate_generator *generator = from.generator;
    const char *all_notes[ANSWER_NOTES + 1];
    list_notes(all_notes, &checked->notes, checked->notes.text, generator);
    echo about = {.request = checked,
                  .generator = generator,
                  .model = source_model(from),
                  .shape = &whole,
                  .notes = all_notes};
    size_t head_size = echo_head_size(&about);
    size_t size = sizeof(answer) + head_size + checked->notes.length;
    answer *self = reviewed ? memory_take(checked->host.allocator, size, why) : NULL;
    if (!self) {
        sharing_close(early);
        source_close(from);
        return NULL;
    }
    /* Member by member: clearing the buffers would be much of the cost of a small answer. */
    self->allocator = checked->host.allocator;
    self->size = size;
    self->passed = 0;
    self->has_last_words = from.rows && checked->format == REQUEST_CSV;
    encoder_start(&self->encoder, checked, from, &whole);
    self->shared = early ? early : sharing_open(checked, &origin, &self->encoder);
    if (early)
        sharing_move(early, &self->encoder, 0);
    list_notes(self->notes, &checked->notes,
               memcpy(self->head + head_size, checked->notes.text, checked->notes.length),
               generator);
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
    sharing_close(self->shared);
    source_close(self->encoder.source);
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
    return self->encoder.cancelled && !self->encoder.broken;
}

bool answer_was_broken(const answer *self, problem *why)
{
    if (self->encoder.broken)
        *why = self->encoder.source.rows->why;
    return self->encoder.broken;
}

bool answer_look_ahead(answer *self, uint64_t bytes, problem *why)
{
    const encoder *own = &self->encoder;
    uint64_t wanted = least(self->facts.values - own->at, LOOK_AHEAD);
    bytes -= least(bytes, own->pending.length);
    if (own->sized && bytes < wanted * sizeof(double))
        wanted = (bytes + sizeof(double) - 1) / sizeof(double);
    return !own->source.rows || model_rows_look_ahead(own->source.rows, wanted, why);
}

uint64_t answer_values_served(const answer *self)
{
    return self->encoder.at - self->passed;
}

/* Whether anything is left to read. */
static bool go_on(answer *self)
{
    encoder *own = &self->encoder;
    if (own->broken && self->has_last_words && encoder_is_spent(own)) {
        own->pending = model_rows_last_words(own->source.rows);
        self->has_last_words = false;
    }
    return !encoder_is_spent(own) ||
           (self->shared && !own->cancelled && sharing_go_on(self->shared, own));
}

size_t answer_read(answer *self, void *buffer, size_t size)
{
    size_t done = 0;
    while (done < size && go_on(self))
        done += encoder_read(&self->encoder, (char *)buffer + done, size - done, false);
    return done;
}

size_t answer_read_block(answer *self, void *buffer, size_t size)
{
    return go_on(self) ? encoder_read(&self->encoder, buffer, size, true) : 0;
}

span answer_next(answer *self, void *buffer, size_t size)
{
    if (!go_on(self))
        return (span){0};
    span ready = self->encoder.pending;
    if (ready.length <= sizeof self->encoder.spill)
        return (span){buffer, encoder_read(&self->encoder, buffer, size, false)};
    self->encoder.pending.length = 0;
    return ready;
}

void answer_seek(answer *self, uint64_t position)
{
    encoder *own = &self->encoder;
    size_t in_head = least(position, self->head_length), row_size = own->width * own->value_size;
    uint64_t byte = position - in_head;
    self->passed += byte / own->value_size - own->at;
    if (self->shared)
        sharing_move(self->shared, own, byte / row_size);
    else
        encoder_select(own, byte / row_size, own->rows);
    own->pending = span_after((span){self->head, self->head_length}, in_head);
    encoder_skip(own, byte % row_size);
}

/* Gives the sink what an encoder has selected, or with `whole` all that is left of that answer. */
static void pour_from(encoder *from, answer *whole, const answer_sink *sink)
{
    enum { SCRATCH_VALUES = 2048, CACHED_VALUES = 16384 };
    _Alignas(64) uint64_t scratch[SCRATCH_VALUES];
    size_t size = from->value_size;
    size_t step = !sink->values ? SCRATCH_VALUES : sink->visit ? CACHED_VALUES : SIZE_MAX;
    uint64_t end = whole ? whole->facts.values : from->stop;
    for (uint64_t first = from->at, count; first < end; first += count) {
        char *out = sink->values ? (char *)sink->values + first * size : (char *)scratch;
        count = least(end - first, step);
        size_t made = whole ? answer_read(whole, out, count * size)
                            : encoder_read(from, out, count * size, false);
        if (made < count * size)
            return;
        if (sink->visit)
            sink->visit(sink->context, out, first, count);
    }
}

static void pour(encoder *from, const answer_sink *sink)
{
    pour_from(from, NULL, sink);
}

void answer_fill(answer *self, const answer_sink *sink)
{
    answer_seek(self, self->head_length);
    if (self->shared && !self->facts.heavy)
        sharing_fill(self->shared, &self->encoder, pour, sink);
    else
        pour_from(&self->encoder, self, sink);
}
