/*
 * The matrix is made symmetric, and a variable whose whole row is 0 but for rounding becomes a
 * constant. If that is not enough, the correlations are shrunk: each variance v is raised by
 *
 *     shift * max(v, floor),
 *
 * and the matrix is scaled back. The least shift that makes it definite is found by bisection, with
 * a Cholesky factorisation as the test: Higham, Strabic and Sego, "Restoring definiteness via
 * shrinking" (2016). Clipping eigenvalues would change less, at many times the cost.
 */
#include "matrix/repair.h"

/* Half of a small shift goes to the variances and half to the correlations; see scale_back. */
#define ROUNDING_SHIFT (1.9 * REPAIR_TOL)

struct search {
    const struct setup *setup;
    struct cholesky *factor;
    double *symmetric;   /* In its upper triangle. */
    double *scales;      /* 1 / deviation at the last try; always 0 for a constant. */
    double least, most;  /* Of the variances that are not a constant's. */
    double floor, shift; /* Of the last try. */
};

static double variance_of(const struct search *search, size_t i)
{
    return search->symmetric[i * search->factor->size + i];
}

static double raised_variance(const struct search *search, size_t i)
{
    double variance = variance_of(search, i);

    if (search->scales[i] == 0)
        return 0;
    return variance + search->shift * (variance > search->floor ? variance : search->floor);
}

static bool is_constant(const double *given, size_t size, size_t i, double negligible)
{
    bool constant = given[i * size + i] <= 0;

    for (size_t j = 0; j < size && constant; j++)
        constant = fmax(fabs(given[i * size + j]), fabs(given[j * size + i])) <= negligible;
    return constant;
}

static void start(struct search *search, const double *given)
{
    size_t size = search->factor->size;

    for (size_t i = 0; i < size; i++) {
        for (size_t j = i; j < size; j++) {
            double upper = given[i * size + j], lower = given[j * size + i];
            search->symmetric[i * size + j] = upper == lower ? upper : upper / 2 + lower / 2;
        }
        search->most = fmax(search->most, variance_of(search, i));
    }
    search->least = search->most;
    for (size_t i = 0; i < size; i++) {
        search->scales[i] = !is_constant(given, size, i, REPAIR_TOL * REPAIR_FLOOR * search->most);
        if (search->scales[i] != 0)
            search->least = fmin(search->least, variance_of(search, i));
    }
}

/* Gives the factor the correlations under the shift in hand. False if a variance allows none. */
static bool correlate(struct search *search)
{
    struct cholesky *factor = search->factor;
    size_t size = factor->size;
    double *scales = search->scales;

    for (size_t i = 0; i < size; i++) {
        double variance = raised_variance(search, i);
        if (scales[i] == 0)
            continue;
        if (!(variance > 0 && variance <= DBL_MAX)) {
            factor->bad_row = factor->bad_column = i;
            return false;
        }
        scales[i] = 1 / sqrt(variance);
    }
    /* A row's last vector may spill onto the next row, which is written later, or the slack. */
    for (size_t i = 0; i < size; i++) {
        const double *from = search->symmetric + i * size;
        double *to = factor->matrix + i * size;
        for (size_t j = i; j < size; j += VLANES)
            vf_store(to + j, vf_load(from + j) * vf_load(scales + j) * scales[i]);
        to[i] = 1;
    }
    return true;
}

static variate_status try_shift(struct search *search, double floor, double shift)
{
    search->floor = floor;
    search->shift = shift;
    search->factor->found = false;
    if (!correlate(search))
        return VARIATE_OK;
    return (shift == 0 ? cholesky_pivoted : cholesky_definite)(search->setup, search->factor);
}

/*
 * Takes the gentlest kind of shift that works, if any does. A matrix that comes of a subtraction,
 * as a posterior does, has errors of one size throughout, and one that was rounded has errors in
 * proportion to its entries. A floor is the last resort, since it swamps the variances below it.
 */
static variate_status choose_shift(struct search *search)
{
    double most = search->most, floor = REPAIR_FLOOR * most, flat = REPAIR_TOL * REPAIR_FLOOR;
    const struct {
        double floor, shift;
    } tries[] = {
        {most, fmin(flat, REPAIR_TOL * search->least / most)}, /* Slight even for the least. */
        {0, ROUNDING_SHIFT},
        {most, flat},
        {floor, ROUNDING_SHIFT},
        {0, 1e-2},
        {floor, 1e-2},
        {0, 2000}, /* Enough for any 1024 variables whose correlations are within 1. */
        {floor, 2000},
    };

    TRY(try_shift(search, 0, 0));
    for (size_t i = 0; i < sizeof tries / sizeof *tries && !search->factor->found; i++)
        if (tries[i].shift > 0)
            TRY(try_shift(search, tries[i].floor, tries[i].shift));
    return VARIATE_OK;
}

/* Bisects the logarithm: 7 steps over 32 octaves end within a fifth of the least shift. */
static variate_status lessen_shift(struct search *search)
{
    double enough = search->shift, share = 0x1p-16;

    for (int step = 0; step < 7; step++) {
        TRY(try_shift(search, search->floor, enough * share));
        enough = search->factor->found ? search->shift : enough;
        share = sqrt(share);
    }
    return search->factor->found ? VARIATE_OK : try_shift(search, search->floor, enough);
}

/*
 * Dividing by 1 + shift would restore the variances. Leaving them half of a small shift halves the
 * largest change, and they never keep more than the default tol allows.
 */
static double scale_back(double shift)
{
    return 1 / (1 + shift - fmin(shift, ROUNDING_SHIFT) / 2);
}

static void count_change(struct repair *repair, size_t i, size_t j, double change, double unit)
{
    if (change > repair->tol * unit)
        repair->tol = change / unit;
    if (change > repair->change) {
        repair->change = change;
        repair->row = i;
        repair->column = j;
    }
}

static void measure(const struct search *search, const double *given, double *deviations,
                    struct repair *repair)
{
    size_t size = search->factor->size;
    double back = scale_back(search->shift);

    for (size_t i = 0; i < size; i++)
        deviations[i] = sqrt(fmax(variance_of(search, i), 0));
    repair->tol = 0;
    for (size_t i = 0; i < size; i++) {
        for (size_t j = i; j < size; j++) {
            bool constant = search->scales[i] == 0 || search->scales[j] == 0;
            double raised = i == j ? raised_variance(search, i) : search->symmetric[i * size + j];
            double served = constant ? 0 : back * raised;
            double unit = repair_unit(repair, deviations[i], deviations[j]);

            count_change(repair, i, j, fabs(served - given[i * size + j]), unit);
            count_change(repair, j, i, fabs(served - given[j * size + i]), unit);
        }
        deviations[i] = sqrt(back * raised_variance(search, i));
    }
}

variate_status repair_covariance(struct setup *setup, const double *given, struct cholesky *factor,
                                 double *deviations, struct repair *repair)
{
    size_t size = factor->size;
    struct search search = {.setup = setup, .factor = factor};

    search.symmetric = setup_allocate(setup, size * (size + 1));
    if (!search.symmetric)
        return VARIATE_NO_MEMORY;
    search.scales = search.symmetric + size * size;
    start(&search, given);
    *repair = (struct repair){.floor = REPAIR_FLOOR * search.most, .tol = INFINITY};

    TRY(choose_shift(&search));
    if (factor->found && search.shift > 0)
        TRY(lessen_shift(&search));
    if (factor->found)
        measure(&search, given, deviations, repair);
    arena_release_last(setup->arena);
    return VARIATE_OK;
}
