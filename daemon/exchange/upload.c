#include "exchange/upload.h"

#include <inttypes.h>

enum { WELL_UNDER_WAY = 16 }; /* With this part of it here. */

static bool refuse_size(exchange *current)
{
    upload_release(current);
    exchange_refuse(current, REFUSED_BODY);
    return problem_set(&current->problem, MHD_HTTP_CONTENT_TOO_LARGE, NULL,
                       "the body is longer than the %" PRIu64 " bytes allowed (max-body)",
                       current->service->settings->max_body);
}

static bool refuse_memory(exchange *current)
{
    upload_release(current);
    problem_no_memory(&current->problem);
    exchange_refuse_request(current);
    return false;
}

bool upload_begin(exchange *current)
{
    uint64_t declared = current->head.content_length;
    if (declared > current->service->settings->max_body)
        return refuse_size(current);
    if (declared > BUDGET_ALLOWANCE && !budget_could_grant(&current->account, declared))
        return refuse_memory(current);
    return true;
}

/*
 * Memory follows what has arrived, so that merely declaring long bodies cannot use it up. But a
 * body that is well under way gets all its room in one step, which is much cheaper than in many.
 */
static size_t capacity_for(exchange *current, size_t needed)
{
    uint64_t declared = current->head.content_length, ample = needed + needed / 2;
    uint64_t most = budget_most(&current->account);
    if (ample > most) /* Spare room must not be what cannot fit. */
        ample = needed > most ? needed : needed + (most - needed) / 2;
    if (declared < needed) /* It is chunked. */
        return least(ample, current->service->settings->max_body);
    if (declared / WELL_UNDER_WAY <= needed && budget_could_grant(&current->account, declared))
        return declared;
    return least(ample, declared);
}

static bool make_room(exchange *current, size_t needed)
{
    upload *body = &current->upload;
    size_t capacity = capacity_for(current, needed);
    char *bytes = budget_grow(&current->account, body->bytes, body->capacity, capacity);
    if (!bytes)
        return false;
    body->bytes = bytes;
    body->capacity = capacity;
    return true;
}

bool upload_add(exchange *current, const char *data, size_t size)
{
    upload *body = &current->upload;
    size_t needed = body->length + size;
    if (needed > current->service->settings->max_body)
        return refuse_size(current);
    if (needed > body->capacity && !make_room(current, needed))
        return refuse_memory(current);
    memcpy(body->bytes + body->length, data, size);
    body->length = needed;
    return true;
}

void upload_release(exchange *current)
{
    budget_release(&current->account, current->upload.bytes, current->upload.capacity);
    current->upload = (upload){0};
}
