/*
 * Shares a count among categories by halving: the count of a range of categories is split between
 * its two halves, and so on down. All splits of one level, over all rows of a block, are
 * independent, so they fill the vectors even when a block has one row. Each level has a supply.
 */
#ifndef SAMPLING_SPLIT_TREE_H
#define SAMPLING_SPLIT_TREE_H

#include "law/setup.h"
#include "sampling/settle.h"

/*
 * Makes the plan for rows that share `count` by the list `parameter`, each entry over `unit`.
 * `split` takes a count and the weights of two halves, and gives the first half's share.
 */
variate_status split_tree_prepare(struct setup *setup, size_t parameter, double unit, double count,
                                  attempt_fn *split) SIMD_SYMBOL(split_tree_prepare);

#endif
