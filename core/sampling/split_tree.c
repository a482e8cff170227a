/*
 * A range's count waits in the slot of its first category. A split is named by its middle m, the
 * first category of its second half: with h the lowest set bit of m, the first half starts at m -
 * h.
 */
#include "sampling/split_tree.h"

/* Keeps the hashes of neighbouring splits apart: near 256 over the golden ratio, and odd. */
enum { MIDDLE_STEP = 157 };

struct tree {
    const struct splitter *split;
    size_t width, top; /* `top` is the middle of the first split, or 0 if there is none. */
    double count;
    double *before, *after; /* By middle: the weights of the two halves. */
};

/* Splits first .. first + count - 1 of a level. */
struct batch {
    size_t first, count;
    size_t slots[REJECTION_BATCH]; /* Where each one's middle is, in the block. */
    uint8_t hashes[REJECTION_BATCH];
    BATCH_SCRATCH(double, x[SPLIT_PARAMETERS]);
};

static inline bool same_split(const struct batch *batch, size_t i, size_t j)
{
    return batch->x[SPLIT_COUNT][i] == batch->x[SPLIT_COUNT][j] &&
           batch->x[SPLIT_BEFORE][i] == batch->x[SPLIT_BEFORE][j] &&
           batch->x[SPLIT_AFTER][i] == batch->x[SPLIT_AFTER][j];
}

/* The rows of a narrow tree meet the same few splits, so a small hash table finds the repeats. */
static __attribute__((noinline)) void find_constants(const struct tree *tree, struct batch *batch)
{
    BATCH_SCRATCH(uint64_t, fresh) = {0};
    uint16_t latest[UINT8_MAX + 1] = {0}, model[REJECTION_BATCH];
    double *constants = batch->x[SPLIT_CONSTANT];
    size_t found = 1;

    for (size_t i = 0; i < batch->count; i++) {
        if (!same_split(batch, i, latest[batch->hashes[i]]))
            fresh[found++] = latest[batch->hashes[i]] = (uint16_t)i;
        model[i] = latest[batch->hashes[i]];
    }
    for (size_t i = 0; i < found; i += VLANES) {
        vf x[SPLIT_CONSTANT];
        for (size_t p = 0; p < SPLIT_CONSTANT; p++)
            x[p] = vf_gather(batch->x[p], vu_load(fresh + i));
        vf_scatter(constants, vu_load(fresh + i), tree->split->constant(x));
    }
    for (size_t i = 0; i < batch->count; i++)
        constants[i] = constants[model[i]];
}

static void split_batch(const struct tree *tree, struct batch *batch, size_t half,
                        const struct block *block, double *out)
{
    BATCH_SCRATCH(double, shares);
    struct column columns[SPLIT_PARAMETERS];

    find_constants(tree, batch);
    for (size_t p = 0; p < SPLIT_PARAMETERS; p++) {
        vf_store(batch->x[p] + batch->count, vf_all(0));
        columns[p] = (struct column){batch->x[p], SIZE_MAX};
    }
    settle_sorted(columns, SPLIT_PARAMETERS, tree->split->attempt, tree->split->branch, block,
                  (unsigned)__builtin_ctzll(half), batch->first, batch->count, shares);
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
        for (; i < REJECTION_BATCH && start < end; i++) {
            double count = out[start + middle - half];
            batch.x[SPLIT_COUNT][i] = count;
            batch.x[SPLIT_BEFORE][i] = tree->before[middle];
            batch.x[SPLIT_AFTER][i] = tree->after[middle];
            batch.slots[i] = start + middle;
            batch.hashes[i] = (uint8_t)((size_t)(int64_t)count + middle * MIDDLE_STEP);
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
    for (size_t half = tree->top; half; half /= 2)
        split_level(tree, half, block, rows, out);
}

variate_status split_tree_prepare(struct setup *setup, size_t parameter, double unit, double count,
                                  const struct splitter *split)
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
