#include "custom/survey/segment.h"

#define FEW_DOUBLES 0x1p-48

size_t segment_start(double low, double high, struct segment sides[2])
{
    size_t count = 0;

    if (low < 0)
        sides[count++] = (struct segment){0, fmax(low, -DBL_MAX), high < 0 ? high : 0};
    if (high > 0)
        sides[count++] = (struct segment){0, low > 0 ? low : 0, fmin(high, DBL_MAX)};
    return count;
}

/*
 * A segment of many binades is cut at a power of two. The exponents gallop away from that of
 * `unit`, since most laws live near it, and none is more than a few cuts away.
 */
static double middle(double near, double far, double unit)
{
    double origin = wide_of(unit).e;
    double first = wide_of(fmax(near, SEGMENT_FLOOR)).e - origin, last = wide_of(far).e - origin;
    double halfway = floor((first + last) / 2);

    if (last - first < 2)
        return near + (far - near) / 2;
    if (first >= 0)
        return power_of_two(origin + fmin(halfway, 2 * first + 1));
    return power_of_two(origin + (last > 0 ? 0 : fmax(halfway, 2 * last - 1)));
}

bool segment_split(struct segment segment, struct segment halves[2])
{
    double unit = segment.anchor == 0 ? 1 : segment.anchor, half = (segment.high - segment.low) / 2;
    double cut = segment.high > 0 ? middle(segment.low, segment.high, unit)
                                  : -middle(-segment.high, -segment.low, unit);

    if (segment.low >= -SEGMENT_FLOOR && segment.high <= SEGMENT_FLOOR)
        return false;
    if (cut > segment.low && cut < segment.high) {
        halves[0] = (struct segment){segment.anchor, segment.low, cut};
        halves[1] = (struct segment){segment.anchor, cut, segment.high};
        return true;
    }
    halves[0] = (struct segment){segment.low, 0, half};
    halves[1] = (struct segment){segment.high, -half, 0};
    return segment.anchor == 0;
}

bool segment_is_wide(struct segment segment)
{
    return segment.anchor == 0 &&
           segment.high - segment.low > FEW_DOUBLES * fabs(segment_place(segment));
}

struct ball segment_point(struct segment segment, double offset)
{
    return ball_add(ball_of(segment.anchor), ball_of(offset));
}

struct enclosure segment_x(struct segment segment)
{
    struct ball low = ball_shift(ball_of(segment.low), -1),
                high = ball_shift(ball_of(segment.high), -1);
    struct ball centre = ball_add(ball_of(segment.anchor), ball_add(low, high));

    return (struct enclosure){
        range_add(range_of(segment.anchor, segment.anchor), range_of(segment.low, segment.high)),
        model_line(centre, ball_subtract(high, low))};
}

struct cell segment_cell(struct segment segment)
{
    if (segment.anchor != 0)
        return (struct cell){.low = segment.anchor, .high = segment.anchor};
    return (struct cell){.low = segment.low, .high = segment.high};
}

double segment_place(struct segment segment)
{
    return segment.anchor != 0 ? segment.anchor : segment.high > 0 ? segment.low : segment.high;
}
