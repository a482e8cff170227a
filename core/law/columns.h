/*
 * The numeric parameters of the values in hand, a column for each. A single number is a column
 * too, so a kernel is written once for both. sampling/entries.h reads columns as vectors.
 */
#ifndef LAW_COLUMNS_H
#define LAW_COLUMNS_H

#include "variate.h"

enum {
    COLUMNS_MOST = 6, /* A law's per-value parameters are among its first so many. */
    WIDEST_VECTOR = 8,
};

/* Value i has values[i & mask]. A single number has the mask 0, and fills a whole vector. */
struct column {
    const double *values;
    size_t mask;
};

struct columns {
    /* By parameter. A whole number whose domain passes 2^53 keeps the bits of its i64. */
    struct column of[COLUMNS_MOST];
    size_t entries; /* In each list; 0 if there is no list. */
    bool each;      /* The method in force is `each`: see variate_method. */

    uint64_t origin; /* The position that has entry 0. */
    struct column_source {
        const void *list; /* NULL for a single number. */
        bool to_double;   /* The list holds i64, and the column doubles. */
        double *room;     /* For a block and its slack. */
        double single[WIDEST_VECTOR];
    } sources[COLUMNS_MOST];
};

/* Shows `count` entries and a kernel's slack, from `first` on and around the end of the lists. */
void columns_show(struct columns *columns, size_t first, size_t count);

/* The entry of the lists that a position has. */
size_t columns_entry_at(const struct columns *columns, uint64_t position);

/* As columns_show, for the entries of a run of positions. */
void columns_show_positions(struct columns *columns, uint64_t first, size_t count);

#endif
