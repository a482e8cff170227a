#include "files/order.h"

/* Where both have columns such as from,to it is enough that each has its like in the other. */
static bool is_shuffled_in(const order_of_labels *labels, const order_of_labels *others,
                           size_t count)
{
    bool shuffled = false;
    for (const order_of_labels *other = others; other < others + count; other++) {
        if (!label_runs_share_labels(&labels->run, &other->run) ||
            (labels->doubt && other->doubt && labels->doubt != other->doubt))
            continue;
        if (labels->run.order == other->run.order)
            return false;
        shuffled = true;
    }
    return shuffled;
}

bool order_conflicts(const order *a, const order *b)
{
    for (size_t i = 0; i < ORDER_LABEL_COLUMNS; i++)
        if (is_shuffled_in(&a->first_axis[i], b->first_axis, ORDER_LABEL_COLUMNS))
            return true;
    return is_shuffled_in(&a->second_axis, &b->second_axis, 1);
}
