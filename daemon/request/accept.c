#include "request/accept.h"

#include "request/number.h"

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

request_format accept_choose(span header, request_format fallback)
{
    if (span_is(header, "*/*")) /* What most clients send. */
        return fallback;
    request_format best = fallback;
    double best_quality = 0, any_quality = 0;
    bool fallback_named = false;
    while (header.length) {
        span parameters = span_split(&header, ',');
        span type = span_trim(span_split(&parameters, ';'));
        double quality = quality_of(parameters);
        if (span_is(type, "*/*"))
            any_quality = quality;
        for (request_format format = 0; format <= REQUEST_CSV; format++) {
            if (!span_is(type, accept_media_type(format)))
                continue;
            fallback_named |= format == fallback;
            if (quality > best_quality) {
                best = format;
                best_quality = quality;
            }
        }
    }
    return !fallback_named && any_quality > best_quality ? fallback : best;
}
