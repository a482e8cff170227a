#include "samplers/chains/density.h"

#include <stdio.h>

#include "formula/atoms.h"
#include "formula/parse.h"

#define LOG_COST 2.0

/* Doubles of this size are a thousandth apart. */
#define COARSE_LEVEL 0x1p42

static variate_status check_data(const struct setup *setup, const struct density *density,
                                 const struct formula *formula, variate_argument *data)
{
    const char *name = setup->arguments[density->parameter].name;

    if (formula->sums && !setup->given[DENSITY_DATA])
        return setup_refuse(setup, DENSITY_DATA,
                            "data is missing: sum(...) in %s adds over its rows. A sum over the "
                            "variables is written out, as in x1^2+x2^2",
                            name);
    if (!setup->given[DENSITY_DATA])
        return VARIATE_OK;
    if (!formula->sums)
        return setup_refuse(setup, DENSITY_DATA,
                            "data was given, but %s does not use it; add over its rows as in "
                            "-sum((y-x)^2)/2",
                            name);
    if (data->length == 1 && formula->columns <= 1) {
        data->length = data->columns;
        data->columns = 1;
    }
    if (data->columns > FORMULA_MAX_COLUMNS)
        return setup_refuse(setup, DENSITY_DATA,
                            "data has %zu columns; at most %d are allowed. Give each observation "
                            "a row",
                            data->columns, FORMULA_MAX_COLUMNS);
    if (data->columns < formula->columns)
        return setup_refuse(setup, DENSITY_DATA,
                            "%s names y%zu, but data has no column %zu. Give each observation a "
                            "row, as in data=1,2;3,4",
                            name, formula->columns, formula->columns);
    if (formula->columns && data->columns > formula->columns)
        setup_note(setup,
                   "data has %zu columns, but %s stops at y%zu. They count from the left, whatever "
                   "their headings, and y is y1; leave out an index, and write decimal points",
                   data->columns, name, formula->columns);
    return VARIATE_OK;
}

static bool note_unnamed_variable(const struct setup *setup, const struct density *density,
                                  const struct formula *formula)
{
    uint64_t named = 0;

    for (size_t i = 0; i < formula->count; i++)
        if (formula->nodes[i].op == FORMULA_VARIABLE)
            named |= UINT64_C(1) << (unsigned)formula->nodes[i].number;
    size_t first = (size_t)__builtin_ctzll(~named);
    if (first < density->dimension)
        setup_note(setup,
                   "%s does not name x%zu, so it is flat in that variable and has no finite "
                   "integral; number the variables from x1 with no gap",
                   setup->arguments[density->parameter].name, first + 1);
    return first < density->dimension;
}

static bool is_polynomial(const struct formula *formula)
{
    for (const struct formula_node *node = formula->nodes; node < formula->nodes + formula->count;
         node++) {
        enum formula_op op = node->op;
        bool keeps = op == FORMULA_VARIABLE || op == FORMULA_NEGATE || op == FORMULA_SQUARE ||
                     op == FORMULA_SUM || op == FORMULA_ADD || op == FORMULA_SUBTRACT ||
                     op == FORMULA_MULTIPLY || (op == FORMULA_WHOLE_POWER && node->number > 0) ||
                     (op == FORMULA_DIVIDE && !formula->nodes[node->b].by_point);
        if (node->by_point && !keeps)
            return false;
    }
    return true;
}

variate_status density_prepare(struct setup *setup, struct density *density)
{
    variate_argument data = setup->arguments[DENSITY_DATA];
    struct formula formula;

    TRY(setup_either(setup, DENSITY_PDF, DENSITY_LOGPDF));
    bool is_log = setup->given[DENSITY_LOGPDF];
    density->parameter = is_log ? DENSITY_LOGPDF : DENSITY_PDF;
    if (!setup->given[density->parameter])
        return setup_refuse(setup, DENSITY_PDF,
                            "pdf is missing: give pdf or logpdf, as in logpdf=-x^2/2");
    TRY(formula_parse(setup, density->parameter, FORMULA_IN_X_AND_DATA, &formula));
    TRY(check_data(setup, density, &formula, &data));
    density->dimension = formula.variables ? formula.variables : 1;
    if (!note_unnamed_variable(setup, density, &formula))
        TRY(atoms_note(setup, density->parameter, &formula, -INFINITY, INFINITY));

    /* The logarithm of exp(a) is a, even where exp(a) underflows. */
    if (!is_log && formula.nodes[formula.count - 1].op == FORMULA_EXP) {
        formula.count--;
        is_log = true;
    }
    density->is_polynomial = is_polynomial(&formula);
    TRY(reading_start(setup, formula, formula.sums ? &data : NULL, is_log, &density->reading));
    density->cost = formula_cost(density->reading->balls.plain) + (is_log ? 0 : LOG_COST);
    return VARIATE_OK;
}

variate_status density_list(struct setup *setup, const struct density *density, size_t parameter,
                            double *entries)
{
    variate_argument *list = &setup->arguments[parameter];

    if (!setup->given[parameter]) {
        list->values = &setup->law->parameters[parameter].fallback;
        list->length = 1;
    }
    if (list->length != 1 && list->length != density->dimension)
        return setup_refuse(setup, parameter,
                            "%s has %zu entries, but the last variable in %s is x%zu; give one "
                            "number, or one for each variable",
                            list->name, list->length, setup->arguments[density->parameter].name,
                            density->dimension);
    for (size_t j = 0; j < density->dimension; j++)
        entries[j] = list->values[j % list->length];
    return VARIATE_OK;
}

void density_note_rounding(const struct density *density, double level, struct notes *notes)
{
    if (notes->count == LAW_MAX_NOTES)
        return;
    if (isfinite(level) && fabs(level) >= COARSE_LEVEL)
        snprintf(notes->texts[notes->count++], NOTE_SIZE,
                 "The density's logarithm is about %s at the best points that were met, where "
                 "doubles are too coarse to hold its shape. Take large constants out of the "
                 "formula, and begin nearer to the mass",
                 error_number(level).text);
    else if (density->reading->lost)
        snprintf(notes->texts[notes->count++], NOTE_SIZE,
                 "At some points the formula's terms cancel past 100 bits or pass exp(1e15), so "
                 "its value there may be wrong, and the law with it. Write it another way, as "
                 "logpdf or with log1p and expm1");
}
