/* The headers that ask for a part of an answer, or for none if it is unchanged (RFC 9110). */
#ifndef NET_RANGE_H
#define NET_RANGE_H

#include <stdint.h>

#include "text/span.h"

typedef enum range_status {
    RANGE_WHOLE, /* No Range, or one to ignore: malformed, of another unit, or of several parts. */
    RANGE_PART,
    RANGE_UNSATISFIABLE,
} range_status;

typedef struct range {
    range_status status;
    uint64_t first, length; /* The bytes to send. */
} range;

/* What a Range header asks of a body of `size` bytes. */
range range_read(span header, uint64_t size);

/* Whether If-Range is absent or is this very ETag. */
bool range_is_current(span if_range, const char *etag);

/* Whether If-Match is absent, is "*", or names this ETag strongly. `etag` may be NULL. */
bool range_is_wanted(span if_match, const char *etag);

/* Whether If-None-Match names this ETag, weakly or strongly, or is "*". */
bool range_is_known(span if_none_match, const char *etag);

#endif
