/* The inside of a variate_generator. open.c makes one, facts.c describes it, read.c reads it. */
#ifndef GENERATOR_GENERATOR_H
#define GENERATOR_GENERATOR_H

#include "kernel/points.h"
#include "law/arena.h"
#include "law/law.h"
#include "law/notes.h"
#include "law/plan.h"

struct variate_generator {
    struct plan plan;
    struct key key;
    struct operands operands;
    struct points *points; /* NULL for random sampling. */
    const variate_distribution *distribution;
    const variate_method *method;
    variate_dtype dtype;
    struct cancel cancel;
    finish_fn *finish;

    double *block;          /* The standard values of the block in hand. */
    size_t used, filled;    /* How many of them were served, and how many there are. */
    uint64_t next_row, end; /* The first row that `block` does not hold, and the end of reading. */

    variate_argument arguments[LAW_MAX_PARAMETERS];
    struct arena arena;
    struct notes notes;
};

/* The length of its stream. */
static inline uint64_t generator_rows(const variate_generator *generator)
{
    return generator->points ? generator->points->stream_rows : VARIATE_STREAM_ROWS;
}

#endif
