/* An array that grows during set-up. It holds one part of the arena. */
#ifndef PIECEWISE_LIST_H
#define PIECEWISE_LIST_H

#include "law/setup.h"

/* Starts as all zeros. */
struct list {
    void *items;
    size_t count, room;
};

/* Copies an item to the end. The others may move. */
variate_status list_add(struct setup *setup, struct list *list, const void *item, size_t size);

void list_release(struct setup *setup, struct list *list);

#endif
