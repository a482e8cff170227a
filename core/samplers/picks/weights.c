#include "samplers/picks/weights.h"

#include <string.h>

/* Sums start afresh after so many terms, which keeps the rounding of a million below 3e-13. */
enum { RUN = 1024 };

/* That of 2^1023, with its bias of 1023. */
enum { TOP_EXPONENT = 2046 };

variate_status weights_choose(struct setup *setup, size_t weights)
{
    if (setup->given[weights] && setup->given[weights + 1])
        return setup_refuse(setup, weights + 1,
                            "weights and row-weights were both given; give only one of them");
    if (!setup->given[weights] && !setup->given[weights + 1])
        return setup_refuse(setup, weights,
                            "weights is missing: it must be %s; or give row-weights, a matrix "
                            "with a row for each value",
                            setup->law->parameters[weights].about.domain);
    return VARIATE_OK;
}

double weights_unit(const double *weights, size_t count)
{
    double largest = 0, unit;
    uint64_t bits;

    for (size_t i = 0; i < count; i++)
        largest = weights[i] > largest ? weights[i] : largest;
    memcpy(&bits, &largest, sizeof bits);
    bits = (uint64_t)least(TOP_EXPONENT + 900 - (bits >> 52), TOP_EXPONENT) << 52;
    memcpy(&unit, &bits, sizeof unit);
    return unit;
}

void weights_below(const double *weights, size_t count, double unit, double *sums)
{
    for (size_t first = 0; first < count; first += RUN) {
        double before = first ? sums[first - 1] : 0, sum = 0;
        for (size_t i = first; i < least(first + RUN, count); i++) {
            sum += weights[i] * unit;
            sums[i] = before + sum;
        }
    }
}

void weights_above(const double *weights, size_t count, double unit, double *sums)
{
    sums[count - 1] = 0;
    for (size_t last = count - 1; last > 0; last -= least(last, RUN)) {
        double after = sums[last], sum = 0;
        for (size_t i = last; i > last - least(last, RUN); i--) {
            sum += weights[i] * unit;
            sums[i - 1] = after + sum;
        }
    }
}
