/* The inside of a variate_model. setup/ makes one, and this folder makes its rows. */
#ifndef MODEL_ROWS_MODEL_H
#define MODEL_ROWS_MODEL_H

#include "formula/program.h"
#include "model/copula/copula.h"
#include "model/text/names.h"

enum {
    MODEL_MAX_NOTES = 8,
    MODEL_MAX_FEEDS = OPERANDS_MOST + 2, /* A law's own numbers, and the bounds. */
    COLUMN_CAUSES = 5,
};

/* Where the uniforms of a `~` column, or a t copula's own, come from: see uniforms.h. */
struct dimension {
    struct key key;
    variate_generator *sobol;
    uint32_t *ranks;
};

/* A parameter that differs from row to row, and the list that its law reads it from. */
struct feed {
    const struct formula_program *program;
    const variate_parameter *parameter;
    double *list;
};

/* A row of weights for each row: from an input, or else from a formula for each entry. */
struct weights {
    size_t width; /* 0 if there are none. */
    const double *input;
    const struct formula_program **programs;
    double *rows;
};

struct column {
    variate_column about;
    struct place place;
    const struct formula_program *program; /* Of a `=` column; the rest is of a `~` column. */
    variate_generator *law;
    const char *echo; /* Its law in the model's text. NULL if `law` is an earlier column's. */
    struct dimension dimension;
    struct feed feeds[MODEL_MAX_FEEDS];
    size_t feed_count;
    struct weights weights;

    /* The first few variables that it names and that differ by row, to explain a bad one. */
    size_t causes[COLUMN_CAUSES], cause_count;
};

struct variate_model {
    const struct model_code *code;
    struct arena arena;
    struct names names;
    struct column *columns;
    const double **lists; /* By name: an input's entries, if it has one for each row. */
    size_t *served, width;
    struct copula copula;
    struct dimension shared; /* A t copula's own. */

    variate_sampling sampling;
    const int64_t *ids;      /* NULL if rows go by their numbers. */
    uint64_t points;         /* Of a Latin hypercube. */
    uint64_t origin, limit;  /* The first row, and the one after the last. */
    const char *limit_cause; /* To follow "the model has rows 0 to 9, ". */

    /* Any run of rows can be a block. The table has a column for each name, `stride` apart. */
    double *table;
    double *uniforms; /* Those of the column in hand, where its law reads them. */
    size_t stride, block_rows;
    double block_cost;
    bool may_fail;

    uint64_t next_row,
        end;             /* The first row that the table does not hold, and the end of reading. */
    size_t used, filled; /* In values that are served. */
    variate_status stop; /* Why the table ends where it does, if it is not at `end`... */
    variate_error why;   /* ... and in what words. */

    struct cancel cancel;
    bool (*cancelled)(void *context); /* The caller's. */
    void *context;
    uint64_t askings; /* A measure of the work so far, which is the same on every CPU. */
    uint64_t most_askings;

    char *text;
    size_t note_count;
    char notes[MODEL_MAX_NOTES][NOTE_SIZE];
};

/* One instruction set's copy of what is compiled for each. */
struct model_code {
    variate_status (*build)(variate_model *model, const variate_model_spec *spec,
                            variate_error *error);
    void (*make_block)(variate_model *model);
    void (*serve)(const variate_model *model, size_t first, size_t count, void *out);
};

static inline double *model_slot(const variate_model *model, size_t name)
{
    return model->table + name * model->stride;
}

#endif
