#include "custom/bound/whole.h"

enum { LAST_FRACTION = 51 }; /* The exponent of the largest doubles that may not be whole. */

static wide floor_of(wide a)
{
    if (a.e < 0)
        return wide_of(a.m < 0 ? -1 : 0);
    return a.e > LAST_FRACTION ? a : wide_of(floor(wide_to_double(a)));
}

/* A range has only 53 bits, so it is taken of what is left beside a whole number that is near. */
struct enclosure whole_below(struct enclosure a)
{
    wide middle = wide_add(a.model.centre.high, wide_of(0.5));
    struct enclosure near = enclosure_constant(ball_at(floor_of(middle)));
    struct range rest = enclosure_subtract(a, near).range;
    struct range steps =
        range_add(near.range, (struct range){floor_of(rest.low), floor_of(rest.high)});

    steps = range_meet(steps, (struct range){floor_of(a.range.low), floor_of(a.range.high)});
    return enclosure_make(steps, enclosure_add(a, enclosure_within(range_of(-1, 0))).model);
}

/* Rounding halves up and rounding them down agree but at a tie. */
struct enclosure whole_nearest(struct enclosure a)
{
    struct enclosure half = enclosure_of(0.5), up = whole_below(enclosure_add(a, half));
    struct enclosure down = enclosure_negate(whole_below(enclosure_subtract(half, a)));

    if (range_width(up.range).m == 0 && range_width(down.range).m == 0) {
        wide halved = wide_shift(up.range.low, -1);
        return wide_less(floor_of(halved), halved) ? down : up;
    }
    return enclosure_make(range_join(down.range, up.range),
                          enclosure_add(a, enclosure_within(range_of(-0.5, 0.5))).model);
}
