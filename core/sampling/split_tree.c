/*
 * A range's count waits in the slot of its first category. A split is named by its middle m, the
 * first category of its second half: with h the lowest set bit of m, the first half starts at m -
 * h.
 */
#include "sampling/split_tree.h"

struct tree {
    attempt_fn *split;
    size_t width, top; /* `top` is the middle of the first split, or 0 if there is none. */
    double count;
    double *before, *after; /* By middle: the weights of the two halves. */
};

/* Makes the splits in the batch; slots[i] is the middle of split i, in `out`. */
static void split_batch(const struct tree *tree, struct settle_batch *batch, const size_t *slots,
                        size_t half, const struct block *block, double *out)
{
    BATCH_SCRATCH(double, shares);
    const size_t count = batch->count;

    settle(batch, 3, tree->split, block, (unsigned)__builtin_ctzll(half), shares);
    for (size_t i = 0; i < count; i++) {
        out[slots[i]] = out[slots[i] - half] - shares[i];
        out[slots[i] - half] = shares[i];
    }
    batch->first += count;
    batch->count = 0;
}

static void split_level(const struct tree *tree, size_t half, const struct block *block,
                        size_t rows, double *out)
{
    struct settle_batch batch;
    size_t slots[REJECTION_BATCH];

    batch.first = batch.count = 0;
    for (size_t start = 0; start < rows * tree->width; start += tree->width) {
        for (size_t middle = half; middle < tree->width; middle += 2 * half) {
            batch.parameters[0][batch.count] = out[start + middle - half];
            batch.parameters[1][batch.count] = tree->before[middle];
            batch.parameters[2][batch.count] = tree->after[middle];
            slots[batch.count++] = start + middle;
            if (batch.count == REJECTION_BATCH)
                split_batch(tree, &batch, slots, half, block, out);
        }
    }
    split_batch(tree, &batch, slots, half, block, out);
}

static void sample(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct tree *tree = state;

    for (size_t row = 0; row < rows; row++)
        out[row * tree->width] = tree->count;
    for (size_t half = tree->top; half; half /= 2)
        split_level(tree, half, block, rows, out);
}

variate_status split_tree_prepare(struct setup *setup, size_t parameter, double unit, double count,
                                  attempt_fn *split)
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
