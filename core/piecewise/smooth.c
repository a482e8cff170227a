/* Cells are laid outwards from the mode, each as wide as Chebyshev interpolation allows. */
#include "piecewise/smooth.h"

#include "math/trig.h"

enum { N = CELL_DEGREE, MOST_TRIES = 4096 };

#define TOLERANCE 2e-12
#define NEGLIGIBLE 0x1p-60 /* Of the mass; far below a step of U. */

struct walk {
    struct setup *setup;
    size_t parameter;
    const struct smooth_law *law;
    double cosines[2 * N]; /* Of i pi / N. */
    struct list *cells;
    double total;
};

static void fill_cosines(double *cosines)
{
    for (int i = 0; i <= N / 4; i++) {
        vf sine, cosine;
        vf_sincos_quarter(vf_all(2.0 * i / N), &sine, &cosine);
        cosines[i] = cosine[0];
        cosines[N / 2 - i] = sine[0];
    }
    for (int i = N / 2 + 1; i < 2 * N; i++)
        cosines[i] = i <= N ? -cosines[N - i] : cosines[2 * N - i];
}

/* Adds up weights[k] T_k(t) as powers of t, by T_(k+1) = 2 t T_k - T_(k-1). */
static void to_powers(const double *weights, double *terms)
{
    double chebyshev[N + 1][N + 1] = {{1}, {0, 1}};

    for (int k = 2; k <= N; k++)
        for (int j = 0; j <= k; j++)
            chebyshev[k][j] = (j ? 2 * chebyshev[k - 1][j - 1] : 0) - chebyshev[k - 2][j];
    for (int k = N; k >= 0; k--)
        for (int j = 0; j <= k; j++)
            terms[j] += weights[k] * chebyshev[k][j];
}

/* The last two of Chebyshev's coefficients stand for the error. */
static struct cell interpolate(const struct walk *walk, double low, double high)
{
    struct cell cell = {.low = low, .high = high};
    double half = (high - low) / 2, weights[N + 1] = {0};

    for (int i = 0; i <= N; i++) {
        double x = low + half * (1 + walk->cosines[i]);
        double value = walk->law->density(walk->law->context, x) * half / (i % N ? N : 2 * N);
        for (int k = 0; k <= N; k++)
            weights[k] += (k % N ? 2 : 1) * value * walk->cosines[i * k % (2 * N)];
    }
    to_powers(weights, cell.terms);
    cell.error = fabs(weights[N]) + fabs(weights[N - 1]);
    return cell;
}

/* `step` is negative for the lower tail. */
static variate_status walk_tail(struct walk *walk, double step)
{
    const struct smooth_law *law = walk->law;
    double from = law->mode, end = step < 0 ? law->low : law->high;

    for (int tries = 0; tries < MOST_TRIES && isfinite(from + step); tries++) {
        double next = from * (from + step) < 0 ? 0 : from + step;
        double to = fmin(fmax(next, law->low), law->high);
        struct cell cell = interpolate(walk, fmin(from, to), fmax(from, to));
        double mass = cell_mass(&cell);

        if (!(cell.error <= TOLERANCE * mass + NEGLIGIBLE * walk->total + DBL_MIN)) {
            step /= 2;
            continue;
        }
        TRY(list_add(walk->setup, walk->cells, &cell, sizeof cell));
        walk->total += mass;
        double height = law->density(law->context, to);
        if (to == end ||
            (height < 0.5 && height * fabs(to - law->mode) <= NEGLIGIBLE * walk->total))
            return VARIATE_OK;
        from = to;
        step *= 2;
    }
    return setup_refuse(walk->setup, walk->parameter,
                        "%s is not allowed with this method: its quantile cannot be tabulated",
                        setup_show(walk->setup, walk->parameter).text);
}

variate_status smooth_cells(struct setup *setup, size_t parameter, const struct smooth_law *law,
                            struct list *list)
{
    struct walk walk = {.setup = setup, .parameter = parameter, .law = law, .cells = list};
    size_t first = list->count;

    fill_cosines(walk.cosines);
    TRY(walk_tail(&walk, -law->scale));
    struct cell *cells = list->items;
    for (size_t i = first, j = list->count - 1; i < j; i++, j--) {
        struct cell outer = cells[j];
        cells[j] = cells[i];
        cells[i] = outer;
    }
    return walk_tail(&walk, law->scale);
}

variate_status smooth_quantile(struct setup *setup, size_t parameter, const struct smooth_law *law,
                               struct quantile_table *table)
{
    struct list cells = {0};

    TRY(smooth_cells(setup, parameter, law, &cells));
    TRY(quantile_build(setup, parameter, cells.items, cells.count, table));
    list_release(setup, &cells);
    return VARIATE_OK;
}
