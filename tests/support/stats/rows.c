#include "rows.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "statistics.h"
#include "summaries.h"
#include "tally.h"

row_sample rows_draw(const recipe *request, size_t size)
{
    variate_generator *generator = recipe_open(request);
    size_t width = variate_width(generator), rows = size / width;

    variate_close(generator);
    return (row_sample){request, recipe_draw(request, rows), rows, width};
}

double *rows_column(const row_sample *sample, size_t i)
{
    double *column = check_calloc(sample->rows, sizeof *column);

    for (size_t row = 0; row < sample->rows; row++)
        column[row] = sample->values[row * sample->width + i];
    return column;
}

double *rows_summary(const row_sample *sample, size_t which, law *reference)
{
    const char *name = sample->request->distribution->name;
    const summaries *known = strstr(name, "wishart")  ? &summaries_of_matrices
                             : strstr(name, "fisher") ? &summaries_of_directions
                                                      : NULL;

    if (!known || !known->reference(sample->request, which, reference))
        return NULL;
    double *x = check_calloc(sample->rows, sizeof *x);

    for (size_t row = 0; row < sample->rows; row++)
        x[row] = known->of(sample->request, which, sample->values + row * sample->width);
    return x;
}

static void check_summary(const row_sample *sample, size_t which)
{
    char label[300];
    law reference;
    tally counts;
    double *x = rows_summary(sample, which, &reference);

    if (!x)
        return;
    tally_start(&counts, &reference, sample->rows);
    tally_add(&counts, x, sample->rows);
    snprintf(label, sizeof label, "%.200s, summary %zu", sample->request->text, which);
    tally_check(&counts, label);
    free(x);
}

static void check_sum(const row_sample *sample, size_t i, size_t j)
{
    char label[300];
    law reference;
    tally counts;

    if (!row_law_of(sample->request)->sum(sample->request, i, j, &reference))
        return;
    tally_start(&counts, &reference, sample->rows);
    /* A sum that is constant is so only to rounding. */
    if (i != j && counts.cuts == 0)
        return;
    for (size_t row = 0; row < sample->rows; row++) {
        const double *entries = sample->values + row * sample->width;
        double x = entries[i];

        if (i != j) /* Rounding may carry a sum just outside its support. */
            x = fmin(fmax(x + entries[j], reference.low), reference.high);
        tally_add(&counts, &x, 1);
    }
    snprintf(label, sizeof label, "%.200s, entries {%zu, %zu}", sample->request->text, i, j);
    tally_check(&counts, label);
}

/* The p-value of a covariance is a normal approximation, which a very lopsided entry spoils. */
static bool is_balanced(const law *entry, size_t rows)
{
    double below = isnan(entry->mean) ? 0 : law_cdf(entry, entry->mean);

    return fmin(below, 1 - below) > 0.05 && rows >= 10000 && entry->variance < 1e100;
}

static void check_covariance(const row_sample *sample, size_t i, size_t j)
{
    const recipe *request = sample->request;
    const row_law *reference = row_law_of(request);
    law first, second;

    if (!reference->sum(request, i, i, &first) || !reference->sum(request, j, j, &second) ||
        !is_balanced(&first, sample->rows) || !is_balanced(&second, sample->rows))
        return;
    double *x = rows_column(sample, i), *y = rows_column(sample, j);
    double expected = reference->covariance(request, i, j);

    check_p(statistics_covariance(x, y, sample->rows, first.mean, second.mean, expected),
            "%s: covariance of entries %zu and %zu", request->text, i, j);
    free(x);
    free(y);
}

static bool is_chosen(size_t i, size_t width)
{
    return i <= 1 || i == width / 2 || i == width - 1;
}

void rows_check(const row_sample *sample)
{
    const row_law *reference = row_law_of(sample->request);
    size_t width = sample->width, invalid = 0;

    for (size_t row = 0; row < sample->rows; row++)
        invalid += !reference->allows(sample->request, sample->values + row * width, width);
    EXPECT(invalid == 0, "%s: %zu rows are not valid", sample->request->text, invalid);
    for (size_t which = 0; which < SUMMARIES_MOST; which++)
        check_summary(sample, which);
    for (size_t i = 0; i < width; i++) {
        for (size_t j = i; j < width && is_chosen(i, width); j++) {
            if (!is_chosen(j, width))
                continue;
            check_sum(sample, i, j);
            if (i != j)
                check_covariance(sample, i, j);
        }
    }
}
