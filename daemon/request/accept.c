#include "request/accept.h"

#include "text/number.h"

enum { FORMATS = REQUEST_CSV + 1 };

const char *accept_media_type(request_format format)
{
    static const char *const types[FORMATS] = {
        [REQUEST_JSON] = "application/json",
        [REQUEST_BINARY] = "application/octet-stream",
        [REQUEST_NPY] = "application/x-npy",
        [REQUEST_CSV] = "text/csv",
    };
    return types[format];
}

static double quality_of(span parameters)
{
    while (parameters.length) {
        span value = span_split(&parameters, ';');
        double quality;
        if (span_is(span_trim(span_split(&value, '=')), "q") &&
            number_read_real(value, &quality) == NUMBER_OK)
            return quality;
    }
    return 1;
}

typedef struct entry {
    span type;
    double quality;
} entry;

static entry take_entry(span *header)
{
    span parameters = span_split(header, ',');
    span type = span_trim(span_split(&parameters, ';'));
    return (entry){type, quality_of(parameters)};
}

bool accept_names(span header, const char *type)
{
    while (header.length)
        if (span_is(take_entry(&header).type, type))
            return true;
    return false;
}

request_format accept_choose(span header, request_format fallback)
{
    if (span_is(header, "*/*")) /* What most clients send. */
        return fallback;
    request_format best = fallback;
    double best_quality = 0, any_quality = 0;
    bool fallback_named = false;
    while (header.length) {
        entry next = take_entry(&header);
        if (span_is(next.type, "*/*"))
            any_quality = next.quality;
        for (request_format format = 0; format <= REQUEST_CSV; format++) {
            if (!span_is(next.type, accept_media_type(format)))
                continue;
            fallback_named |= format == fallback;
            if (next.quality > best_quality) {
                best = format;
                best_quality = next.quality;
            }
        }
    }
    return !fallback_named && any_quality > best_quality ? fallback : best;
}
