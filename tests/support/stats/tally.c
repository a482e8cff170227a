#include "tally.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "check.h"
#include "statistics.h"

enum { MIDDLE_BINS = 100, LEAST_EXPECTED = 50, SLACK_ULPS = 4, CHUNK = 2048 };

/* The doubles, numbered in order, so that bisection works at every magnitude. */
static int64_t rank_of(double x)
{
    int64_t bits;

    memcpy(&bits, &x, sizeof bits);
    return bits < 0 ? INT64_MIN - bits : bits;
}

static double ranked(int64_t rank)
{
    int64_t bits = rank < 0 ? INT64_MIN - rank : rank;
    double x;

    memcpy(&x, &bits, sizeof x);
    return x;
}

static double step(double x, int64_t ulps)
{
    int64_t rank = rank_of(x), last = rank_of(DBL_MAX);

    if (ulps > 0 ? rank > last - ulps : rank < -last - ulps)
        return copysign(INFINITY, x);
    return ranked(rank + ulps);
}

/* Cuts come in rising order. One that would make an empty bin is dropped. */
static void keep_cut(tally *self, double x, double p)
{
    size_t last = self->cuts - 1;

    if (p <= 0 || p >= 1 || self->cuts == TALLY_BINS - 1)
        return;
    if (self->cuts > 0 && (x <= self->cut[last] || p <= self->below[last]))
        return;
    self->cut[self->cuts] = x;
    self->below[self->cuts++] = p;
}

/* Cuts at x, unless rounding errors of a few ulps could move enough values across it to show. */
static bool try_cut(tally *self, double x)
{
    const law *reference = &self->reference;
    double from = law_cdf(reference, step(x, -SLACK_ULPS));
    double to = law_cdf(reference, step(x, SLACK_ULPS));

    if (to - from > 0.1 * sqrt(from * (1 - to) / self->planned))
        return false;
    keep_cut(self, x, (from + to) / 2);
    return true;
}

/* Cuts on both sides of a jump between the adjacent doubles `left` and `right`. */
static void cut_around(tally *self, double left, double right)
{
    const law *reference = &self->reference;

    if (reference->whole) {
        keep_cut(self, floor(left), law_cdf(reference, left));
        keep_cut(self, floor(right), law_cdf(reference, right));
        return;
    }
    for (int shift = 3; shift < 56 && !try_cut(self, step(left, -(INT64_C(1) << shift)));)
        shift += 2;
    for (int shift = 3; shift < 56 && !try_cut(self, step(right, INT64_C(1) << shift));)
        shift += 2;
}

/* Cuts where the CDF is within `tolerance` of `target`, or jumps over it. */
static void cut_near(tally *self, double target, double tolerance)
{
    const law *reference = &self->reference;
    double left = step(fmax(reference->low, -DBL_MAX), -1), right = fmin(reference->high, DBL_MAX);

    if (self->cuts > 0) {
        if (self->below[self->cuts - 1] > target - tolerance)
            return;
        left = self->cut[self->cuts - 1];
    }
    for (;;) {
        int64_t from = rank_of(left), to = rank_of(right);
        double x = ranked((from & to) + ((from ^ to) >> 1));

        if (x == left || (reference->whole && ceil(right) - floor(left) <= 1))
            break;
        double p = law_cdf(reference, x);

        if (fabs(p - target) <= tolerance) {
            if (reference->whole)
                keep_cut(self, floor(x), p);
            else
                try_cut(self, x);
            return;
        }
        *(p < target ? &left : &right) = x;
    }
    cut_around(self, left, right);
}

void tally_start(tally *self, const law *reference, size_t size)
{
    const double width = 1.0 / MIDDLE_BINS, ratio = 0.625;
    int levels = (int)(log(0.1 / (double)size / width) / log(ratio));

    *self = (tally){
        .reference = *reference, .planned = (double)size, .least = INFINITY, .greatest = -INFINITY};
    for (int i = levels; i > 0; i--)
        cut_near(self, width * pow(ratio, i), width * pow(ratio, i) / 8);
    for (int i = 1; i < MIDDLE_BINS; i++)
        cut_near(self, width * i, width / 6);
    for (int i = 1; i <= levels; i++)
        cut_near(self, 1 - width * pow(ratio, i), width * pow(ratio, i) / 8);
    for (size_t i = self->cuts; i < TALLY_BINS; i++)
        self->cut[i] = INFINITY;
}

void tally_add(tally *self, const double *values, size_t count)
{
    double low = fmax(self->reference.low, -DBL_MAX), high = fmin(self->reference.high, DBL_MAX);

    for (size_t i = 0; i < count; i++) {
        double x = values[i];
        size_t bin = 0;

#pragma GCC unroll 8
        for (size_t half = TALLY_BINS / 2; half > 0; half /= 2)
            bin += half * (self->cut[bin + half - 1] < x);
        self->count[bin]++;
        self->strays += !(x >= low && x <= high);
        self->least = x < self->least ? x : self->least;
        self->greatest = x > self->greatest ? x : self->greatest;
    }
    self->total += count;
}

double tally_chi_square(const tally *self)
{
    double total = (double)self->total, closed = 0, seen = 0;
    double observed[TALLY_BINS], expected[TALLY_BINS];
    size_t bins = 0;

    for (size_t i = 0; i <= self->cuts; i++) {
        double upto = i < self->cuts ? self->below[i] * total : total;

        seen += (double)self->count[i];
        if (i < self->cuts && fmin(upto - closed, total - upto) < LEAST_EXPECTED)
            continue;
        observed[bins] = seen;
        expected[bins++] = upto - closed;
        closed = upto;
        seen = 0;
    }
    return statistics_chi_square(observed, expected, bins);
}

/* The chance of extremes so far out, rounding errors apart. */
static double judge_extremes(const tally *self, char detail[TALLY_DETAIL])
{
    const law *reference = &self->reference;
    double below = law_cdf(reference, step(self->least, reference->whole ? 0 : SLACK_ULPS));
    double above = 1 - law_cdf(reference, step(self->greatest, -SLACK_ULPS));

    snprintf(detail, TALLY_DETAIL, "values from %.17g to %.17g", self->least, self->greatest);
    return fmin(2 * (double)self->total * fmin(below, above), 1);
}

double tally_cumulative(const tally *self, char detail[TALLY_DETAIL])
{
    double total = (double)self->total, seen = 0, least = 1;

    detail[0] = '\0';
    for (size_t i = 0; i < self->cuts; i++) {
        seen += (double)self->count[i];
        double p = statistics_binomial(seen, total, self->below[i]);

        if (statistics_is_worse(p, least)) {
            least = p;
            snprintf(detail, TALLY_DETAIL, "%.0f of %.0f values up to %.17g, expected %.1f", seen,
                     total, self->cut[i], self->below[i] * total);
        }
    }
    return self->cuts ? statistics_least_of(least, self->cuts) : judge_extremes(self, detail);
}

void tally_check(const tally *self, const char *label)
{
    char detail[TALLY_DETAIL];
    double p = tally_cumulative(self, detail);

    EXPECT(self->strays == 0, "%s: %g values outside the support", label, (double)self->strays);
    if (self->cuts > 0)
        check_p(tally_chi_square(self), "%s: chi-square", label);
    check_p(p, "%s: %s", label, detail);
}

void tally_check_recipe(const recipe *request, size_t size)
{
    variate_generator *generator = recipe_open(request);
    law reference = law_of(request);
    double values[CHUNK];
    tally counts;

    tally_start(&counts, &reference, size);
    while (counts.total < size) {
        recipe_read(generator, values, CHUNK);
        tally_add(&counts, values, CHUNK);
    }
    variate_close(generator);
    tally_check(&counts, request->text);
}
