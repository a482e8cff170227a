/*
 * The user's own law, from a formula. The survey proves where its mass lies and cuts it into
 * polynomial cells; each method then makes its table from those. docs/formulas.md has the promise.
 */
#include "custom/survey/cdf.h"
#include "custom/survey/density.h"
#include "custom/survey/part.h"
#include "custom/survey/sliver.h"
#include "distributions/catalogue.h"
#include "formula/atoms.h"
#include "formula/parse.h"
#include "kernel/rejection.h"
#include "piecewise/quantile.h"
#include "piecewise/staircase.h"
#include "samplers/continuous/tabulated.h"

enum { PDF, LOGPDF, CDF, LOW, HIGH };
enum { INVERSE, REJECTION };
enum { CANDIDATES, HEIGHTS }; /* The supplies of rejection. */

/* The mass that may pass the type's range, or be misplaced by rejection. */
#define RARE 1e-15

struct under_hat {
    struct staircase hat;
    struct survey *survey;
    double unit; /* The cells' unit of mass is 2 to this. */
};

/* The cell's polynomial is a squeeze on both sides. The formula itself is seldom needed. */
static bool accepts(const struct under_hat *law, const struct staircase_box *cap, double across,
                    double up)
{
    const struct cell *cell = cap->cell;
    double start = cell_place(cell, cap->low);
    double t = start + (cell_place(cell, cap->high) - start) * across;
    double height = cap->bottom + (cap->top - cap->bottom) * up, density = cell_density(cell, t);

    if (fabs(height - density) < cell->error)
        density = wide_to_double(wide_shift(part_density(law->survey, cell, t), -law->unit));
    return height < density;
}

/* Pair j picks candidate j's box and its place there. Those in caps take their heights in order. */
static void sample_rejection(const void *state, const struct block *block, size_t count,
                             double *out)
{
    const struct under_hat *law = state;
    const struct staircase hat = law->hat;
    struct supply_reader heights = {.block = block, .supply = HEIGHTS};
    BATCH_SCRATCH(uint64_t, even);
    BATCH_SCRATCH(uint64_t, odd);
    BATCH_SCRATCH(double, marked);

    for (struct rejection r = rejection_start(count); rejection_next(&r);) {
        supply_pairs(block, CANDIDATES, r.first, r.batch, even, odd);
        for (size_t i = 0; i < r.batch; i++) {
            const struct staircase_box *box = hat.boxes + guide_find(&hat.guide, even[i]);
            double across = uniform_open(vu_all(odd[i]))[0];

            marked[i] = box->low + (box->high - box->low) * across;
            if (box->cap && !accepts(law, box, across, supply_next_uniform(&heights)))
                marked[i] = NAN;
        }
        for (size_t i = 0; i < r.batch; i += VLANES)
            rejection_keep(&r, out, vf_load(marked + i), rejection_accepted(vf_load(marked + i)));
    }
}

static variate_status prepare_inverse(struct survey *survey)
{
    struct setup *setup = survey->setup;

    setup->plan->sample = quantile_sample;
    if (setup->dtype == VARIATE_F64)
        setup->plan->content = BLOCK_FINAL; /* No piece leaves the bounds. */
    arena_release(setup->arena, survey->bounder.nodes);
    TRY(quantile_build(setup, survey->parameter, survey->cells.items, survey->cells.count,
                       SETUP_STATE(setup, struct quantile_table)));
    list_release(setup, &survey->cells);
    return VARIATE_OK;
}

/* An atom has no hat: it is served with the mass that was worked out for it. */
static variate_status check_atoms(const struct survey *survey)
{
    const struct cell *cells = survey->cells.items;
    double doubt = 0, total = cells_mass(cells, survey->cells.count);

    for (size_t i = 0; i < survey->cells.count; i++) {
        doubt += cells[i].low == cells[i].high ? 2 * cells[i].error : 0;
        if (doubt > RARE * total)
            return setup_refuse(
                survey->setup, survey->parameter,
                "%s has a pole or a spike at x=%s that no hat of doubles can cover. "
                "Use method=inverse",
                survey_name(survey), error_number(cells[i].low).text);
    }
    return VARIATE_OK;
}

static variate_status prepare_rejection(struct survey *survey, double unit)
{
    struct setup *setup = survey->setup;
    struct under_hat *law = SETUP_STATE(setup, struct under_hat);

    TRY(check_atoms(survey));
    if (survey->cumulative)
        setup_note(setup, "With cdf, rejection takes its density from a fit that is within 1e-10 "
                          "of the CDF. Give pdf or logpdf for exact rejection");
    setup->plan->sample = sample_rejection;
    law->unit = unit;
    law->survey = setup_allocate(setup, sizeof *survey / sizeof(double));
    if (!law->survey)
        return VARIATE_NO_MEMORY;
    *law->survey = *survey;
    law->survey->setup = NULL;
    return staircase_build(setup, survey->cells.items, survey->cells.count, &law->hat);
}

static variate_status choose_formula(struct setup *setup, size_t *parameter)
{
    TRY(setup_either(setup, PDF, LOGPDF));
    TRY(setup_either(setup, PDF, CDF));
    TRY(setup_either(setup, LOGPDF, CDF));
    *parameter = setup->given[CDF] ? CDF : setup->given[LOGPDF] ? LOGPDF : PDF;
    if (setup->given[*parameter])
        return VARIATE_OK;
    return setup_refuse(setup, PDF, "custom needs one of pdf, logpdf and cdf, as in pdf=exp(-x^4)");
}

static variate_status search(struct survey *survey, double *unit)
{
    return survey->cumulative ? cdf_survey(survey) : density_survey(survey, unit);
}

/* After a refusal, which stands unless slivers at the bounds were its cause. */
static variate_status search_without_slivers(struct survey *survey, double *unit)
{
    struct setup *setup = survey->setup;
    struct sliver slivers[2];

    list_release(setup, &survey->cells);
    survey->work = 0;
    if (!slivers_trim(survey, slivers))
        return VARIATE_INVALID;
    TRY(search(survey, unit));
    wide mass = survey->cumulative
                    ? ball_subtract(survey->ends[1].value, survey->ends[0].value).high
                    : wide_make(cells_mass(survey->cells.items, survey->cells.count), *unit);
    return slivers_accept(survey, slivers, mass) ? VARIATE_OK : VARIATE_INVALID;
}

static variate_status prepare(struct setup *setup)
{
    struct survey survey = {.setup = setup,
                            .pace = {.cancel = setup->cancel},
                            .logarithmic = setup->given[LOGPDF],
                            .cumulative = setup->given[CDF],
                            .low = setup_number(setup, LOW),
                            .high = setup_number(setup, HIGH)};
    struct formula formula;
    double unit = 0;

    TRY(choose_formula(setup, &survey.parameter));
    TRY(formula_parse(setup, survey.parameter, FORMULA_IN_X, &formula));
    TRY(setup_ordered(setup, LOW, HIGH, false));
    TRY(setup_bounds(setup, setup->given[HIGH] ? HIGH : LOW, survey.low, survey.high));
    TRY(bounder_start(setup, &formula, &survey.bounder));
    variate_status status = search(&survey, &unit);
    TRY(status == VARIATE_INVALID ? search_without_slivers(&survey, &unit) : status);
    if (survey.cumulative)
        cdf_note_ends(&survey);
    else
        TRY(atoms_note(setup, survey.parameter, &formula, survey.low, survey.high));
    TRY(setup_reach(setup, survey.parameter,
                    cells_reach(survey.cells.items, survey.cells.count, RARE)));
    return setup->method == INVERSE ? prepare_inverse(&survey) : prepare_rejection(&survey, unit);
}

#define FORMULA_OF_X .about.kind = VARIATE_FORMULA, .about.domain = "a formula in x"

const struct law dist_custom = {
    .about = {.name = "custom",
              .aliases = NAMES("formula"),
              .summary = "Your own law, from a formula for its density or its CDF",
              .dtype = VARIATE_F64},
    .methods = {[INVERSE] = TABULATED_METHOD("the quantile"),
                [REJECTION] = {.name = "rejection",
                               .aliases = NAMES("accept-reject"),
                               .summary =
                                   "Exact, under a hat that is proven to lie above the density",
                               .tabulated = true}},
    .parameters = {[PDF] = {PARAMETER("pdf", "The density, which need not be normalised"),
                            ALIASES("density"), FORMULA_OF_X, .about.example = "exp(-x^4)"},
                   [LOGPDF] = {PARAMETER("logpdf", "The density's logarithm, in place of pdf"),
                               FORMULA_OF_X},
                   [CDF] = {PARAMETER("cdf", "The CDF, in place of pdf"), FORMULA_OF_X},
                   [LOW] = {PARAMETER("low", "The lower bound, which truncates the law"),
                            ALIASES("min", "lower"),
                            DOMAIN(VARIATE_REAL, -INFINITY, DBL_MAX,
                                   "a finite number, a formula such as -1/3, or -inf"),
                            .about.fallback = "-inf", .fallback = -INFINITY},
                   [HIGH] = {PARAMETER("high", "The upper bound, which truncates the law"),
                             ALIASES("max", "upper"),
                             DOMAIN(VARIATE_REAL, -DBL_MAX, INFINITY,
                                    "a finite number, a formula such as 2*pi, or inf"),
                             .about.fallback = "inf", .fallback = INFINITY}},
    .prepare = prepare,
};
