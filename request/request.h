/*
 * From a request to its checked answer. This is the one way in, for the daemon's routes, for
 * `variated get` and for the Python and R packages. It is not installed.
 *
 *     request *checked = request_read(&input, &host, &why);
 *     answer *body = checked ? answer_open(checked, fresh_seed, &why) : NULL;
 *     request_release(checked);
 *     while (body && (length = answer_read(body, buffer, sizeof buffer)))
 *         ...
 *     answer_close(body);
 *
 * Nothing here keeps anything between requests, or needs a library but libc; and only request_cpus
 * does I/O. Any thread may call it; a request or an answer may move between threads, but serves one
 * at a time.
 */
#ifndef REQUEST_H
#define REQUEST_H

#include "text/names.h"
#include "text/number.h"
#include "text/put.h"
#include "text/quote.h"
#include "variate.h"

/* ---- Refusals. Nothing here allocates. ---- */

/* Why a request is refused, in the terms of RFC 9457. */
typedef struct problem {
    unsigned status;    /* HTTP */
    char parameter[72]; /* The one at fault, or "". */
    char detail[1024];  /* What was sent and what is allowed. */
} problem;

/* Fills in `out` and returns false, for `return problem_set(...)`. `parameter` may be NULL. */
__attribute__((format(printf, 4, 5))) bool
problem_set(problem *out, unsigned status, const char *parameter, const char *format, ...);

/* The 503 for an allocator that refused. Returns false. */
bool problem_no_memory(problem *out);

#define REFUSAL_CONTENT_TYPE "application/problem+json"

enum { REFUSAL_SIZE = PUT_ESCAPED_BYTE * sizeof(problem) + 128 };

/* Writes the problem as a JSON object and a newline, with no terminator. Returns the length. */
size_t refusal_json(const problem *source, char out[REFUSAL_SIZE]);

/* ---- What the caller supplies ---- */

enum { REQUEST_HASH_BYTES = 16 };

/* Short names for long content. docs/interface.md says which functions an answer is held to. */
typedef struct request_hashes {
    /* Of `count` pieces, one after another. */
    void (*strong)(const span *pieces, size_t count, unsigned char hash[REQUEST_HASH_BYTES]);

    /* Many times faster, but collisions may be made on purpose. */
    void (*quick)(span content, unsigned char hash[REQUEST_HASH_BYTES]);
} request_hashes;

/* Cores and memory that the helpers of many answers share. Any thread may call these. */
typedef struct request_lender {
    bool (*borrow)(void *context); /* A core, if one is idle. */
    void (*give_back)(void *context);
    bool (*is_short)(void *context); /* Whether a core is wanted back. Asked at every block. */
    bool (*can_spare)(void *context, size_t size); /* Whether `memory` would grant so much. */
    void *context;
    variate_allocator memory;
} request_lender;

enum { REQUEST_MOST_THREADS = 1024, REQUEST_ALL_CPUS };

/* How many processors this process may keep busy, by its affinity and its control group's quota. */
unsigned request_cpus(void);

typedef struct request_host {
    uint64_t max_n; /* The most values in one answer. */
    variate_isa isa;

    /* Gives all memory, and a refusal by it is a 503. NULL means malloc. Outlives the answer. */
    const variate_allocator *allocator;

    /* NULL if only the values are wanted: an answer then has no ETag, replay URL or hash. */
    const request_hashes *hashes;

    /* Whether the answer is no longer wanted, as in variate_options. May be NULL. */
    bool (*cancelled)(void *context);
    void *context;

    /*
     * The most threads that a long answer may use, the caller's included; or REQUEST_ALL_CPUS. No
     * byte, note or refusal depends on it. The others end with the answer, and never call
     * `allocator` or `cancelled`.
     */
    unsigned threads;
    const request_lender *lender; /* NULL if those cores are all free, and malloc serves. */
} request_host;

/* ---- Requests ---- */

/* The lengths of an array's axes. A client may send VARIATE_MAX_AXES, and a row has its own. */
enum { SHAPE_ROOM = VARIATE_MAX_AXES + VARIATE_MAX_ROW_AXES };

typedef struct shape {
    size_t axes; /* 0 for a single number. */
    uint64_t lengths[SHAPE_ROOM];
} shape;

/* An array as it lies in memory, with no gaps. It means what an npy file of it would. */
typedef struct request_array {
    char kind;        /* As in NumPy: f, i, u or b. */
    size_t item_size; /* 1, 2, 4 or 8 bytes, as far as NumPy has them for that kind. */
    bool big_endian;
    bool fortran_order; /* The first axis runs fastest, and not the last. */
    shape shape;
    const void *items;
} request_array;

/* A field or a file, as a multipart body has them; or an array. */
typedef struct request_part {
    span name, value;
    span filename; /* Empty for a plain field. */

    /*
     * In place of `value`. Items that have their parameter's type and order already, f8 or i8, are
     * read where they lie, so the caller must leave them as they are until the answer is closed.
     */
    const request_array *array;
} request_part;

/* Any member but `path` may be empty. None is needed after request_read, but for arrays' items. */
typedef struct request_input {
    span path;  /* Percent-decoded, without the query. */
    span query; /* Still percent-encoded, without the '?'. */
    span body;  /* JSON, a form, multipart, or a file. */
    span accept;
    const request_part *parts; /* Read after the query, and before the body. */
    size_t part_count;
    bool body_is_file; /* It was read from one, so no line end can have been stripped. */
} request_input;

typedef struct request request;

/* `path` without the slashes around it, for variate_same_name. */
names_word request_route_name(span path);

/* The name of the distribution at `path`, or "model"; or NULL, with a 404 that names the nearest.
 */
const char *request_route(span path, problem *why);

/* Checks every spelling, in time linear in the text. Gives NULL on failure. */
request *request_read(const request_input *input, const request_host *host, problem *why);

/* Accepts NULL. */
void request_release(request *checked);

bool request_has_seed(const request *checked);

/* Whether request_read, or answer_open, could take more than a fraction of a millisecond. */
bool request_reading_is_heavy(const request_input *input);
bool request_setup_is_heavy(const request *checked);

/* ---- Answers: the body that a request asks for, pulled piece by piece in constant memory ---- */

typedef struct answer answer;

/* The strings are fit for HTTP headers, and last as long as the answer. */
typedef struct answer_facts {
    const char *content_type;
    const char *seed;   /* In decimal. */
    const char *etag;   /* Strong, with its quotes; NULL if the request had no seed. */
    const char *replay; /* The path and query that give these values again; NULL if above 2 KB. */
    const char *const *notes; /* In printable ASCII; the list ends with NULL. */
    shape shape;              /* That of `n`, and then a row's. */
    uint64_t values;          /* Its product. */
    uint64_t length;          /* The body's bytes: exactly if `sized`, and otherwise at most. */
    variate_dtype dtype;

    /* Of /model, and else NULL. It tells the columns; each value is 8 bytes of its column's type.
     */
    const variate_model *model;

    bool sized; /* True for binary and npy. */
    bool heavy; /* Rows are so costly that one read or seek may take milliseconds. */
} answer_facts;

/*
 * Makes the remaining checks (domains, max-n) and takes all memory, so that only a bad row
 * of a model can fail later. `fresh` is the seed if the request has none. It takes over the lists
 * that it needs, and the request is then only good for releasing. Gives NULL on failure.
 */
answer *answer_open(request *checked, variate_seed fresh, problem *why);

/* Accepts NULL. */
void answer_close(answer *self);

const answer_facts *answer_describe(const answer *self);

/*
 * Writes the next bytes to `buffer`, of any size and alignment, and returns how many. It fills the
 * buffer unless the body ends, so one read of `length` bytes gives the whole body. The part of
 * the buffer past the end of the body may be overwritten.
 */
size_t answer_read(answer *self, void *buffer, size_t size);

/* The same, but it stops where a block of rows ends. It gives 0 only when the body has ended. */
size_t answer_read_block(answer *self, void *buffer, size_t size);

/*
 * The next bytes, of any length, and none at the end. They are in `buffer`, or where another thread
 * made them, until the next call.
 */
span answer_next(answer *self, void *buffer, size_t size);

/* Where all the values of a `sized` answer go, with no head. */
typedef struct answer_sink {
    void *values; /* Room for them; or NULL if `visit` takes them. */

    /* If not NULL, it gets each stretch while that is in the cache: on any thread, in any order. */
    void (*visit)(void *context, void *values, uint64_t first, size_t count);
    void *context;
} answer_sink;

/* Wherever the reading stood. It is quicker than answer_read, since threads write in place. */
void answer_fill(answer *self, const answer_sink *sink);

/* Moves a `sized` answer to `position`, which is at most its length. Costs up to one block. */
void answer_seek(answer *self, uint64_t position);

/*
 * Makes the first 2^20 values of the next `bytes` now, if any of them could be in a bad row, and
 * gives that row's 400. Call it before anything is sent that cannot be taken back.
 */
bool answer_look_ahead(answer *self, uint64_t bytes, problem *why);

/*
 * Whether a bad row has broken the body off, and if so its 400. Ask when a read gives too little.
 * All the rows before it were given, and CSV then ends in an open quote.
 */
bool answer_was_broken(const answer *self, problem *why);

/* Whether the host's `cancelled` has stopped a read or seek. The body is then not whole. */
bool answer_was_cancelled(const answer *self);

/* How many values the reads so far have generated. */
uint64_t answer_values_served(const answer *self);

/* ---- What may be asked for, beside the catalogue of variate.h ---- */

typedef enum request_format {
    REQUEST_JSON,
    REQUEST_BINARY,
    REQUEST_NPY,
    REQUEST_CSV,
} request_format;

/* NULL past the last format. */
const char *request_format_name(request_format format);

/* Whether an Accept header names this very media type, and not to refuse it. */
bool accept_names(span header, const char *type);

/* Whether the parameter can have its value from a file or an array. */
bool file_can_fill(const variate_parameter *parameter);

/* The parameters that every distribution takes. */
typedef enum common_id {
    COMMON_N,
    COMMON_SEED,
    COMMON_STREAM,
    COMMON_OFFSET,
    COMMON_METHOD,
    COMMON_ENGINE,
    COMMON_FORMAT,
    COMMON_DTYPE,
    COMMON_SAMPLING,
    COMMON_FIRST_DIMENSION,
    COMMON_POINTS,
    COMMON_HEADER,
    COMMON_NAME, /* Free text, whose kind is VARIATE_FORMULA. */
    COMMON_ID,   /* From here on they are `per_value`, and are read as a law's own are. */
    COMMON_U,
    COMMON_AT_LEAST,
    COMMON_AT_MOST,
    COMMON_COUNT,
} common_id;

/* Described as the catalogue describes a law's own. NULL past the last. */
const variate_parameter *common_parameter_at(size_t id);

/* False where every use of it would be refused, as is that of `id` by a law with no quantile. */
bool common_suits(common_id id, const variate_distribution *distribution);

#define MODEL_SUMMARY "Rows of many inputs, of different laws, that depend on each other"

/* The parameters of /model, beside those and its inputs. NULL past the last. */
const variate_parameter *model_parameter_at(size_t index);

/* Why /model refuses a common parameter; NULL if it takes it. */
const char *model_refusal_of(common_id id);

/* What a choice among them may be, by index; the name is NULL past the last. */
typedef struct common_choice {
    const char *name;
    const char *const *aliases;
    unsigned value; /* The method's index, or else the choice's constant. */
} common_choice;
common_choice common_choice_at(common_id id, const variate_distribution *distribution,
                               size_t index);

/* The format when neither `format` nor Accept chooses. */
request_format common_default_format(const variate_distribution *distribution);

/* The largest value of a whole number among them. */
uint128 common_most(common_id id);

#endif
