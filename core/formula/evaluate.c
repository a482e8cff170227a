#include "formula/evaluate.h"

#include "formula/pace.h"
#include "math/classify.h"
#include "math/elementary.h"

/* Row r is added to partial sum r mod PARTS, whatever the vector width. */
enum { PARTS = 8 };

static vf (*const functions[])(vf) = {
    [FORMULA_EXP] = elementary_exp,       [FORMULA_EXPM1] = elementary_expm1,
    [FORMULA_LOG] = elementary_log,       [FORMULA_LOG1P] = elementary_log1p,
    [FORMULA_LOG10] = elementary_log10,   [FORMULA_SIN] = elementary_sin,
    [FORMULA_COS] = elementary_cos,       [FORMULA_TAN] = elementary_tan,
    [FORMULA_ATAN] = elementary_atan,     [FORMULA_SINH] = elementary_sinh,
    [FORMULA_COSH] = elementary_cosh,     [FORMULA_TANH] = elementary_tanh,
    [FORMULA_ERF] = elementary_erf,       [FORMULA_ERFC] = elementary_erfc,
    [FORMULA_LGAMMA] = elementary_lgamma, [FORMULA_GAMMA] = elementary_gamma,
};

SIMD_INLINE vf whole_power(vf x, double n)
{
    if (fabs(n) > FORMULA_MOST_SQUARINGS)
        return elementary_pow(x, vf_all(n));
    vf result = vf_all(1);
    for (unsigned bits = (unsigned)fabs(n); bits; bits /= 2) {
        result = bits % 2 ? result * x : result;
        x = bits > 1 ? x * x : x;
    }
    return n < 0 ? 1 / result : result;
}

SIMD_INLINE vf unless_nan(vf a, vf b, vf result)
{
    return vf_pass_nan(a, vf_pass_nan(b, result));
}

SIMD_INLINE vf truth(vf a, vf b, vmask holds)
{
    return unless_nan(a, b, vf_select(holds, vf_all(1), vf_all(0)));
}

static void fill(double *to, double value, size_t count)
{
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(to + i, vf_all(value));
}

static void copy(double *to, const double *from, size_t count)
{
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(to + i, vf_load(from + i));
}

/* Stores an expression in `a` and `b` for the whole batch. */
#define FOR_BATCH(expression)                                                                      \
    for (size_t i = 0; i < count; i += VLANES) {                                                   \
        vf a = vf_load(first + i), b __attribute__((unused)) = vf_load(second + i);                \
        vf_store(to + i, expression);                                                              \
    }                                                                                              \
    return

/* Any step that has operands, but a sum. */
SIMD_INLINE void operate(const struct formula_step *step, size_t count)
{
    const double *first = step->a, *second = step->b, number = step->number;
    double *to = step->to;

    // clang-format off
    switch (step->op) {
    case FORMULA_NEGATE:      FOR_BATCH(-a);
    case FORMULA_SQUARE:      FOR_BATCH(a * a);
    case FORMULA_WHOLE_POWER: FOR_BATCH(whole_power(a, number));
    case FORMULA_SQRT:        FOR_BATCH(vf_sqrt(a));
    case FORMULA_ABS:         FOR_BATCH(vf_abs(a));
    case FORMULA_ADD:         FOR_BATCH(a + b);
    case FORMULA_SUBTRACT:    FOR_BATCH(a - b);
    case FORMULA_MULTIPLY:    FOR_BATCH(a * b);
    case FORMULA_DIVIDE:      FOR_BATCH(a / b);
    case FORMULA_POWER:       FOR_BATCH(elementary_pow(a, b));
    case FORMULA_MIN:         FOR_BATCH(unless_nan(a, b, vf_min(a, b)));
    case FORMULA_MAX:         FOR_BATCH(unless_nan(a, b, vf_max(a, b)));
    case FORMULA_LESS:        FOR_BATCH(truth(a, b, vf_less(a, b)));
    case FORMULA_AT_MOST:     FOR_BATCH(truth(a, b, vf_at_most(a, b)));
    case FORMULA_EQUAL:       FOR_BATCH(truth(a, b, vf_equal(a, b)));
    case FORMULA_UNEQUAL:     FOR_BATCH(truth(a, b, vm_not(vf_equal(a, b))));
    default:                  FOR_BATCH(functions[step->op](a));
    }
    // clang-format on
}

/* The terms of a sum: for `count` rows from `row` on, or for that one row at `count` points. */
static void make_terms(const struct formula_step *sum, size_t row, size_t count, bool many_rows)
{
    for (size_t i = 0; i < sum->body.count; i++) {
        const struct formula_step *step = &sum->body.at[i];
        if (step->op != FORMULA_COLUMN)
            operate(step, count);
        else if (many_rows)
            copy(step->to, step->a + row, count);
        else
            fill(step->to, step->a[row], count);
    }
}

static void sum_few_rows(const struct formula_step *sum, size_t rows, size_t count,
                         struct pace *pace)
{
    fill(sum->to, 0, count);
    for (size_t row = 0; row < rows && pace_go_on(pace, (double)count * sum->body.cost); row++) {
        make_terms(sum, row, count, false);
        for (size_t i = 0; i < count; i += VLANES)
            vf_store(sum->to + i, vf_load(sum->to + i) + vf_load(sum->a + i));
    }
}

static void add_to_parts(double parts[PARTS], const double *terms, size_t count)
{
    size_t whole = count - count % PARTS;

    for (size_t lane = 0; lane < PARTS; lane += VLANES) {
        vf part = vf_load(parts + lane);
        for (size_t i = lane; i < whole; i += PARTS)
            part += vf_load(terms + i);
        vf_store(parts + lane, part);
    }
    for (size_t i = whole; i < count; i++)
        parts[i - whole] += terms[i];
}

static double sum_many_rows(const struct formula_step *sum, size_t rows, size_t point,
                            struct pace *pace)
{
    double parts[PARTS] = {0}, total = 0;

    for (size_t i = 0; i < sum->spreads.count; i++)
        fill(sum->spreads.at[i].to, sum->spreads.at[i].a[point], least(rows, FORMULA_BATCH));
    for (size_t row = 0; row < rows; row += FORMULA_BATCH) {
        size_t count = least(rows - row, FORMULA_BATCH);
        if (!pace_go_on(pace, (double)count * sum->body.cost))
            break;
        make_terms(sum, row, count, true);
        add_to_parts(parts, sum->a, count);
    }
    for (size_t i = 0; i < PARTS; i++)
        total += parts[i];
    return total;
}

static void add_up(const struct formula_step *sum, size_t rows, size_t count, struct pace *pace)
{
    if (rows < FORMULA_MANY_ROWS)
        sum_few_rows(sum, rows, count, pace);
    else
        for (size_t point = 0; point < count; point++)
            sum->to[point] = sum_many_rows(sum, rows, point, pace);
}

void formula_evaluate(const struct formula_program *program, const double *points, size_t stride,
                      size_t count, double *out)
{
    struct pace pace = {.cancel = program->cancel};

    for (size_t done = 0; done < count; done += FORMULA_BATCH) {
        size_t batch = least(count - done, FORMULA_BATCH);
        for (size_t i = 0; i < program->each.count; i++) {
            const struct formula_step *step = &program->each.at[i];
            if (step->op == FORMULA_VARIABLE)
                copy(step->to, points + (size_t)step->number * stride + done, batch);
            else if (step->op == FORMULA_SUM)
                add_up(step, program->rows, batch, &pace);
            else
                operate(step, batch);
        }
        copy(out + done, program->result, batch);
    }
}

variate_status formula_compile(struct setup *setup, const struct formula *formula,
                               const variate_argument *data, struct formula_program **program)
{
    struct pace pace = {.cancel = setup->cancel};

    TRY(formula_lay_out(setup, formula, data, program));
    for (size_t i = 0; i < (*program)->once.count; i++) {
        const struct formula_step *step = &(*program)->once.at[i];
        if (step->op == FORMULA_SUM)
            add_up(step, (*program)->rows, 1, &pace);
        else if (step->op != FORMULA_NUMBER)
            operate(step, 1);
        fill(step->to, step->op == FORMULA_NUMBER ? step->number : step->to[0], FORMULA_BATCH);
    }
    return setup_go_on(setup);
}
