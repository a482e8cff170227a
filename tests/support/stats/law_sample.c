/* /sample, from its definition: each pick is in proportion to the weights that are left. */
#include <math.h>
#include <string.h>

#include "check.h"
#include "law.h"

/* The most orders of earlier picks that one evaluation of a CDF may go through. */
enum { MOST_ORDERS = 2000, MOST_ITEMS = 64 };

static double value_at(const law *self, size_t k)
{
    return self->xs ? self->xs[k] : (double)k;
}

static long double weight_at(const law *self, size_t k)
{
    return self->ps ? self->ps[k] : 1;
}

/* The chance that, once `earlier` more picks are gone, the next is at most x. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as there are earlier picks.
static long double chance_after(const law *self, uint64_t gone, size_t earlier, double x)
{
    long double left = 0, sum = 0;

    for (size_t k = 0; k < self->points; k++) {
        if ((k < MOST_ITEMS && gone >> k & 1) || weight_at(self, k) == 0)
            continue;
        left += weight_at(self, k);
        sum += weight_at(self, k) *
               (earlier ? chance_after(self, gone | UINT64_C(1) << k, earlier - 1, x)
                        : value_at(self, k) <= x);
    }
    return sum / left;
}

static double pick_cdf(const law *self, double x)
{
    return (double)chance_after(self, 0, (size_t)self->a, x);
}

static law first_pick(const recipe *request)
{
    const variate_argument *values = recipe_find(request, "values");
    const variate_argument *weights = recipe_find(request, "weights");
    law result = {.cdf = pick_cdf,
                  .xs = values ? values->values : NULL,
                  .ps = weights ? weights->values : NULL,
                  .whole = !values,
                  .low = INFINITY,
                  .high = -INFINITY,
                  .mean = NAN,
                  .variance = NAN};

    REQUIRE(values || weights, "%s has nothing to pick from", request->text);
    result.points = values ? values->length : weights->length;
    for (size_t k = 0; k < result.points; k++) {
        result.low = fmin(result.low, value_at(&result, k));
        result.high = fmax(result.high, value_at(&result, k));
    }
    return result;
}

static bool replaces(const recipe *request)
{
    return strcmp(recipe_find(request, "replace")->choice, "true") == 0;
}

static bool sample_sum(const recipe *request, size_t i, size_t j, law *result)
{
    *result = first_pick(request);
    /* Otherwise every pick has the law of the first. */
    if (result->ps && !replaces(request))
        result->a = (double)i;
    return i == j && pow((double)result->points, result->a) <= MOST_ORDERS &&
           (result->a == 0 || result->points <= MOST_ITEMS);
}

/* Each value is that of an item that can come up, and no oftener than there are such items. */
static bool sample_allows(const recipe *request, const double *row, size_t width)
{
    law items = first_pick(request);
    bool replace = replaces(request);

    for (size_t i = 0; i < width; i++) {
        size_t offered = 0, used = 0;

        for (size_t k = 0; k < items.points; k++)
            offered += value_at(&items, k) == row[i] && weight_at(&items, k) > 0;
        for (size_t before = 0; before < i && !replace; before++)
            used += row[before] == row[i];
        if (used >= offered)
            return false;
    }
    return (double)width == recipe_number(request, "take", (double)items.points);
}

const row_law law_sample = {"sample", sample_sum, NULL, sample_allows};
