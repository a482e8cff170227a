/*
 * Shares a count among categories by halving: the count of a range of categories is split between
 * its two halves, and so on down. All splits of one level, over all rows of a block, are
 * independent, so they fill the vectors even when a block has one row. Each level has a supply.
 */
#ifndef SAMPLING_SPLIT_TREE_H
#define SAMPLING_SPLIT_TREE_H

#include "law/setup.h"
#include "sampling/settle.h"

/* The parameters of a split: a count, the weights of the two halves, and what follows from them. */
enum { SPLIT_COUNT, SPLIT_BEFORE, SPLIT_AFTER, SPLIT_CONSTANT, SPLIT_PARAMETERS };

struct splitter {
    vmask (*branch)(const vf x[]);
    vf (*constant)(const vf x[]); /* The costly part of the set-up, which equal splits share. */
    attempt_fn *attempt;          /* The first half's share. All its lanes are of one branch. */
};

/* Makes the plan for rows that share `count` by the list `parameter`, each entry over `unit`. */
variate_status split_tree_prepare(struct setup *setup, size_t parameter, double unit, double count,
                                  const struct splitter *split) SIMD_SYMBOL(split_tree_prepare);

#endif
