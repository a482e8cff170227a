#include "exchange/sample.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/hashes.h"
#include "exchange/reply.h"
#include "exchange/stream.h"
#include "exchange/upload.h"
#include "net/offload.h"
#include "request.h"

/* A body up to this size is made at once, and leaves with its head in one send. */
enum { SHORT_BODY = 32 * 1024 };

/*
 * What Content-Location and the notes may take together. The whole head then stays within the 4 KB
 * that nginx allows by default, and well within what a request leaves of the connection's pool.
 */
enum { HEAD_TEXT_MOST = 3300 };

/* A longer body of a request stands for a table of megabytes. */
enum { BULKY_UPLOAD = 256 * 1024 };

static request_input input_of(const exchange *current)
{
    return (request_input){.path = current->head.path,
                           .query = current->head.query,
                           .body = {current->upload.bytes, current->upload.length},
                           .accept = current->head.accept.text};
}

static void read_request(exchange *current)
{
    const settings *chosen = current->service->settings;
    request_host host = {.max_n = chosen->max_n,
                         .isa = chosen->isa,
                         .allocator = &current->account.allocator,
                         .hashes = &hashes_of_answers,
                         .cancelled = offload_is_cancelled,
                         .context = current->connection,
                         .threads = (unsigned)chosen->threads,
                         .lender = &current->service->idle.lender};
    request_input input = input_of(current);
    current->request = request_read(&input, &host, &current->problem);
    upload_release(current);
    if (!current->request)
        exchange_refuse_request(current);
}

static bool is_unchanged(const exchange *current, const answer_facts *facts)
{
    return facts->etag && range_is_known(current->head.if_none_match.text, facts->etag);
}

static bool sends_body(const exchange *current, const answer_facts *facts)
{
    return current->head.method != METHOD_HEAD && !is_unchanged(current, facts);
}

/* Without a seed, a second request would continue the first with unrelated numbers. */
static bool offers_ranges(const answer_facts *facts)
{
    return facts->etag && facts->sized;
}

static void check_precondition(exchange *current, const answer_facts *facts)
{
    if (range_is_wanted(current->head.if_match.text, facts->etag))
        return;
    problem_set(&current->problem, MHD_HTTP_PRECONDITION_FAILED, NULL,
                "If-Match does not name this answer, %s%s",
                facts->etag ? "whose ETag is " : "which has no ETag without a seed",
                facts->etag ? facts->etag : "");
    exchange_refuse_request(current);
}

static void choose_part(exchange *current, const answer_facts *facts)
{
    const head *asked = &current->head;
    current->part = (range){RANGE_WHOLE, 0, facts->length};
    if (!asked->range.start || !offers_ranges(facts) || is_unchanged(current, facts) ||
        !range_is_current(asked->if_range, facts->etag))
        return;
    current->part = range_read(asked->range, facts->length);
    if (current->part.status == RANGE_PART && (sends_body(current, facts) || facts->model))
        answer_seek(current->answer, current->part.first);
    if (current->part.status == RANGE_UNSATISFIABLE) {
        problem_set(&current->problem, MHD_HTTP_RANGE_NOT_SATISFIABLE, NULL,
                    "the range %s lies outside this answer, which has %" PRIu64 " bytes",
                    quote(asked->range).text, facts->length);
        exchange_refuse_request(current);
    }
}

static void open_answer(exchange *current, bool on_loop)
{
    variate_seed fresh = {0};
    if (!request_has_seed(current->request))
        fresh = on_loop ? loop_fresh_seed(current->connection->loop) : variate_fresh_seed();
    current->answer = answer_open(current->request, fresh, &current->problem);
    request_release(current->request);
    current->request = NULL;
    if (!current->answer)
        exchange_refuse_request(current);
}

static bool prepare_body(exchange *current, bool on_loop)
{
    const answer_facts *facts = answer_describe(current->answer);
    if (on_loop && facts->heavy)
        return false;
    current->connection->standing.bulky = false;
    check_precondition(current, facts);
    if (!current->refused)
        choose_part(current, facts);
    if (!current->refused && !is_unchanged(current, facts) &&
        !answer_look_ahead(current->answer, current->part.length, &current->problem))
        exchange_refuse_request(current);
    if (!current->refused && facts->heavy && sends_body(current, facts) &&
        !stream_make_first_piece(current)) {
        problem_no_memory(&current->problem);
        exchange_refuse_request(current);
    }
    return true;
}

/* Does what is left of the preparation; or, if `on_loop`, stops at a heavy step with false. */
static bool prepare(exchange *current, bool on_loop)
{
    if (!current->refused && !current->request && !current->answer) {
        request_input input = input_of(current);
        if (on_loop && request_reading_is_heavy(&input))
            return false;
        read_request(current);
    }
    if (!current->refused && !current->answer) {
        if (on_loop && request_setup_is_heavy(current->request))
            return false;
        open_answer(current, on_loop);
    }
    return current->refused || prepare_body(current, on_loop);
}

static void prepare_off_loop(void *current)
{
    prepare(current, false);
}

static void add_notes(reply *out, const char *const *notes, size_t taken)
{
    for (; *notes; notes++) {
        taken += sizeof "Variate-Note: \r" + strlen(*notes);
        if (taken <= HEAD_TEXT_MOST)
            reply_header(out, "Variate-Note", *notes);
    }
}

static void add_headers(reply *out, const exchange *current, const answer_facts *facts)
{
    const char *location = current->head.method == METHOD_POST ? NULL : facts->replay;
    reply_header(out, MHD_HTTP_HEADER_CONTENT_TYPE, facts->content_type);
    reply_header(out, "Variate-Seed", facts->seed);
    out->by_accept = true;
    reply_header(out, MHD_HTTP_HEADER_CONTENT_LOCATION, location);
    add_notes(out, facts->notes, location ? strlen(location) : 0);
    if (facts->etag)
        reply_header(out, MHD_HTTP_HEADER_ETAG, facts->etag);
    else
        reply_header(out, MHD_HTTP_HEADER_CACHE_CONTROL, "no-store");
    if (offers_ranges(facts))
        reply_header(out, MHD_HTTP_HEADER_ACCEPT_RANGES, "bytes");

    const range *part = &current->part;
    if (part->status == RANGE_PART) {
        char text[72];
        snprintf(text, sizeof text, "bytes %" PRIu64 "-%" PRIu64 "/%" PRIu64, part->first,
                 part->first + part->length - 1, facts->length);
        reply_header(out, MHD_HTTP_HEADER_CONTENT_RANGE, text);
    }
}

/* It is made even if it will not be sent, since the head states its length. */
static struct MHD_Response *short_body(exchange *current, size_t *length)
{
    char *body = malloc((size_t)current->part.length + 1);
    if (!body)
        return NULL;
    *length = answer_read(current->answer, body, (size_t)current->part.length);
    struct MHD_Response *response =
        MHD_create_response_from_buffer_with_free_callback(*length, body, free);
    if (!response)
        free(body);
    return response;
}

static bool send_answer(exchange *current)
{
    const answer_facts *facts = answer_describe(current->answer);
    bool with_body = sends_body(current, facts);
    uint64_t stated_length = facts->sized ? current->part.length : MHD_SIZE_UNKNOWN;
    size_t made = 0;
    reply out;
    if (current->part.length <= (facts->heavy ? 0 : SHORT_BODY))
        out = reply_around(short_body(current, &made));
    else if (with_body)
        out = reply_around(stream_begin(current, stated_length));
    else
        out = reply_around(stream_without_body(stated_length, is_unchanged(current, facts)));
    add_headers(&out, current, facts);

    unsigned status = is_unchanged(current, facts)         ? MHD_HTTP_NOT_MODIFIED
                      : current->part.status == RANGE_PART ? MHD_HTTP_PARTIAL_CONTENT
                                                           : MHD_HTTP_OK;
    if (with_body)
        exchange_count(current, 0, answer_values_served(current->answer));
    return reply_send(current, out, status, with_body ? made : 0);
}

bool sample_reply(exchange *current)
{
    connection_note_work(current->connection, current->connection->loop->now);

    /*
     * Suspending waits for the second call. After the first, libmicrohttpd would resume by reading,
     * and drop a client that has closed its sending half.
     */
    if (current->stage == EXCHANGE_BODY && !prepare(current, true)) {
        current->stage = EXCHANGE_HEAVY;
        connection_expect(current->connection, EXPECT_NOTHING);
        return true;
    }
    if (current->stage == EXCHANGE_HEAVY) {
        current->stage = EXCHANGE_PREPARED;
        current->connection->standing.bulky = current->upload.length > BULKY_UPLOAD;
        offload_run(current->connection, prepare_off_loop);
        return true;
    }
    return current->refused ? reply_refusal(current) : send_answer(current);
}

void sample_release(exchange *current)
{
    request_release(current->request);
    answer_close(current->answer);
}
