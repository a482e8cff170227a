/*
 * Shares a count among categories by halving: the count of a range of categories is split between
 * its two halves, and so on down. All splits of one level, over all rows of a block, are
 * independent, so they fill the vectors even when a block has one row. Each level has a supply.
 */
#ifndef SAMPLERS_COUNTS_SPLIT_TREE_H
#define SAMPLERS_COUNTS_SPLIT_TREE_H

#include "kernel/settle.h"
#include "law/setup.h"

/* The parameters of a split: a count, and the weights of the two halves. */
enum { SPLIT_COUNT, SPLIT_BEFORE, SPLIT_AFTER, SPLIT_PARAMETERS };

/* The first halves' shares, for positions first .. first + count - 1 as settle.h has them. */
typedef void split_fn(const struct operand x[SPLIT_PARAMETERS], const struct block *block,
                      unsigned supply, size_t first, size_t count, double *out);

/* Makes the plan for rows that share `count` by the list `parameter`, each entry over `unit`. */
variate_status split_tree_prepare(struct setup *setup, size_t parameter, double unit, double count,
                                  split_fn *split) SIMD_SYMBOL(split_tree_prepare);

#endif
