#include "piecewise/list.h"

#include <string.h>

enum { FIRST_ROOM = 256 };

variate_status list_add(struct setup *setup, struct list *list, const void *item, size_t size)
{
    if (list->count == list->room) {
        size_t room = list->room ? 2 * list->room : FIRST_ROOM;
        void *items = setup_allocate(setup, room * size / sizeof(double));
        if (!items)
            return VARIATE_NO_MEMORY;
        if (list->count)
            memcpy(items, list->items, list->count * size);
        arena_release(setup->arena, list->items);
        list->items = items;
        list->room = room;
    }
    memcpy((char *)list->items + list->count++ * size, item, size);
    return VARIATE_OK;
}

void list_release(struct setup *setup, struct list *list)
{
    arena_release(setup->arena, list->items);
    *list = (struct list){0};
}
