#include "law/operands.h"

#include <string.h>

#include "basics.h"
#include "law/block.h"

static void copy(const struct operand_source *source, size_t first, size_t count, double *to)
{
    const int64_t *wholes = source->list;

    if (!source->to_double)
        memcpy(to, wholes + first, count * sizeof *to);
    else
        for (size_t i = 0; i < count; i++)
            to[i] = (double)wholes[first + i];
}

/* Lays the list out from `first` on, and then doubles that until it is long enough. */
static const double *unroll(const struct operand_source *source, size_t entries, size_t first,
                            size_t count)
{
    size_t once = least(entries, count), to_end = least(entries - first, count);
    double *room = source->room;

    copy(source, first, to_end, room);
    copy(source, 0, once - to_end, room + to_end);
    for (size_t done = once; done < count; done *= 2)
        memcpy(room + done, room, least(done, count - done) * sizeof *room);
    return room;
}

void operands_show(struct operands *operands, size_t first, size_t count)
{
    operands->first = first;
    count += BLOCK_SLACK;
    for (size_t i = 0; i < OPERANDS_MOST; i++) {
        const struct operand_source *source = &operands->sources[i];
        if (source->list)
            operands->of[i].values = source->to_double || count > operands->entries - first
                                         ? unroll(source, operands->entries, first, count)
                                         : (const double *)source->list + first;
    }
}

size_t operands_entry_at(const struct operands *operands, uint64_t position)
{
    uint64_t entries = operands->entries;
    return (position % entries + entries - operands->origin % entries) % entries;
}

void operands_show_positions(struct operands *operands, uint64_t first, size_t count)
{
    if (operands->entries)
        operands_show(operands, operands_entry_at(operands, first), count);
}
