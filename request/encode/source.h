/* The generator or the model that a request asks for. */
#ifndef ENCODE_SOURCE_H
#define ENCODE_SOURCE_H

#include "encode/model_rows.h"

/* One of the two is NULL. */
typedef struct source {
    variate_generator *generator;
    model_rows *rows;
} source;

/*
 * Opens it at the request's rows, and makes the checks that need it. It reads the request's
 * per-value lists in place. Fills in the request's method and dtype, and the shape of the whole
 * answer.
 */
bool source_open(request *checked, variate_seed seed, source *out, shape *whole, problem *why);

/* As variate_review, and how many rows that makes at most. Only notes come of it. */
bool source_review(source self, problem *why);
uint64_t source_reviewed_rows(const request *checked);

static inline const variate_model *source_model(source self)
{
    return self.rows ? self.rows->model : NULL;
}

/* Each of these is as its namesake in variate.h. */

static inline void source_close(source self)
{
    variate_close(self.generator);
    model_rows_close(self.rows);
}

static inline size_t source_width(source self)
{
    return self.rows ? variate_model_width(self.rows->model) : variate_width(self.generator);
}

static inline double source_block_cost(source self)
{
    return self.rows ? variate_model_block_cost(self.rows->model)
                     : variate_block_cost(self.generator);
}

static inline size_t source_block_rows(source self)
{
    return self.rows ? variate_model_block_rows(self.rows->model)
                     : variate_block_rows(self.generator);
}

static inline size_t source_ready(source self)
{
    return self.rows ? model_rows_ready(self.rows) : variate_ready(self.generator);
}

static inline size_t source_read(source self, void *out, size_t count)
{
    return self.rows ? model_rows_read(self.rows, out, count)
                     : variate_read(self.generator, out, count);
}

/* Cannot fail, to the end of the rows that were checked. */
static inline void source_seek(source self, uint64_t offset, uint64_t rows)
{
    if (self.rows)
        model_rows_seek(self.rows, offset, rows);
    else
        variate_seek(self.generator, offset, rows, NULL);
}

/* As `heavy` in answer_facts. */
static inline bool source_is_heavy(source self)
{
    return source_block_cost(self) > 100e3;
}

#endif
