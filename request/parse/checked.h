/* The inside of a request: what read.c makes of a client's text. */
#ifndef PARSE_CHECKED_H
#define PARSE_CHECKED_H

#include "input/memory.h"
#include "input/notes.h"
#include "input/shape.h"

/* No law has more than 12 parameters, and some common ones are arguments too. */
enum { REQUEST_MAX_ARGUMENTS = 12 + COMMON_COUNT - COMMON_ID };

enum { REQUEST_NAME_SIZE = 65 };

enum { MODEL_NAME_SIZE = 65 };

/* What one of a model's inputs points into. */
typedef struct model_input {
    char name[MODEL_NAME_SIZE];
    variate_input_kind kind;
    holding entries, labels;
} model_input;

typedef struct request_model {
    size_t size; /* Of this allocation. */
    holding text;
    bool has_tol;
    double tol;
    size_t count;
    model_input *kept;
    variate_input inputs[];
} request_model;

static inline bool model_input_is_by_row(const request_model *model, size_t index)
{
    return model->kept[index].kind == VARIATE_INPUT_ROWS ||
           (model->kept[index].kind == VARIATE_INPUT_NUMBERS &&
            model->inputs[index].argument.kind == VARIATE_LIST);
}

/* Accepts NULL. */
void request_model_release(request_model *model, const variate_allocator *allocator);

struct request {
    request_model *model; /* Of /model, whose `distribution` is the uniform; else NULL. */
    const variate_distribution *distribution;
    const variate_method *method; /* NULL if none was named, until the answer is opened. */
    variate_argument arguments[REQUEST_MAX_ARGUMENTS]; /* Only those that were sent. */
    holding held[REQUEST_MAX_ARGUMENTS];               /* The memory of each, unless it is lent. */
    size_t argument_count;
    shape list_shape; /* Of the lists that give a parameter for each value; else no axes. */
    bool seeded;      /* If not, the answer is given a fresh seed. */
    variate_seed seed;
    shape shape; /* Of `n`, which is its product. */
    uint64_t stream, offset, n;
    variate_engine engine;
    variate_sampling sampling;
    uint64_t point_rows, first_dimension, points;
    bool first_dimension_was_sent;
    variate_dtype dtype; /* VARIATE_DTYPE_DEFAULT if none was named, until the answer is opened. */
    request_format format;
    bool header;
    char name[REQUEST_NAME_SIZE]; /* Empty if none was sent. */
    request_host host;
    unsigned holds;  /* Beside its reader's. */
    note_list notes; /* Last, since its text is not cleared. */
};

/* It then lasts until request_release has been called once more. */
request *request_hold(request *checked);

#endif
