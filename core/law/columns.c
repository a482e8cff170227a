#include "law/columns.h"

#include <string.h>

#include "basics.h"
#include "law/block_size.h"

static void copy(const struct column_source *source, size_t first, size_t count, double *to)
{
    const int64_t *wholes = source->list;

    if (!source->to_double)
        memcpy(to, wholes + first, count * sizeof *to);
    else
        for (size_t i = 0; i < count; i++)
            to[i] = (double)wholes[first + i];
}

/* Lays the list out from `first` on, and then doubles that until it is long enough. */
static const double *unroll(const struct column_source *source, size_t entries, size_t first,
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

void columns_show(struct columns *columns, size_t first, size_t count)
{
    count += BLOCK_SLACK;
    for (size_t i = 0; i < COLUMNS_MOST; i++) {
        const struct column_source *source = &columns->sources[i];
        if (source->list)
            columns->of[i].values = source->to_double || count > columns->entries - first
                                        ? unroll(source, columns->entries, first, count)
                                        : (const double *)source->list + first;
    }
}

size_t columns_entry_at(const struct columns *columns, uint64_t position)
{
    uint64_t entries = columns->entries;
    return (position % entries + entries - columns->origin % entries) % entries;
}

void columns_show_positions(struct columns *columns, uint64_t first, size_t count)
{
    if (columns->entries)
        columns_show(columns, columns_entry_at(columns, first), count);
}
