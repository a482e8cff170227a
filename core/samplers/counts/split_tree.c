/*
 * A range's count waits in the slot of its first category. A split is named by its middle m, the
 * first category of its second half: with h the lowest set bit of m, the first half starts at m -
 * h.
 */
#include "samplers/counts/split_tree.h"

enum { SPLITS_A_CHECK = 16 * REJECTION_BATCH };

struct tree {
    split_fn *split;
    size_t width, top; /* `top` is the middle of the first split, or 0 if there is none. */
    double count;
    double *before, *after; /* By middle: the weights of the two halves. */
};

/* Splits first .. first + count - 1 of a level. */
struct batch {
    size_t first, count;
    size_t slots[REJECTION_BATCH]; /* Where each one's middle is, in the block. */
    BATCH_SCRATCH(double, x[SPLIT_PARAMETERS]);
};

static void split_batch(const struct tree *tree, struct batch *batch, size_t half,
                        const struct block *block, double *out)
{
    BATCH_SCRATCH(double, shares);
    struct operand operands[SPLIT_PARAMETERS];

    for (size_t p = 0; p < SPLIT_PARAMETERS; p++) {
        vf_store(batch->x[p] + batch->count, vf_all(0));
        operands[p] = (struct operand){batch->x[p], SIZE_MAX};
    }
    tree->split(operands, block, (unsigned)__builtin_ctzll(half), batch->first, batch->count,
                shares);
    for (size_t i = 0; i < batch->count; i++) {
        out[batch->slots[i]] = batch->x[SPLIT_COUNT][i] - shares[i];
        out[batch->slots[i] - half] = shares[i];
    }
    batch->first += batch->count;
}

static void split_level(const struct tree *tree, size_t half, const struct block *block,
                        size_t rows, double *out)
{
    struct batch batch;
    size_t start = 0, middle = half, end = rows * tree->width;

    for (batch.first = 0; start < end; split_batch(tree, &batch, half, block, out)) {
        size_t i = 0;
        if (batch.first && batch.first % SPLITS_A_CHECK == 0 && cancel_check(block->cancel))
            return;
        for (; i < REJECTION_BATCH && start < end; i++) {
            batch.x[SPLIT_COUNT][i] = out[start + middle - half];
            batch.x[SPLIT_BEFORE][i] = tree->before[middle];
            batch.x[SPLIT_AFTER][i] = tree->after[middle];
            batch.slots[i] = start + middle;
            middle += 2 * half;
            if (middle >= tree->width) {
                middle = half;
                start += tree->width;
            }
        }
        batch.count = i;
    }
}

static void sample(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct tree *tree = state;

    for (size_t row = 0; row < rows; row++)
        out[row * tree->width] = tree->count;
    for (size_t half = tree->top; half && !block->cancel->seen; half /= 2)
        split_level(tree, half, block, rows, out);
}

variate_status split_tree_prepare(struct setup *setup, size_t parameter, double unit, double count,
                                  split_fn *split)
{
    const variate_argument *weights = &setup->arguments[parameter];
    struct tree *tree = SETUP_STATE(setup, struct tree);
    size_t width = weights->length;
    double *sums = setup_allocate(setup, 2 * width);

    if (!sums)
        return VARIATE_NO_MEMORY;
    *tree = (struct tree){split, width, 0, count, .before = sums + width, .after = sums};
    for (size_t i = 0; i < width; i++)
        sums[i] = weights->values[i] / unit;

    /* A slot stops growing once it is a middle, and then holds the weight of that second half. */
    for (size_t half = 1; half < width; half *= 2) {
        for (size_t middle = half; middle < width; middle += 2 * half) {
            tree->before[middle] = sums[middle - half];
            sums[middle - half] += sums[middle];
        }
        tree->top = half;
    }
    setup->plan->sample = sample;
    setup_rows(setup, width);
    return VARIATE_OK;
}
