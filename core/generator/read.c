/* The block scheme: row r is row r % block_rows of block r / block_rows. */
#include <inttypes.h>

#include "generator/generator.h"
#include "law/error.h"
#include "simd/float_mode.h"

variate_status variate_seek(variate_generator *generator, uint64_t offset, uint64_t rows,
                            variate_error *error)
{
    uint64_t end = generator_rows(generator);

    if (offset > end || rows > end - offset)
        return error_set(
            error, VARIATE_INVALID, "offset",
            "offset=%" PRIu64 " with n=%" PRIu64 " is not allowed: offset + n must be at most %s",
            offset, rows, end == VARIATE_STREAM_ROWS ? "2^53" : generator->points->shortened);
    generator->next_row = offset;
    generator->end = offset + rows;
    generator->used = generator->filled = 0;
    generator->cancel.seen = false;
    return VARIATE_OK;
}

/* Samples the first `rows` rows of the block that holds next_row. */
static void sample_block(variate_generator *generator, size_t rows, double *out)
{
    const struct plan *plan = &generator->plan;
    struct block block = {&generator->key, generator->next_row / plan->block_rows,
                          &generator->cancel, generator->points, &generator->operands};
    struct bounds *bounds = generator_bounds(generator);

    operands_show_positions(&generator->operands, block.index * plan->block_rows, rows);
    if (bounds) {
        bounds->sample(&bounds->bounded, &block, rows, out);
        return;
    }
    plan->sample(plan->state, &block, rows, out);
    if (plan->map)
        plan->map(&generator->operands, generator->dtype, rows, out);
}

/* Makes the block that holds next_row, no further than the reading goes. */
static void make_block(variate_generator *generator)
{
    const struct plan *plan = &generator->plan;
    uint64_t first = generator->next_row - generator->next_row % plan->block_rows;
    uint64_t left = generator->end - first;
    size_t rows = left < plan->block_rows ? (size_t)left : plan->block_rows;

    sample_block(generator, rows, generator->block);
    generator->used = (size_t)(generator->next_row - first) * plan->width;
    generator->filled = rows * plan->width;
    generator->next_row = first + rows;
}

/*
 * Makes the next block straight in the caller's memory, if it needs no finishing and the kernel's
 * slack falls on values that this read will write later. Returns how many values that made.
 */
static size_t make_block_in_place(variate_generator *generator, char *out, size_t room)
{
    const struct plan *plan = &generator->plan;
    size_t count = plan->block_rows * plan->width;
    size_t slack = BLOCK_SLACK * sizeof(double) / variate_dtype_size(generator->dtype);

    if (plan->content != BLOCK_FINAL || room < count + slack || (uintptr_t)out % sizeof(double) ||
        generator->end - generator->next_row < plan->block_rows + slack ||
        generator->next_row % plan->block_rows)
        return 0;

    sample_block(generator, plan->block_rows, (double *)(void *)out);
    generator->next_row += plan->block_rows;
    return count;
}

size_t variate_read(variate_generator *generator, void *values, size_t count)
{
    size_t size = variate_dtype_size(generator->dtype), done = 0;
    float_mode mode = float_mode_enter();

    while (done < count) {
        char *out = (char *)values + done * size;
        if (generator->used == generator->filled) {
            if (generator->next_row == generator->end || cancel_check(&generator->cancel))
                break;
            size_t made = make_block_in_place(generator, out, count - done);
            if (!made)
                make_block(generator);
            if (generator->cancel.seen) {
                generator->used = generator->filled;
                break;
            }
            done += made;
            if (made)
                continue;
        }
        size_t part = least(count - done, generator->filled - generator->used);
        generator->finish(&generator->plan, generator->dtype, generator->block, generator->used,
                          part, out);
        generator->used += part;
        done += part;
    }
    float_mode_restore(mode);
    return done;
}
