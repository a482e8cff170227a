#include "piecewise/staircase.h"

#include "piecewise/list.h"

/* A step is halved until its cap is this share of its own area, or of a usual step's. */
#define CAP_SHARE 0x1p-6
enum { USUAL_STEPS = 512, BOXES_BETWEEN_CHECKS = 1024 };

/* Areas are added up as whole numbers, so that the upper tail is as fine as the lower. */
#define TICKS 0x1p63

struct builder {
    struct setup *setup;
    struct list boxes;
    double usual_area;
};

static double area_of(const struct staircase_box *box)
{
    const struct cell *cell = box->cell;
    double span =
        cell->low == cell->high ? 2 : 2 * ((box->high - box->low) / (cell->high - cell->low));

    return (box->top - box->bottom) * span;
}

static variate_status add_box(struct builder *b, struct staircase_box box)
{
    if (b->boxes.count % BOXES_BETWEEN_CHECKS == 0)
        TRY(setup_go_on(b->setup));
    return box.top > box.bottom ? list_add(b->setup, &b->boxes, &box, sizeof box) : VARIATE_OK;
}

/* NOLINTNEXTLINE(misc-no-recursion): each level halves the swing, which soon passes the test. */
static variate_status cover(struct builder *b, const struct cell *cell, double low, double high)
{
    double t0 = cell_place(cell, low), t1 = cell_place(cell, high), middle = low + (high - low) / 2;
    double height = cell_density(cell, (t0 + t1) / 2);
    double swing = cell_swing(cell, (t0 + t1) / 2, (t1 - t0) / 2);

    if (2 * swing > CAP_SHARE * fmax(height, b->usual_area / (t1 - t0)) && middle > low &&
        middle < high) {
        TRY(cover(b, cell, low, middle));
        return cover(b, cell, middle, high);
    }
    double body = fmax(height - swing - cell->error, 0);
    TRY(add_box(b, (struct staircase_box){low, high, 0, body, cell, false}));
    return add_box(
        b, (struct staircase_box){low, high, body, height + swing + cell->error, cell, true});
}

/* Leaves out the boxes that are smaller than a tick. */
static variate_status weigh(struct setup *setup, struct staircase_box *boxes, size_t count,
                            struct staircase *hat)
{
    uint64_t *lasts = setup_allocate(setup, guide_words(count)), sum = 0;
    double area = 0;
    size_t kept = 0;

    if (!lasts)
        return VARIATE_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        area += area_of(boxes + i);
    for (size_t i = 0; i < count; i++) {
        uint64_t ticks = (uint64_t)(area_of(boxes + i) / area * TICKS + 0.5);
        boxes[kept] = boxes[i];
        lasts[kept] = sum += ticks;
        kept += ticks > 0;
    }
    for (size_t i = 0; i < kept; i++)
        lasts[i] = (uint64_t)((unsigned __int128)lasts[i] * UINT64_MAX / sum);
    *hat = (struct staircase){boxes, guide_make(lasts, kept)};
    return VARIATE_OK;
}

variate_status staircase_build(struct setup *setup, const struct cell *cells, size_t count,
                               struct staircase *hat)
{
    struct builder b = {.setup = setup, .usual_area = cells_mass(cells, count) / USUAL_STEPS};

    for (const struct cell *cell = cells; cell < cells + count; cell++) {
        if (cell->low < cell->high)
            TRY(cover(&b, cell, cell->low, cell->high));
        else
            TRY(add_box(&b, (struct staircase_box){cell->low, cell->high, 0, cell_mass(cell) / 2,
                                                   cell, false}));
    }
    return weigh(setup, b.boxes.items, b.boxes.count, hat);
}
