#include "formula/atoms.h"

static bool is_number(const struct formula_node *node, double number)
{
    return node->op == FORMULA_NUMBER && node->number == number;
}

/* x<=low, or high<=x. */
static bool holds_only_at_bound(const struct formula_node *nodes, size_t i, double low, double high)
{
    const struct formula_node *a = &nodes[nodes[i].a], *b = &nodes[nodes[i].b];

    return nodes[i].op == FORMULA_AT_MOST && ((a->op == FORMULA_VARIABLE && is_number(b, low)) ||
                                              (b->op == FORMULA_VARIABLE && is_number(a, high)));
}

/* An equation between step functions, such as floor(x)==2, holds on a whole interval. */
static bool singles_out_point(const struct formula *formula, double low, double high, bool *steps)
{
    for (size_t i = 0; i < formula->count; i++) {
        const struct formula_node *node = &formula->nodes[i];
        bool of_steps = formula_operands(node->op) && steps[node->a] && steps[node->b];

        steps[i] = !node->by_point || of_steps || formula_compares(node->op) ||
                   node->op == FORMULA_FLOOR || node->op == FORMULA_ROUND;
        if ((node->op == FORMULA_EQUAL || node->op == FORMULA_UNEQUAL) && !of_steps)
            return true;
        if (holds_only_at_bound(formula->nodes, i, low, high))
            return true;
    }
    return false;
}

variate_status atoms_note(struct setup *setup, size_t parameter, const struct formula *formula,
                          double low, double high)
{
    bool *steps = setup_allocate(setup, formula->count / sizeof(double) + 1);

    if (!steps)
        return VARIATE_NO_MEMORY;
    if (singles_out_point(formula, low, high, steps))
        setup_note(setup,
                   "%s singles out a point, but a density gives no mass to one point, so no atom "
                   "is served. For an atom, give custom a cdf that jumps, as in "
                   "cdf=(x>=0)*(0.3+0.7*(1-exp(-x)))",
                   setup->arguments[parameter].name);
    arena_release(setup->arena, steps);
    return VARIATE_OK;
}
