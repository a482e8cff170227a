/*
 * libvariate: reproducible random variates.
 *
 * A value is a pure function of (distribution, method, engine, arguments, seed, stream, position).
 * It is the same on every CPU and in every release, however the reads are cut up.
 *
 *     variate_argument arguments[] = {{.name = "mu", .real = 10}, {.name = "sigma", .real = 2}};
 *     variate_spec spec = {.distribution = "gaussian", .seed = {.low = 42},
 *                          .arguments = arguments, .argument_count = 2};
 *     variate_generator *generator;
 *     variate_error error;
 *     double values[100];
 *
 *     if (variate_init(&error) || variate_open(&spec, &generator, &error))
 *         return report(error.message);
 *     variate_read(generator, values, 100);
 *     variate_close(generator);
 *
 * A generator serves one thread at a time; everything else may be called from any thread. The
 * caller's rounding and flush-to-zero modes have no effect, and are left as they were.
 */
#ifndef VARIATE_H
#define VARIATE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

#define VARIATE_VERSION "1.2.0"

/* A stream has this many rows. A row of a scalar distribution is one value. */
#define VARIATE_STREAM_ROWS (UINT64_C(1) << 53)

/* The most axes in the shape of a list, and in that of a row. */
enum { VARIATE_MAX_AXES = 8, VARIATE_MAX_ROW_AXES = 2 };

typedef enum variate_status {
    VARIATE_OK,
    VARIATE_INVALID,     /* The caller asked for something that is not allowed. */
    VARIATE_NO_MEMORY,   /* The allocator refused. */
    VARIATE_UNSUPPORTED, /* This machine cannot do it. */
    VARIATE_CANCELLED,   /* The caller's `cancelled` function said so. */
} variate_status;

typedef struct variate_error {
    char parameter[32]; /* The canonical name of the parameter at fault, or "". */
    char message[480];  /* What was given and what is allowed. */
} variate_error;

/* Call once before anything else. Further calls do no harm. */
variate_status variate_init(variate_error *error);

/* The version of the library in use, which may be later than VARIATE_VERSION. */
const char *variate_version(void);

/* ---- Instruction sets. The choice changes the speed, never the values. ---- */

typedef enum variate_isa {
    VARIATE_ISA_AUTO,
    VARIATE_ISA_PORTABLE,
    VARIATE_ISA_AVX2,
    VARIATE_ISA_AVX512,
} variate_isa;

bool variate_isa_supported(variate_isa isa);

/* The one that VARIATE_ISA_AUTO stands for on this CPU. */
variate_isa variate_isa_best(void);

/* Each *_name function gives NULL past the last constant of its type. */
const char *variate_isa_name(variate_isa isa);

/* ---- Engines, kinds of sampling, and value types ---- */

typedef enum variate_engine { VARIATE_PHILOX, VARIATE_CHACHA20, VARIATE_AES } variate_engine;

/* Where the uniforms come from. All but the first need a method that is a `quantile`. */
typedef enum variate_sampling {
    VARIATE_RANDOM,
    VARIATE_ANTITHETIC, /* Point 2j + 1 has 1 - U wherever point 2j has U. */
    VARIATE_SOBOL,      /* Scrambled Sobol points. */
    VARIATE_LATIN,      /* A Latin hypercube, which is made whole on opening. */
} variate_sampling;

typedef enum variate_dtype {
    VARIATE_DTYPE_DEFAULT, /* The distribution's own. */
    VARIATE_F64,
    VARIATE_F32, /* For distributions whose own type is VARIATE_F64. */
    VARIATE_I64,
    VARIATE_U8,
} variate_dtype;

const char *variate_engine_name(variate_engine engine);
const char *variate_sampling_name(variate_sampling sampling);
const char *variate_dtype_name(variate_dtype dtype);

/* The bytes in one value; 0 for VARIATE_DTYPE_DEFAULT. */
size_t variate_dtype_size(variate_dtype dtype);

/*
 * ---- The catalogue ----
 *
 * The library owns these structures, and a later release may add members at their ends: reach
 * them through the functions below. A list of names ends with NULL, and is NULL when empty.
 */

typedef enum variate_kind {
    VARIATE_REAL,
    VARIATE_WHOLE,
    VARIATE_LIST,
    VARIATE_WHOLE_LIST, /* Whole numbers of at most 2^53, held as doubles. */
    VARIATE_MATRIX,
    VARIATE_CHOICE,
    VARIATE_FORMULA,
    VARIATE_INTEGER_LIST, /* Of an argument only: a whole number for each value. */
} variate_kind;

typedef struct variate_parameter {
    const char *name;
    const char *const *aliases;
    variate_kind kind;
    const char *summary;
    const char *domain; /* What is allowed, to follow "must be": "a finite number above 0". */
    bool required;
    const char *fallback; /* The default as a request would spell it, or NULL if none is fixed. */
    const char *example;  /* Where it is not NULL, the examples together make a valid request. */
    const char *const *choices; /* Of a VARIATE_CHOICE. */
    size_t max_length;          /* The most entries in a list, or rows in a matrix. */
    bool per_value;             /* A number that may also be a list: see variate_options. */
    bool per_row;               /* A matrix whose rows are the entries of such a list. */
} variate_parameter;

typedef struct variate_method {
    const char *name;
    const char *const *aliases;
    const char *summary;
    unsigned revision; /* From 0; rises only when a wrong law is corrected. */
    bool each;         /* A value depends on its own parameters and position, and on no others. */
    bool quantile;     /* Values are monotonic in a fixed number of uniforms, with no rejection. */
    bool tabulated;    /* Opening builds a table, which takes a millisecond or more. */
} variate_method;

typedef struct variate_distribution {
    const char *name;
    const char *const *aliases;
    const char *summary;
    variate_dtype dtype;          /* VARIATE_F64, VARIATE_I64 or VARIATE_U8. */
    bool rows;                    /* Vector-valued: a row is an array, even of one value. */
    const char *const *ambiguous; /* Parameter names that are refused ... */
    const char *ambiguity;        /* ... and the sentence that says why. */
    const char *last_column;      /* The name of a row's last value, if it is unlike the others. */
} variate_distribution;

/* Each gives NULL past the last entry. Method 0 is the default. */
const variate_distribution *variate_distribution_at(size_t index);
const variate_method *variate_method_at(const variate_distribution *distribution, size_t index);
const variate_parameter *variate_parameter_at(const variate_distribution *distribution,
                                              size_t index);

/* Whether two names are equal but for letter case, '-' and '_'. */
bool variate_same_name(const char *a, const char *b);

/* Each looks among names and aliases with variate_same_name, and gives NULL for no match. */
const variate_distribution *variate_find_distribution(const char *name);
const variate_method *variate_find_method(const variate_distribution *distribution,
                                          const char *name);
const variate_parameter *variate_find_parameter(const variate_distribution *distribution,
                                                const char *name);

/* Whether `dtype` is on offer. The arguments may still rule it out, as sigma=1e39 does f32. */
bool variate_offers_dtype(const variate_distribution *distribution, variate_dtype dtype);

/* ---- Generators ---- */

/* The number high * 2^64 + low. */
typedef struct variate_seed {
    uint64_t low, high;
} variate_seed;

/* 128 bits from the operating system. */
variate_seed variate_fresh_seed(void);

/*
 * The value of one parameter. `kind` says which members count. It must be the parameter's, except
 * that a `per_value` real takes a VARIATE_LIST, and such a whole number a VARIATE_INTEGER_LIST.
 */
typedef struct variate_argument {
    const char *name;
    variate_kind kind;
    double real;
    int64_t whole;
    __extension__ union {
        const char *choice;
        const char *formula;
    };
    __extension__ union {
        const double *values;    /* A list, or a matrix row after row. */
        const int64_t *integers; /* A VARIATE_INTEGER_LIST. */
    };
    size_t length;  /* The entries in a list, or the rows in a matrix. */
    size_t columns; /* Of a matrix. */
} variate_argument;

/* Memory aligned as by malloc. `allocate` may return NULL; `release` is told the same size. */
typedef struct variate_allocator {
    void *(*allocate)(void *context, size_t size);
    void (*release)(void *context, void *memory, size_t size);
    void *context;
} variate_allocator;

/* What to generate. Every member but `distribution` has its default at zero. */
typedef struct variate_spec {
    const char *distribution;
    const char *method;
    const variate_argument *arguments;
    size_t argument_count;
    variate_seed seed;
    uint64_t stream;
    variate_engine engine;
    variate_dtype dtype;
    variate_isa isa;
    const variate_allocator *allocator; /* Copied. NULL means malloc and free. */
} variate_spec;

/* More about what to generate. Every member but `size` has its default at zero. */
typedef struct variate_options {
    size_t size; /* sizeof(variate_options), so that later releases can add members. */

    /*
     * Lists for `per_value` parameters all have w entries, and position p has the parameters of
     * entry (p - origin) mod w. With no method named, they choose the method "each".
     */
    uint64_t origin;
    size_t axes, shape[VARIATE_MAX_AXES]; /* Only to name a bad entry; no axes means flat. */
    bool borrow; /* The caller leaves the lists as they are until variate_close: no copy is made. */

    /* With no method named, any sampling but VARIATE_RANDOM chooses the law's `quantile` method. */
    variate_sampling sampling;
    uint64_t point_rows;      /* The rows that make one point; 0 means 1. */
    uint64_t first_dimension; /* The Sobol dimension of a point's first uniform. */

    /* Asked now and then during long work, in opening and in reading, on the working thread. */
    bool (*cancelled)(void *context);
    void *context;

    /* Text of 1 to 64 bytes. Different names are independent, as different streams are. */
    const char *name;

    /*
     * Each of these four is a number, or a list like those above; their own names are not read.
     * With no method named, they choose "direct" if the law has it, and else its quantile.
     */
    const variate_argument *id; /* Whole. A row's uniforms follow from it, not from its position. */
    const variate_argument *u;  /* In [0, 1]. It is the uniform, so the seed has no effect. */
    const variate_argument *at_least, *at_most; /* Real, and included. They condition the law. */

    uint64_t points; /* The size of the design, which VARIATE_LATIN needs. */
} variate_options;

/* The double nearest to a formula with no variable, such as "2*pi". A refusal calls it `name`. */
variate_status variate_constant(const char *name, const char *formula,
                                const variate_allocator *allocator, double *value,
                                variate_error *error);

typedef struct variate_generator variate_generator;

/*
 * Checks `spec` and makes a generator that stands at row 0. All checks and all allocation happen
 * here, so reading cannot fail. Sampling needs nothing of `spec` afterwards. `error` may be NULL.
 */
variate_status variate_open(const variate_spec *spec, variate_generator **generator,
                            variate_error *error);

/* The same with options, which may be NULL. */
variate_status variate_open_with(const variate_spec *spec, const variate_options *options,
                                 variate_generator **generator, variate_error *error);

/* Accepts NULL. */
void variate_close(variate_generator *generator);

/* The values in one row: 1 for a scalar distribution. */
size_t variate_width(const variate_generator *generator);

/* The length of one of a row's axes, the last of which runs fastest; 0 past the last. */
size_t variate_row_axis(const variate_generator *generator, size_t axis);

/* The method in force. */
const variate_method *variate_method_of(const variate_generator *generator);

/* Sentences on arguments that were accepted, but may surprise; NULL past the last. */
const char *variate_note_at(const variate_generator *generator, size_t index);

/*
 * Roughly the nanoseconds that reading a single value can take, since values are made a block of
 * rows at a time. It is worked out from the arguments, and is the same on every machine.
 */
double variate_block_cost(const variate_generator *generator);

/* The rows of a block. Readers that share out a stream at multiples of it repeat no work. */
size_t variate_block_rows(const variate_generator *generator);

/* The type of the values; never VARIATE_DTYPE_DEFAULT. */
variate_dtype variate_value_type(const variate_generator *generator);

/*
 * The arguments in force, in the catalogue's order and spelling, defaults included; NULL past the
 * last. `values` is the pointer that the caller gave, good for as long as the caller keeps it.
 * A `formula` is written as it was understood, and belongs to the generator.
 */
const variate_argument *variate_argument_at(const variate_generator *generator, size_t index);

/*
 * Moves to row `offset` and ends the reading after `rows` rows, which saves work when they are
 * few. Takes constant time. Fails if offset + rows is above VARIATE_STREAM_ROWS, or goes past the
 * 2^52 points of VARIATE_SOBOL or the `points` of VARIATE_LATIN.
 */
variate_status variate_seek(variate_generator *generator, uint64_t offset, uint64_t rows,
                            variate_error *error);

/*
 * Between a seek and the reading: judges the first rows, where a law can, and leaves its verdict
 * among the notes, in place of any earlier one. For Markov chains it makes the first four, and
 * keeps them for the reading as far as the allocator allows; it can fail with VARIATE_CANCELLED.
 * For other laws it does nothing. No value depends on it.
 */
variate_status variate_review(variate_generator *generator, variate_error *error);

/*
 * Writes the next `count` values, row after row, to `values`, which needs no alignment. A read may
 * start or stop inside a row. Returns how many it wrote: fewer than `count` only at the end,
 * or once `cancelled` has said so, which ends the reading until the next variate_seek.
 */
size_t variate_read(variate_generator *generator, void *values, size_t count);

/* How many values can be read before the next block has to be made. */
size_t variate_ready(const variate_generator *generator);

/*
 * ---- Models: rows of many inputs, of different laws, that depend on each other ----
 *
 *     variate_model_spec spec = {.size = sizeof spec, .seed = {.low = 42},
 *                                .text = "x ~ gamma(shape=2); y ~ poisson(lambda=3*x)"};
 *
 * A refusal of the text, or of a row, has the parameter "model" and starts like
 * "line 2, character 7: ". docs/models.md gives the language.
 */

/* What a name that is no column stands for. */
typedef enum variate_input_kind {
    VARIATE_INPUT_NUMBERS, /* A VARIATE_REAL, or a VARIATE_LIST with an entry for each row. */
    VARIATE_INPUT_LIST,    /* The VARIATE_LIST of a parameter such as `weights`. */
    VARIATE_INPUT_ROWS,    /* A VARIATE_MATRIX with a row for each row. */
    VARIATE_INPUT_PAIRS,   /* A square VARIATE_MATRIX of correlations, with labels. */
} variate_input_kind;

typedef struct variate_input {
    variate_argument argument; /* Its name must match exactly. */
    const char *const *labels; /* Of correlations: the column that each row is of. */
} variate_input;

/* Every member but `size` and `text` has its default at zero. Most are as for generators. */
typedef struct variate_model_spec {
    size_t size;      /* sizeof(variate_model_spec) */
    const char *text; /* UTF-8. */
    const variate_input *inputs;
    size_t input_count;
    const double *tol; /* How far correlations may be changed to make them possible; else 1e-5. */

    /* With lists of w entries, ids among them, the only rows are the w from `origin` on. */
    const variate_argument *id;
    uint64_t origin;
    bool borrow;

    variate_seed seed;
    uint64_t stream;
    variate_engine engine;
    variate_sampling sampling;
    uint64_t first_dimension, points;
    variate_isa isa;
    const variate_allocator *allocator;
    bool (*cancelled)(void *context);
    void *context;
} variate_model_spec;

/* These two belong to the library, and a later release may add members at their ends. */
typedef struct variate_need {
    const char *name;
    variate_input_kind kind;
    bool required; /* False for a constant such as `e`, which an input would hide. */
    size_t line, character;
} variate_need;

typedef struct variate_column {
    const char *name;
    variate_dtype dtype;                      /* VARIATE_F64 or VARIATE_I64. */
    const variate_distribution *distribution; /* NULL for one that is worked out. */
    const variate_method *method;             /* Likewise. */
    size_t line;
} variate_column;

typedef struct variate_model variate_model;

/*
 * Tells `found` each input that a text names, in order, for as long as it returns true. It is
 * quick, and refuses only some of the mistakes that opening would. `allocator` may be NULL.
 */
variate_status variate_model_needs(const char *text, const variate_allocator *allocator,
                                   bool (*found)(void *context, const variate_need *need),
                                   void *context, variate_error *error);

/* Makes all the checks that need no row, and all allocation. The model stands at its first row. */
variate_status variate_model_open(const variate_model_spec *spec, variate_model **model,
                                  variate_error *error);

/* Accepts NULL. */
void variate_model_close(variate_model *model);

/* The columns that are served, in the order of the text; NULL past the last. */
const variate_column *variate_model_column_at(const variate_model *model, size_t index);
size_t variate_model_width(const variate_model *model);

/* The text as it was understood, which gives the same rows. */
const char *variate_model_text(const variate_model *model);

/* Whether any row could be bad: it has a formula that is worked out for each. */
bool variate_model_may_fail(const variate_model *model);

/* Each is as its namesake for generators. */
const char *variate_model_note_at(const variate_model *model, size_t index);
double variate_model_block_cost(const variate_model *model);
size_t variate_model_block_rows(const variate_model *model);
size_t variate_model_ready(const variate_model *model);
variate_status variate_model_seek(variate_model *model, uint64_t offset, uint64_t rows,
                                  variate_error *error);

/*
 * Writes the next `count` values, row after row, each as 8 bytes of its column's type, and sets
 * *written. That is below `count` at the end; with VARIATE_CANCELLED; and with VARIATE_INVALID,
 * when the next row is bad: a parameter is outside its domain, or a formula is not finite. Every
 * row before that one has then been read, and reading goes no further until a seek.
 */
variate_status variate_model_read(variate_model *model, void *values, size_t count, size_t *written,
                                  variate_error *error);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
