#include "custom/survey/extrapolate.h"

#include "custom/bound/functions.h"

/* Mass that falls by a smaller share than this for each factor of e does not die away. */
#define LEAST_RATE 1e-12

/* Logarithms whose radii add up to less than 2 to this give a rate. */
enum { SHARP = -8 };

/* Where none can be read, the rate is taken to be no lower than 2 to the minus this. */
enum { SLOWEST = 20 };

/* The logarithm of the mass for each factor of e in the distance. */
static struct enclosure log_mass(struct survey *survey, struct ball origin, wide distance)
{
    struct ball x = ball_add(origin, ball_at(distance));
    struct bounds at = survey_bounds(survey, enclosure_constant(x));

    if (at.defined == DEFINED_NOWHERE)
        at.value = scaled_of(0);
    at.value = scaled_multiply(scaled_abs(at.value),
                               scaled_from(enclosure_constant(ball_at(wide_abs(distance)))));
    return scaled_log(&at.value);
}

static double rate_between(const struct enclosure *logs, int stride)
{
    struct ball rise = ball_subtract(logs[1].model.centre, logs[0].model.centre);
    return wide_to_double(rise.high) / (fabs((double)stride) * M_LN2);
}

struct remainder extrapolate(struct survey *survey, struct ball origin, double distance, int stride)
{
    struct remainder rest = {WIDE_ZERO, WIDE_ZERO, false};
    struct enclosure logs[3];
    wide blur = WIDE_ZERO;

    for (int i = 0; i < 3; i++) {
        logs[i] = log_mass(survey, origin, wide_make(distance, i * stride));
        blur = wide_add(blur, logs[i].model.centre.radius);
    }
    struct range first = enclosure_exp(logs[0]).range;
    if (blur.e >= SHARP || first.low.m == 0 || isinf(first.high.m)) {
        rest.diverges = first.low.e >= EXP_REACH;
        rest.error = wide_shift(first.high, SLOWEST);
        return rest;
    }
    double rate = rate_between(logs, stride), later = rate_between(logs + 1, stride);
    if (!(rate > LEAST_RATE && rate < EXP_REACH)) {
        rest.diverges = rate <= LEAST_RATE;
        return rest;
    }
    /* A rate that drifts over one stride goes on drifting over the many that hold the mass. */
    double strides = 1 + 1 / (rate * fabs((double)stride) * M_LN2);
    rest.mass = wide_times(first.high, 1 / rate);
    rest.error =
        wide_times(rest.mass, 2 * strides * (fabs(later / rate - 1) + wide_to_double(blur)));
    return rest;
}
