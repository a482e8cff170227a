#include "parse/accept.h"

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
    while (header.length) {
        entry next = take_entry(&header);
        if (span_is(next.type, type))
            return next.quality > 0;
    }
    return false;
}

typedef enum closeness { UNMATCHED, BY_ANY, BY_KIND, BY_NAME } closeness;

static closeness closeness_of(span range, const char *type)
{
    if (span_is(range, type))
        return BY_NAME;
    span kind = span_split(&range, '/');
    if (!span_is(range, "*"))
        return UNMATCHED;
    if (span_is(kind, "*"))
        return BY_ANY;
    return kind.length == strcspn(type, "/") && ascii_equal(kind.start, type, kind.length)
               ? BY_KIND
               : UNMATCHED;
}

/* What the header thinks of a format: the closest entry that matches it decides. */
typedef struct liking {
    double quality;
    closeness closeness;
    size_t place;
} liking;

static liking liking_of(span header, request_format format)
{
    liking found = {0};
    for (size_t place = 0; header.length; place++) {
        entry next = take_entry(&header);
        closeness match = closeness_of(next.type, accept_media_type(format));
        if (match > found.closeness ||
            (match && match == found.closeness && next.quality > found.quality))
            found = (liking){next.quality, match, place};
    }
    return found;
}

/* A wildcard is a reason to leave a format only if the client has ruled that out. */
static bool is_better(liking other, liking best)
{
    bool ruled_out = best.closeness != UNMATCHED && best.quality <= 0;
    if (other.quality <= 0 || (other.closeness < BY_NAME && !ruled_out))
        return false;
    if (other.quality != best.quality)
        return other.quality > best.quality;
    return other.closeness == BY_NAME && (best.closeness < BY_NAME || other.place < best.place);
}

request_format accept_choose(span header, request_format fallback)
{
    static const request_format most_telling_first[FORMATS] = {REQUEST_JSON, REQUEST_CSV,
                                                               REQUEST_NPY, REQUEST_BINARY};
    if (header.length == 0 || span_is(header, "*/*")) /* What most clients send. */
        return fallback;
    request_format chosen = fallback;
    liking best = liking_of(header, fallback);
    for (size_t i = 0; i < FORMATS; i++) {
        liking other = liking_of(header, most_telling_first[i]);
        if (is_better(other, best)) {
            chosen = most_telling_first[i];
            best = other;
        }
    }
    return chosen;
}
