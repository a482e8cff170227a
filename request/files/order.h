/* The order of a file's labels. Entries are paired by place, so two files must agree on it. */
#ifndef FILES_ORDER_H
#define FILES_ORDER_H

#include "files/label.h"

enum { ORDER_LABEL_COLUMNS = 3 };

typedef struct order_of_labels {
    label_run run;

    /* For numbers that may be data and no labels: the hash of their heading. Otherwise 0. */
    uint64_t doubt;
} order_of_labels;

/* All zeros for a file with no labels. */
typedef struct order {
    order_of_labels first_axis[ORDER_LABEL_COLUMNS], second_axis;
} order;

/* Whether the two have the same labels along an axis, in different orders. */
bool order_conflicts(const order *a, const order *b);

#endif
