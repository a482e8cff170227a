#include "exchange/stream.h"

#include <math.h>

#include "base/clock.h"
#include "base/log.h"
#include "net/departure.h"
#include "net/offload.h"

enum {
    LONE_BUFFER = 512 * 1024,
    LARGE_BUFFER = 256 * 1024,
    SMALL_BUFFER = 32 * 1024,
    LARGE_BUFFERS = 32, /* For each worker, so that thousands of stalled readers cost little. */
    LEAST_PIECE = 4096,
};

/* What one turn of a worker's loop spends on generating, shared among its streams. */
static const double TURN_SECONDS = 500e-6;

/* How long a piece that is made off the loop gathers blocks; and what makes a single one slow. */
static const double GATHERING_SECONDS = 0.01, SLOW_SECONDS = 0.25;

/* Laws differ a hundredfold in cost, so a piece is sized by how long the last one took. */
static size_t piece_size(const stream *self, const loop *owner, size_t room)
{
    double affordable = self->rate * TURN_SECONDS / loop_busy_streams(owner);
    size_t size = affordable < (double)room ? (size_t)affordable / LEAST_PIECE * LEAST_PIECE : room;
    if (size < LEAST_PIECE)
        size = room < LEAST_PIECE ? room : LEAST_PIECE;
    return size;
}

typedef size_t reader_fn(answer *source, void *buffer, size_t size);

static size_t generate(exchange *current, reader_fn *reader, char *buffer, size_t size)
{
    stream *self = &current->stream;
    size_t made = reader(current->answer, buffer, least(size, self->left));
    self->left -= made;
    self->exhausted = made == 0 || self->left == 0;
    return made;
}

static size_t generate_piece(exchange *current, char *buffer, size_t room)
{
    stream *self = &current->stream;
    loop *owner = current->connection->loop;
    double start = clock_now();
    size_t made = generate(current, answer_read, buffer, piece_size(self, owner, room));
    double rate = (double)made / fmax(clock_now() - start, 1e-7);

    /* A piece that came from leftovers, or was interrupted, says little: move only so far. */
    self->rate = self->rate > 0 ? fmin(fmax(rate, self->rate / 2), self->rate * 2)
                                : fmin(rate, 16 * LEAST_PIECE / TURN_SECONDS);
    owner->pieces++;
    return made;
}

static void fill_stage(void *context)
{
    exchange *current = context;
    stream *self = &current->stream;
    double start = clock_now();
    self->staged_start = self->staged_end = 0;
    do
        self->staged_end += generate(current, answer_read_block, self->staged + self->staged_end,
                                     self->stage_size - self->staged_end);
    while (!self->exhausted && self->staged_end < self->stage_size && !self->slow &&
           clock_now() - start < GATHERING_SECONDS);
}

/* The head waits for it: until the head is sent, departure.c can tell whether the client is there.
 */
bool stream_make_first_piece(exchange *current)
{
    stream *self = &current->stream;
    self->left = current->part.length;
    self->stage_size = least(self->left + 1, LARGE_BUFFER);
    /* So that thousands of stalled readers cost little. */
    if (current->service->connections > LARGE_BUFFERS * current->service->settings->threads)
        self->stage_size = least(self->stage_size, SMALL_BUFFER);
    self->staged = budget_grow(&current->account, NULL, 0, self->stage_size);
    if (!self->staged)
        return false;
    double start = clock_thread();
    fill_stage(current);
    self->slow = clock_thread() - start > SLOW_SECONDS;
    return true;
}

static size_t take_staged(stream *self, char *buffer, size_t room)
{
    size_t size = self->staged_end - self->staged_start;
    if (size > room)
        size = room;
    memcpy(buffer, self->staged + self->staged_start, size);
    self->staged_start += size;
    return size;
}

/*
 * Chunks are no larger than the connection's pool, which is half of a packet on loopback. So those
 * in the middle of a long answer are gathered. The kernel holds none back for more than 0.2 s.
 */
static void gather_chunks(exchange *current, uint64_t position)
{
    stream *self = &current->stream;
    bool wanted = position >= LARGE_BUFFER && !self->exhausted && !self->staged &&
                  !answer_describe(current->answer)->sized;
    if (wanted != self->corked)
        connection_cork(current->connection, wanted);
    self->corked = wanted;
}

/* The connection of a broken answer is closed in mid-body, which every client can tell. */
static ssize_t end_body(const exchange *current)
{
    problem why;
    if (!answer_was_broken(current->answer, &why))
        return MHD_CONTENT_READER_END_OF_STREAM;
    log_say(LEVEL_WARNING, "an answer to /model with seed %s was broken off: %s",
            answer_describe(current->answer)->seed, why.detail);
    return MHD_CONTENT_READER_END_WITH_ERROR;
}

static ssize_t read_body(void *context, uint64_t position, char *buffer, size_t room)
{
    exchange *current = context;
    stream *self = &current->stream;
    if (current->connection->abandoned || answer_was_cancelled(current->answer))
        return MHD_CONTENT_READER_END_WITH_ERROR;
    connection_note_work(current->connection, current->connection->loop->now);
    bool staged = self->staged_start < self->staged_end;
    if (!staged && self->exhausted)
        return end_body(current);
    if (!staged && self->staged) {
        offload_run(current->connection, fill_stage);
        return 0;
    }
    size_t size = staged ? take_staged(self, buffer, room) : generate_piece(current, buffer, room);
    gather_chunks(current, position);
    exchange_count(current, size, answer_values_served(current->answer));
    connection_expect(current->connection, EXPECT_READING);
    return size > 0 ? (ssize_t)size : end_body(current);
}

/* Each send wakes the reader, so long ones are cheaper; but other connections wait for them. */
static size_t capacity_for(const loop *owner)
{
    if (owner->connection_count == 1)
        return LONE_BUFFER;
    return owner->large_buffers < LARGE_BUFFERS ? LARGE_BUFFER : SMALL_BUFFER;
}

struct MHD_Response *stream_begin(exchange *current, uint64_t length)
{
    stream *self = &current->stream;
    loop *owner = current->connection->loop;
    if (!self->staged)
        self->left = current->part.length;
    if (self->slow)
        departure_heed_end(current->connection);
    self->capacity = capacity_for(owner);
    self->running = true;
    owner->large_buffers += self->capacity >= LARGE_BUFFER;
    metrics_add(&current->metrics->streams_begun, 1);
    bool sized = length != MHD_SIZE_UNKNOWN;
    self->ended_by_closing = !sized && current->head.http_1_0;
    if (self->ended_by_closing)
        connection_reset_on_close(current->connection, true);

    /* Chunks are made in the connection's pool, and leave this buffer unused. */
    size_t buffer = sized || self->ended_by_closing ? self->capacity : 1;
    return MHD_create_response_from_callback(length, buffer < length ? buffer : (size_t)length,
                                             read_body, current, NULL);
}

static ssize_t read_nothing(void *context, uint64_t position, char *buffer, size_t room)
{
    (void)context, (void)position, (void)buffer, (void)room;
    return MHD_CONTENT_READER_END_OF_STREAM;
}

struct MHD_Response *stream_without_body(uint64_t length, bool not_modified)
{
    struct MHD_Response *response =
        MHD_create_response_from_callback(length, 1, read_nothing, NULL, NULL);

    /*
     * Before 1.0.1, libmicrohttpd sends a last chunk, which the client would take for the next
     * answer's start. Since then it sends none but still announces chunks, and after a 304
     * Python's clients wait for them. This flag, which closes the connection, avoids both.
     */
    if (response && length == MHD_SIZE_UNKNOWN && (not_modified || MHD_VERSION < 0x01000100))
        MHD_set_response_options(response, MHD_RF_HTTP_VERSION_1_0_ONLY, MHD_RO_END);
    return response;
}

void stream_end(exchange *current, bool broken)
{
    stream *self = &current->stream;
    budget_release(&current->account, self->staged, self->stage_size);
    if (!self->running)
        return;
    if (self->ended_by_closing && broken)
        connection_reset(current->connection);
    else if (self->ended_by_closing)
        connection_reset_on_close(current->connection, false);
    current->connection->loop->large_buffers -= self->capacity >= LARGE_BUFFER;
    metrics_add(&current->metrics->streams_ended, 1);
}
