/*
 * The numeric parameters of the values in hand, an operand for each. A single number is an operand
 * too, so a kernel is written once for both. kernel/entries.h reads operands as vectors.
 */
#ifndef LAW_OPERANDS_H
#define LAW_OPERANDS_H

#include "variate.h"

enum {
    OPERANDS_MOST = 6, /* A law's per-value parameters are among its first so many. */
    WIDEST_VECTOR = 8,
    ENTRIES_A_CHECK = 1 << 18, /* A pass over a list asks this often whether to go on. */
};

/* Value i has values[i & mask]. A single number has the mask 0, and fills a whole vector. */
struct operand {
    const double *values;
    size_t mask;
};

struct operands {
    /* By parameter. A whole number whose domain passes 2^53 keeps the bits of its i64. */
    struct operand of[OPERANDS_MOST];
    size_t entries; /* In each list; 0 if there is no list. */
    bool each;      /* The method in force is `each`: see variate_method. */

    /* The matrix with a row for each entry, if one was given; else NULL. */
    const double *rows;
    size_t columns;

    size_t first;    /* The entry of the first value in hand. */
    uint64_t origin; /* The position that has entry 0. */
    struct operand_source {
        const void *list; /* NULL for a single number. */
        bool to_double;   /* The list holds i64, and the operand doubles. */
        double *room;     /* For a block and its slack. */
        double single[WIDEST_VECTOR];
    } sources[OPERANDS_MOST];
};

/* The row of value i. It has no slack. */
static inline const double *operands_row(const struct operands *operands, size_t i)
{
    size_t entry = operands->first + i;

    return operands->rows +
           (entry < operands->entries ? entry : entry % operands->entries) * operands->columns;
}

/* Shows `count` entries and a kernel's slack, from `first` on and around the end of the lists. */
void operands_show(struct operands *operands, size_t first, size_t count);

/* The entry of the lists that a position has. */
size_t operands_entry_at(const struct operands *operands, uint64_t position);

/* As operands_show, for the entries of a run of positions. */
void operands_show_positions(struct operands *operands, uint64_t first, size_t count);

#endif
