/*
 * The user's own law: the least x with F(x) >= U. F is 0 below the first point, and between points
 * it is either straight or flat. The search starts from a guide table (Chen and Asau, 1974) with at
 * least a cell for each point, so it takes fewer than two steps on average.
 */
#include "distributions/catalogue.h"
#include "kernel/supply.h"

enum { X, CDF, INTERPOLATION };

#define END_TOLERANCE 1e-9

/* x and cdf start with a copy of the first x at a cdf of 0, which makes a first cdf an atom. */
struct table {
    double *x, *cdf;
    size_t points;   /* After that copy. */
    uint64_t *guide; /* For each cell of U, the first point whose cdf is past the cell's start. */
    int cell_shift;
    bool linear;
};

SIMD_INLINE vf of_draw(const void *state, vu draw)
{
    const struct table *table = state;
    vf u = uniform_open(draw), top;
    vu point = vu_gather(table->guide, draw >> table->cell_shift);

    for (vmask short_of_u;; point = vu_select(short_of_u, point + 1, point)) {
        top = vf_gather(table->cdf, point);
        short_of_u = vf_less(top, u);
        if (!vm_any(short_of_u))
            break;
    }
    vf right = vf_gather(table->x, point);
    if (!table->linear)
        return right;

    vf left = vf_gather(table->x, point - 1), bottom = vf_gather(table->cdf, point - 1);
    vf share = (u - bottom) / (top - bottom), length = right - left;
    vf x = vf_select(vf_at_most(length, vf_all(DBL_MAX)), left + length * share,
                     left * (1 - share) + right * share);
    return vf_min(x, right);
}

TRANSFORM_SAMPLER(sample, of_draw)

/* The first point whose entry of `list` is above `bound`; or else the last. */
static size_t first_above(const struct table *table, const double *list, double bound)
{
    size_t first = 1;

    for (size_t count = table->points, half; (half = count / 2); count -= half)
        first += list[first + half - 1] <= bound ? half : 0;
    return first;
}

static void tails(const void *state, const struct block *block, size_t count, const double *x,
                  double *below, double *above)
{
    const struct table *table = state;

    (void)block;
    for (size_t i = 0; i < count; i++) {
        size_t point = first_above(table, table->x, x[i]);
        double bottom = table->cdf[point - 1], top = table->cdf[point];
        double unit = isinf(table->x[point] - table->x[point - 1]) ? 0.5 : 1;
        double left = table->x[point - 1] * unit, right = table->x[point] * unit;

        below[i] = x[i] < table->x[point] ? bottom : 1;
        above[i] = 1 - below[i];
        if (table->linear && table->x[0] <= x[i] && x[i] < table->x[point]) {
            below[i] = bottom + (top - bottom) * ((x[i] * unit - left) / (right - left));
            above[i] = 1 - top + (top - bottom) * ((right - x[i] * unit) / (right - left));
        }
    }
}

static void quantile(const void *state, const struct block *block, size_t count,
                     const double *below, const double *above, double *out)
{
    const struct table *table = state;

    (void)block;
    for (size_t i = 0; i < count; i++) {
        bool lower = below[i] < above[i];
        double u = lower ? below[i] : 1 - above[i];
        /* Where u was rounded down, an entry that equals it is still short of the chance. */
        size_t point =
            first_above(table, table->cdf, !lower && 1 - u > above[i] ? u : nextafter(u, 0));
        double bottom = table->cdf[point - 1], top = table->cdf[point];
        double unit = isinf(table->x[point] - table->x[point - 1]) ? 0.5 : 1;
        double left = table->x[point - 1] * unit, right = table->x[point] * unit;
        double value = lower ? left + (right - left) * ((u - bottom) / (top - bottom))
                             : right - (right - left) * ((above[i] - (1 - top)) / (top - bottom));

        out[i] = table->linear ? fmin(fmax(value, left), right) / unit : table->x[point];
    }
}
static variate_status check_rising(const struct setup *setup, size_t parameter)
{
    const variate_argument *list = &setup->arguments[parameter];

    for (size_t i = 1; i < list->length; i++)
        if (list->values[i] < list->values[i - 1])
            return setup_refuse(setup, parameter,
                                "%s[%zu]=%s is below %s[%zu]=%s; %s must not decrease", list->name,
                                i, error_number(list->values[i]).text, list->name, i - 1,
                                error_number(list->values[i - 1]).text, list->name);
    return VARIATE_OK;
}

static variate_status check(const struct setup *setup)
{
    const variate_argument *x = &setup->arguments[X], *cdf = &setup->arguments[CDF];
    size_t last = cdf->length - 1;

    if (x->length != cdf->length)
        return setup_refuse(
            setup, CDF, "x has %zu entries and cdf has %zu, so %s[%zu] has no partner", x->length,
            cdf->length, x->length > last ? "x" : "cdf", least(x->length, cdf->length));
    TRY(check_rising(setup, X));
    TRY(check_rising(setup, CDF));
    if (cdf->values[last] < 1 - END_TOLERANCE)
        return setup_refuse(setup, CDF,
                            "cdf[%zu]=%s is the last entry; it must be within 1e-9 of 1", last,
                            error_number(cdf->values[last]).text);
    return setup_reach(setup, X, fmax(fabs(x->values[0]), fabs(x->values[last])));
}

static variate_status prepare(struct setup *setup)
{
    struct table *table = SETUP_STATE(setup, struct table);
    const double *x = setup->arguments[X].values, *cdf = setup->arguments[CDF].values;
    size_t points = setup->arguments[X].length;

    TRY(check(setup));
    table->linear = variate_same_name(setup->arguments[INTERPOLATION].choice, "linear");
    table->points = points;
    table->cell_shift = __builtin_clzll(points | 31);
    size_t cells = (size_t)1 << (64 - table->cell_shift);
    table->x = setup_allocate(setup, 2 * (points + 1) + cells);
    if (!table->x)
        return VARIATE_NO_MEMORY;
    table->cdf = table->x + points + 1;
    table->guide = (uint64_t *)(table->cdf + points + 1);

    table->x[0] = x[0];
    table->cdf[0] = 0;
    for (size_t i = 0; i < points; i++) {
        table->x[i + 1] = x[i];
        table->cdf[i + 1] = cdf[i] / cdf[points - 1];
    }
    for (size_t cell = 0, point = 1; cell < cells; cell++) {
        while (table->cdf[point] * (double)cells <= (double)cell)
            point++;
        table->guide[cell] = point;
    }
    setup->plan->sample = sample;
    return setup_bounds(setup, X, x[0], x[points - 1]);
}

const struct law dist_inverse_cdf = {
    .about = {.name = "inverse-cdf",
              .aliases = NAMES("inverse-transform", "tabulated"),
              .summary = "Your own law, from a table of its CDF",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_METHOD("the least x with F(x) >= U")},
    .parameters =
        {[X] = {PARAMETER("x", "The points"),
                LIST(VARIATE_LIST, -DBL_MAX, DBL_MAX,
                     "a list of finite numbers that does not decrease"),
                REQUIRED("0,1,2,4")},
         [CDF] = {PARAMETER("cdf", "The CDF at each point"),
                  LIST(VARIATE_LIST, 0, 1 + END_TOLERANCE,
                       "a list of numbers from 0 to 1 that does not decrease, and ends at 1"),
                  REQUIRED("0,0.2,0.7,1")},
         [INTERPOLATION] = {PARAMETER("interpolation", "The CDF between points"),
                            .about.kind = VARIATE_CHOICE, .about.choices = NAMES("linear", "step"),
                            .about.domain = "linear or step", .about.fallback = "linear"}},
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
