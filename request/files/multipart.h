/*
 * multipart/form-data (RFC 7578), read in place.
 *
 * libmicrohttpd's post processor does not serve. It needs a live connection and its Content-Type,
 * so it could be neither fuzzed nor run by itself; it takes memory that max-memory cannot count;
 * and it hands each part over in pieces, which would have to be copied together again.
 */
#ifndef FILES_MULTIPART_H
#define FILES_MULTIPART_H

#include "input/problem.h"

enum { MULTIPART_MAX_BOUNDARY = 200, MULTIPART_MAX_HEADERS = 8192, MULTIPART_MAX_PREAMBLE = 8192 };

typedef struct multipart {
    span rest;
    char delimiter[MULTIPART_MAX_BOUNDARY + sizeof "\n--"];
    size_t delimiter_length;
    bool crlf;  /* Whether a CR before a delimiter belongs to it. */
    bool ended; /* The last part has been taken. */
} multipart;

/*
 * Whether `body`, after any preamble, has a boundary and a part's headers; or is only the last
 * boundary. If so, `self` stands at the first part.
 */
bool multipart_open(multipart *self, span body);

/* Takes the next part; call it until `ended`. */
bool multipart_take(multipart *self, request_part *part, problem *why);

#endif
