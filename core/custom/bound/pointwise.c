#include "custom/bound/pointwise.h"

#include "custom/bound/bounder.h"
#include "custom/bound/quick.h"

#define NODE_COST 500.0 /* Nanoseconds. */

/* Terms agree within this share of their size, or of 1. No batch of them may overflow. */
#define AGREEMENT 0x1p-36
#define LARGEST_TERM 0x1p900

variate_status pointwise_start(struct setup *setup, struct pointwise *self)
{
    self->values =
        setup_allocate(setup, self->formula.count * sizeof *self->values / sizeof(double));
    if (!self->values)
        return VARIATE_NO_MEMORY;
    self->pace = (struct pace){.cancel = setup->cancel};
    self->has_constants = false;
    return VARIATE_OK;
}

static struct real operate(struct pointwise *self, const struct formula_node *node)
{
    if (!pace_go_on(&self->pace, NODE_COST))
        return real_from(BALL_ALL);
    return (self->hasty && node->by_point ? quick_apply : real_apply)(
        node->op, self->values[node->a], self->values[node->b], node->number);
}

static struct real add_term(struct pointwise *self, struct real total,
                            const struct formula_step *sum, size_t row)
{
    const struct formula_steps *parts[] = {&sum->of_rows, &sum->of_both};
    const struct formula_node *nodes = self->formula.nodes;

    for (size_t i = 0; i < 2; i++) {
        for (size_t j = 0; j < parts[i]->count; j++) {
            const struct formula_step *step = &parts[i]->at[j];
            self->values[step->node] = step->op == FORMULA_COLUMN
                                           ? real_from(ball_of(step->a[row]))
                                           : operate(self, &nodes[step->node]);
        }
    }
    return real_apply(FORMULA_ADD, total, self->values[nodes[sum->node].a], 0);
}

static bool is_over(const struct pointwise *self, const struct real *total)
{
    return isnan(total->special) || self->pace.cancel->seen;
}

static struct real add_up(struct pointwise *self, size_t node)
{
    const struct formula_step *sum = formula_sum_step(self->plain, node);
    struct real total = real_from(ball_of(0));

    for (size_t row = 0; row < self->plain->rows && !is_over(self, &total); row++)
        total = add_term(self, total, sum, row);
    return total;
}

static struct real add_up_hastily(struct pointwise *self, size_t node)
{
    const struct formula_step *sum = formula_sum_step(self->plain, node);
    const struct formula_step *twin = formula_sum_step(self->shaken, node);
    size_t rows = self->plain->rows, batch = rows < FORMULA_MANY_ROWS ? 1 : FORMULA_BATCH;
    struct real total = real_from(ball_of(0));

    for (size_t row = 0; row < rows && !is_over(self, &total); row += batch) {
        size_t count = least(rows - row, batch);
        const double *plain = self->terms(sum, rows, row), *shaken = self->terms(twin, rows, row);
        double part = 0, error = 0;

        for (size_t i = 0; i < count && !is_over(self, &total); i++) {
            double size = fabs(plain[i]), gap = fabs(plain[i] - shaken[i]);
            if (size < LARGEST_TERM && gap <= AGREEMENT * (size + 1)) {
                part += plain[i];
                error += gap + ROUNDING * fabs(part);
            } else {
                total = add_term(self, total, sum, row + i);
            }
        }
        total =
            real_apply(FORMULA_ADD, total, real_from(ball_widen(ball_of(part), wide_of(error))), 0);
    }
    return total;
}

/* Constants are worked out when they are first needed, since most requests never need them. */
struct real pointwise_value(struct pointwise *self, const double *point, size_t stride, bool hasty)
{
    self->hasty = hasty;
    for (size_t i = 0; i < self->formula.count; i++) {
        const struct formula_node *node = &self->formula.nodes[i];
        if (node->by_row || (!node->by_point && self->has_constants))
            continue;
        if (node->op == FORMULA_NUMBER)
            self->values[i] = real_from(bounder_number(node->number));
        else if (node->op == FORMULA_VARIABLE)
            self->values[i] = real_from(ball_of(point[(size_t)node->number * stride]));
        else if (node->op == FORMULA_SUM)
            self->values[i] = (hasty && node->by_point ? add_up_hastily : add_up)(self, i);
        else
            self->values[i] = operate(self, node);
    }
    self->has_constants |= !self->pace.cancel->seen;
    return self->values[self->formula.count - 1];
}
