/* Squares are taken in units of the values' own size, so that none overflows or underflows. */
#include "samplers/chains/mixing.h"

#include <math.h>

static struct half measure(const double *x, size_t count, size_t stride)
{
    double unit = fmax(fmax(fabs(x[0]), fabs(x[(count - 1) * stride])), DBL_MIN), scale = 1 / unit;
    double sum = 0, squares = 0, n = (double)count;

#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        double gap = (x[i * stride] - x[0]) * scale;
        sum += gap;
        squares += gap * gap;
    }
    return (struct half){x[0] + sum / n * unit,
                         sqrt(fmax(squares - sum * sum / n, 0) / (n - 1)) * unit};
}

void mixing_add(struct mixing *mixing, const double *chain)
{
    size_t stride = mixing->dimension, count = mixing->draws / 2;

    for (size_t j = 0; j < mixing->dimension; j++) {
        struct half *halves = mixing->halves[j] + 2 * mixing->chains;
        halves[0] = measure(chain + j, count, stride);
        halves[1] = measure(chain + (mixing->draws - count) * stride + j, count, stride);
    }
    mixing->chains++;
}

static double r_hat(const struct half *halves, size_t count, double length)
{
    double unit = 0, centre = 0, within = 0, between = 0, m = (double)count;

    for (size_t i = 0; i < count; i++) {
        unit = fmax(unit, halves[i].deviation);
        centre += (halves[i].mean - halves[0].mean) / m;
    }
    if (unit == 0 || isinf(unit))
        return INFINITY;
    for (size_t i = 0; i < count; i++) {
        double deviation = halves[i].deviation / unit;
        double gap = (halves[i].mean - halves[0].mean - centre) / unit;
        within += deviation * deviation / m;
        between += gap * gap / (m - 1);
    }
    return sqrt((length - 1) / length + between / within);
}

double mixing_worst(const struct mixing *mixing, size_t *variable)
{
    size_t length = mixing->draws / 2;
    double worst = 0;

    *variable = 0;
    for (size_t j = 0; j < mixing->dimension; j++) {
        double ratio = r_hat(mixing->halves[j], 2 * mixing->chains, (double)length);
        *variable = ratio > worst ? j : *variable;
        worst = fmax(worst, ratio);
    }
    return worst;
}
