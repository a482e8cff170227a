#include "custom/bound/bounder.h"

#include "custom/bound/ball_functions.h"
#include "custom/bound/functions.h"
#include "custom/bound/special.h"
#include "custom/bound/whole.h"

/* A constant that is known to this many bits is taken as exact, since it errs alike at every x. */
enum { CONSTANT_BITS = 40, NODES_BETWEEN_CHECKS = 16 };

static struct scaled divide(struct scaled a, struct scaled b)
{
    return scaled_multiply(a, scaled_reciprocal(b));
}

static struct scaled hyperbolic(enum formula_op op, struct enclosure a, int name)
{
    struct scaled one = scaled_of(1);

    if (op == FORMULA_TANH) {
        struct scaled below = scaled_add(one, scaled_exp(enclosure_add(a, a), 0));
        return scaled_subtract(one, divide(scaled_of(2), below));
    }
    struct scaled falling = scaled_exp(enclosure_negate(a), -name);
    struct scaled sum =
        scaled_add(scaled_exp(a, name), op == FORMULA_COSH ? falling : scaled_negate(falling));
    return scaled_multiply(sum, scaled_of(0.5));
}

/* ln(a + sqrt(a^2 + 1)), on the side of 0 where nothing cancels. */
static struct enclosure inverse_sinh(struct enclosure a)
{
    bool negative = a.model.centre.high.m < 0;
    struct enclosure size = negative ? enclosure_negate(a) : a;
    struct enclosure square = enclosure_add(enclosure_square(size), enclosure_of(1));
    struct enclosure root =
        enclosure_exp(enclosure_multiply(enclosure_log(square), enclosure_of(0.5)));

    size = enclosure_log(enclosure_add(size, root));
    return negative ? enclosure_negate(size) : size;
}

/* The functions that need their argument's plain value, which has `name`. */
static struct scaled of_value(enum formula_op op, struct enclosure a, int name)
{
    struct scaled gamma;

    switch (op) {
    case FORMULA_EXP:
        return scaled_exp(a, name);
    case FORMULA_EXPM1:
        return scaled_subtract(scaled_exp(a, name), scaled_of(1));
    case FORMULA_SIN:
    case FORMULA_COS:
        return scaled_from(enclosure_sin(a, op == FORMULA_COS));
    case FORMULA_TAN:
        return divide(scaled_from(enclosure_sin(a, 0)), scaled_from(enclosure_sin(a, 1)));
    case FORMULA_ATAN:
        return scaled_from(enclosure_atan(a));
    case FORMULA_ASINH:
        return scaled_from(inverse_sinh(a));
    case FORMULA_FLOOR:
        return scaled_from(whole_below(a));
    case FORMULA_ROUND:
        return scaled_from(whole_nearest(a));
    case FORMULA_ERF:
        return special_erf(a);
    case FORMULA_ERFC:
        return special_erfc(a);
    case FORMULA_GAMMA:
        return special_gamma(a);
    case FORMULA_LGAMMA:
        gamma = scaled_abs(special_gamma(a));
        return scaled_from(scaled_log(&gamma));
    default:
        return hyperbolic(op, a, name);
    }
}

struct scaled bounder_function(enum formula_op op, struct enclosure a)
{
    return of_value(op, a, 1);
}

static struct scaled truth(bool surely, bool surely_not)
{
    return scaled_from(enclosure_within(range_of(surely, !surely_not)));
}

/* The operations that turn on the sign of a - b. */
static struct scaled compare(enum formula_op op, const struct scaled *a, const struct scaled *b)
{
    struct scaled difference = scaled_subtract(*a, *b);
    struct range signs = scaled_signs(&difference);
    bool less = signs.high.m < 0, at_most = signs.high.m <= 0;
    bool greater = signs.low.m > 0, at_least = signs.low.m >= 0;

    if (op == FORMULA_LESS)
        return truth(less, at_least);
    if (op == FORMULA_AT_MOST)
        return truth(at_most, greater);
    if (op == FORMULA_EQUAL)
        return truth(at_most && at_least, less || greater);
    if (op == FORMULA_UNEQUAL)
        return truth(less || greater, at_most && at_least);
    if (at_most || at_least)
        return at_most == (op == FORMULA_MIN) ? *a : *b;

    struct range first = scaled_value(a).range, second = scaled_value(b).range;
    struct range least = {wide_min(first.low, second.low), wide_min(first.high, second.high)};
    return scaled_from(enclosure_within(op == FORMULA_MIN ? least : range_max(first, second)));
}

static enum defined worse(enum defined a, enum defined b)
{
    return a > b ? a : b;
}

/* Every function that is not real for a negative argument goes through here. */
static struct enclosure logarithm(struct scaled a, enum defined *defined)
{
    if (a.factor.range.low.m < 0)
        *defined = worse(*defined, a.factor.range.high.m < 0 ? DEFINED_NOWHERE : DEFINED_PERHAPS);
    return scaled_log(&a);
}

static struct scaled power(const struct scaled *a, struct enclosure b, int name,
                           enum defined *defined)
{
    double constant = wide_to_double(b.range.low);

    if (range_width(b.range).m == 0 && fabs(constant) < WHOLE_LIMIT && constant == floor(constant))
        return scaled_whole_power(*a, constant, name);
    return scaled_exp(enclosure_multiply(b, logarithm(*a, defined)), name);
}

/* The c of a node sqrt(u^2 + c), or NULL if it has another form. */
static const struct scaled *beside_square(const struct bounder *bounder, size_t root, size_t u)
{
    const struct formula_node *nodes = bounder->formula.nodes, *sum = nodes + nodes[root].a;

    if (nodes[root].op != FORMULA_SQRT || sum->op != FORMULA_ADD)
        return NULL;
    if (nodes[sum->a].op == FORMULA_SQUARE && nodes[sum->a].a == u)
        return &bounder->nodes[sum->b].value;
    if (nodes[sum->b].op == FORMULA_SQUARE && nodes[sum->b].a == u)
        return &bounder->nodes[sum->a].value;
    return NULL;
}

/*
 * a + b, where these are a node's operands or their negatives. asinh is typed as
 * log(u + sqrt(u^2 + 1)), which cancels for u < 0. There (a^2 - b^2) / (a - b) does not.
 */
static struct scaled add(const struct bounder *bounder, const struct formula_node *node,
                         struct scaled a, struct scaled b)
{
    if (range_multiply(a.factor.range, b.factor.range).high.m < 0) {
        const struct scaled *c = beside_square(bounder, node->a, node->b);
        if (c)
            return divide(*c, scaled_subtract(a, b));
        c = beside_square(bounder, node->b, node->a);
        if (c)
            return divide(*c, scaled_subtract(b, a));
    }
    return scaled_add(a, b);
}

/* Node i's value has the name 2i + 1, and an exponent that it makes has 2i + 2. */
static struct scaled operate(const struct bounder *bounder, size_t i, enum defined *defined)
{
    const struct formula_node *node = bounder->formula.nodes + i;
    const struct scaled *a = &bounder->nodes[node->a].value, *b = &bounder->nodes[node->b].value;
    int name = 2 * (int)i + 2;

    switch (node->op) {
    case FORMULA_NEGATE:
        return scaled_negate(*a);
    case FORMULA_ABS:
        return scaled_abs(*a);
    case FORMULA_ADD:
        return add(bounder, node, *a, *b);
    case FORMULA_SUBTRACT:
        return add(bounder, node, *a, scaled_negate(*b));
    case FORMULA_MULTIPLY:
        return scaled_multiply(*a, *b);
    case FORMULA_DIVIDE:
        return divide(*a, *b);
    case FORMULA_SQUARE:
        return scaled_whole_power(*a, 2, name);
    case FORMULA_WHOLE_POWER:
        return scaled_whole_power(*a, node->number, name);
    case FORMULA_SQRT:
        return power(a, enclosure_of(0.5), name, defined);
    case FORMULA_POWER:
        return power(a, scaled_value(b), name, defined);
    case FORMULA_LOG:
        return scaled_from(logarithm(*a, defined));
    case FORMULA_LOG1P:
        return scaled_from(logarithm(scaled_add(scaled_of(1), *a), defined));
    case FORMULA_LOG2:
    case FORMULA_LOG10:
        return divide(
            scaled_from(logarithm(*a, defined)),
            scaled_from(enclosure_constant(ball_log(ball_of(node->op == FORMULA_LOG2 ? 2 : 10)))));
    default:
        if (formula_operands(node->op) == 2)
            return compare(node->op, a, b);
        return of_value(node->op, scaled_value(a), 2 * node->a + 1);
    }
}

struct ball bounder_number(double x)
{
    wide size = wide_of(fabs(x));
    struct ball pi = ball_shift(BALL_PI, size.e - 1);

    return size.m != M_PI_2 ? ball_of(x) : x < 0 ? ball_negate(pi) : pi;
}

static bool is_zero(const struct bounds *a)
{
    return a->defined == DEFINED_EVERYWHERE && range_is_zero(a->value.factor.range);
}

static struct bounds bound_node(const struct bounder *bounder, size_t i)
{
    const struct formula_node *node = bounder->formula.nodes + i;
    const struct bounds *a = bounder->nodes + node->a, *b = bounder->nodes + node->b;

    if (node->op == FORMULA_NUMBER)
        return (struct bounds){.value =
                                   scaled_from(enclosure_constant(bounder_number(node->number)))};
    if (node->op == FORMULA_DIVIDE && is_zero(b))
        return (struct bounds){scaled_from(enclosure_within(RANGE_ALL)), a->defined};
    if ((node->op == FORMULA_MULTIPLY && (is_zero(a) || is_zero(b))) ||
        (node->op == FORMULA_DIVIDE && is_zero(a)))
        return (struct bounds){.value = scaled_of(0)};

    enum defined defined = worse(a->defined, b->defined);
    struct scaled value = operate(bounder, i, &defined);
    return (struct bounds){value, defined};
}

/* One that may well be a double becomes it, so that 6/3 is a whole power. */
static void fix_constant(struct scaled *constant)
{
    struct ball value = scaled_value(constant).model.centre;

    if (value.radius.e > value.high.e - CONSTANT_BITS)
        return;
    if (!wide_less(value.radius, wide_abs(value.low)))
        value.low = WIDE_ZERO;
    *constant = scaled_from(enclosure_constant(ball_middle(value)));
}

/* These decide when a long search ends, and so are part of the stream contract. */
static size_t cost_of(enum formula_op op)
{
    switch (op) {
    case FORMULA_VARIABLE:
    case FORMULA_NEGATE:
    case FORMULA_ABS:
    case FORMULA_MULTIPLY:
    case FORMULA_SQUARE:
        return 1;
    case FORMULA_ASINH:
    case FORMULA_ERF:
    case FORMULA_ERFC:
    case FORMULA_GAMMA:
    case FORMULA_LGAMMA:
        return 25;
    default:
        return formula_operands(op) == 2 && op != FORMULA_POWER ? 3 : 6;
    }
}

variate_status bounder_start(struct setup *setup, const struct formula *formula,
                             struct bounder *bounder)
{
    *bounder = (struct bounder){.formula = *formula};
    bounder->nodes = setup_allocate(setup, formula->count * sizeof(struct bounds) / sizeof(double));
    if (!bounder->nodes)
        return VARIATE_NO_MEMORY;
    for (size_t i = 0; i < formula->count; i++) {
        if (formula->nodes[i].by_point) {
            bounder->cost += cost_of(formula->nodes[i].op);
            continue;
        }
        bounder->nodes[i] = bound_node(bounder, i);
        fix_constant(&bounder->nodes[i].value);
        if (i % NODES_BETWEEN_CHECKS == 0)
            TRY(setup_go_on(setup));
    }
    return VARIATE_OK;
}

struct bounds bounder_over(const struct bounder *bounder, struct enclosure x)
{
    for (size_t i = 0; i < bounder->formula.count; i++) {
        const struct formula_node *node = bounder->formula.nodes + i;
        if (node->op == FORMULA_VARIABLE)
            bounder->nodes[i] = (struct bounds){.value = scaled_from(x)};
        else if (node->by_point)
            bounder->nodes[i] = bound_node(bounder, i);
    }
    return bounder->nodes[bounder->formula.count - 1];
}
