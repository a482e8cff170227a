/* The model that a request asks for, and the values of it that are made ahead of the head. */
#ifndef ENCODE_MODEL_ROWS_H
#define ENCODE_MODEL_ROWS_H

#include "parse/checked.h"

typedef struct model_rows {
    variate_model *model;
    const variate_allocator *allocator;
    request_model *inputs; /* Once they have been taken over from the request. */

    double *ahead; /* NULL once they have all been read. */
    size_t ahead_room, ahead_made, ahead_read;
    uint64_t left; /* The values from the model's place, which follows those, to the end. */

    variate_status stop; /* Why a read gave too few values... */
    problem why;         /* ... and in what words. */
    char last_words[sizeof(variate_error) + 32];
} model_rows;

/* Opens it at the request's rows, and adds its notes to the request's. Gives NULL on failure. */
model_rows *model_rows_open(request *checked, variate_seed seed, problem *why);

/* Accepts NULL. */
void model_rows_close(model_rows *self);

/* Makes the next `count` values now, if any could be bad. False with `why` if one is. */
bool model_rows_look_ahead(model_rows *self, size_t count, problem *why);

/* These three are as for a generator. */
size_t model_rows_read(model_rows *self, void *out, size_t count);
size_t model_rows_ready(const model_rows *self);
void model_rows_seek(model_rows *self, uint64_t offset, uint64_t rows);

/* After a bad row: a line that no reader of CSV takes for whole, since its quote stays open. */
span model_rows_last_words(model_rows *self);

/* It rises when any quantile is corrected, since a model may use one that it does not serve. */
unsigned model_rows_revision(void);

#endif
