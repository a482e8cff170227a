/* What a client sent, and the checked request that read.h makes of it. */
#ifndef REQUEST_REQUEST_H
#define REQUEST_REQUEST_H

#include "files/multipart.h"
#include "input/memory.h"
#include "input/notes.h"
#include "input/shape.h"
#include "text/span.h"
#include "variate.h"

typedef enum request_format {
    REQUEST_JSON,
    REQUEST_BINARY,
    REQUEST_NPY,
    REQUEST_CSV,
} request_format;

/* NULL past the last format. */
const char *request_format_name(request_format format);

/* What a client sent. Any member but `path` may be empty; none is needed after request_read. */
typedef struct request_input {
    span path;  /* Percent-decoded, without the query. */
    span query; /* Still percent-encoded, without the '?'. */
    span body;  /* JSON, a form, multipart, or a file. */
    span content_type, accept;
    const multipart_part *parts; /* Further fields and files, as `get` has on its command line. */
    size_t part_count;
    bool body_is_file; /* It was read from one, so no line end can have been stripped. */
} request_input;

typedef struct request_limits {
    uint64_t max_n; /* The most values in one answer. */
    variate_isa isa;
    const variate_allocator *allocator; /* NULL means malloc. Must outlive request and answer. */

    /* Whether the client has left, as in variate_options. May be NULL. */
    bool (*cancelled)(void *context);
    void *context;
} request_limits;

/* No law has more parameters. */
enum { REQUEST_MAX_ARGUMENTS = 12 };

/* May be copied or moved, as long as only one copy is released. */
typedef struct request {
    const variate_distribution *distribution; /* Set even on failure; NULL if the path is bad. */
    const variate_method *method; /* NULL if none was named, until the answer is opened. */
    variate_argument arguments[REQUEST_MAX_ARGUMENTS]; /* Only those that were sent. */
    holding held[REQUEST_MAX_ARGUMENTS];               /* The memory of each. */
    size_t argument_count;
    shape list_shape;   /* Of the lists that give a parameter for each value; else no axes. */
    bool seeded;        /* If not, the answer draws a seed. */
    bool seed_is_drawn; /* Not `seeded`, but the caller has put a fresh seed in `seed`. */
    variate_seed seed;
    shape shape; /* Of `n`, which is its product. */
    uint64_t stream, offset, n;
    variate_engine engine;
    variate_sampling sampling;
    uint64_t point_rows, first_dimension;
    variate_dtype dtype; /* VARIATE_DTYPE_DEFAULT if none was named, until the answer is opened. */
    request_format format;
    bool header;
    request_limits limits;
    note_list notes;
} request;

/* Frees the lists. Harmless after a failure, a second time, or on a zeroed request. */
void request_release(request *checked);

#endif
