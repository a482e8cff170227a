/*
 * Headings and labels, compared as a reader would: whatever their encoding, their escapes and
 * their runs of white space.
 */
#ifndef FILES_LABEL_H
#define FILES_LABEL_H

#include <stdint.h>

#include "text/span.h"

typedef struct label {
    span text; /* Without its quotes. */
    bool json; /* It may hold JSON's escapes. */
} label;

typedef enum label_likeness { LABEL_OTHER, LABEL_BUT_FOR_CASE, LABEL_SAME } label_likeness;

label_likeness label_compare(label a, label b);

/* Without regard to letter case. */
uint64_t label_hash(label name);

/* Stands for some labels in turn. Start from zeros. */
typedef struct label_run {
    uint64_t set, order; /* Hashes, of which only the second depends on the order. */
    uint64_t count;
} label_run;

void label_run_add(label_run *self, label name);

static inline bool label_runs_share_labels(const label_run *a, const label_run *b)
{
    return a->count && a->count == b->count && a->set == b->set;
}

#endif
