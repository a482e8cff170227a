/* The inside of a variate_generator. open.c makes one, facts.c describes it, read.c reads it. */
#ifndef GENERATOR_GENERATOR_H
#define GENERATOR_GENERATOR_H

#include "generator/extras.h"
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
    struct extras *extras; /* NULL with no id, u or bound. */
    const variate_distribution *distribution;
    const struct law *law; /* The copy of the instruction set in use. */
    const variate_method *method;
    variate_dtype dtype;
    struct cancel cancel;
    finish_fn *finish;

    double *block;          /* The standard values of the block in hand. */
    size_t used, filled;    /* How many of them were served, and how many there are. */
    uint64_t next_row, end; /* The first row that `block` does not hold, and the end of reading. */

    variate_argument arguments[LAW_MAX_PARAMETERS];
    bool given[LAW_MAX_PARAMETERS];
    struct arena arena;
    struct notes notes;

    /* `block`, for most laws: an allocation is a large share of the cost of one value. */
    _Alignas(64) double usual_block[BLOCK_VALUES + BLOCK_SLACK];
};

static inline struct bounds *generator_bounds(const variate_generator *generator)
{
    return generator->extras ? generator->extras->bounds : NULL;
}

/* The length of its stream. */
static inline uint64_t generator_rows(const variate_generator *generator)
{
    return generator->points ? generator->points->stream_rows : VARIATE_STREAM_ROWS;
}

/*
 * As variate_open_with, for per-value lists whose entries are known only while it is read. They
 * are borrowed, and neither read nor checked. So are those of id, u and the bounds. Refuses a
 * list of the law's own that a table would depend on.
 */
variate_status generator_open_deferred(const variate_spec *spec, const variate_options *options,
                                       variate_generator **generator, variate_error *error);

/*
 * Checks the first `count` entries of those lists as they stand, with the refusals of variate_open,
 * and sets *entry to the one at fault. No value may be read from entries that have not passed.
 */
variate_status generator_check(variate_generator *generator, size_t count, size_t *entry,
                               variate_error *error);

#endif
