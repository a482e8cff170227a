#include "formula/evaluate.h"

#include <string.h>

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

/* One vector's result, for any step that has operands but a sum. */
SIMD_INLINE vf result_of(enum formula_op op, vf a, vf b, double number)
{
    // clang-format off
    switch (op) {
    case FORMULA_NEGATE:      return -a;
    case FORMULA_SQUARE:      return a * a;
    case FORMULA_WHOLE_POWER: return whole_power(a, number);
    case FORMULA_SQRT:        return vf_sqrt(a);
    case FORMULA_ABS:         return vf_abs(a);
    case FORMULA_ADD:         return a + b;
    case FORMULA_SUBTRACT:    return a - b;
    case FORMULA_MULTIPLY:    return a * b;
    case FORMULA_DIVIDE:      return a / b;
    case FORMULA_POWER:       return elementary_pow(a, b);
    case FORMULA_MIN:         return unless_nan(a, b, vf_min(a, b));
    case FORMULA_MAX:         return unless_nan(a, b, vf_max(a, b));
    case FORMULA_LESS:        return truth(a, b, vf_less(a, b));
    case FORMULA_AT_MOST:     return truth(a, b, vf_at_most(a, b));
    case FORMULA_EQUAL:       return truth(a, b, vf_equal(a, b));
    case FORMULA_UNEQUAL:     return truth(a, b, vm_not(vf_equal(a, b)));
    default:                  return functions[op](a);
    }
    // clang-format on
}

SIMD_INLINE void run(const struct formula_step *step, enum formula_op op, bool a_varies,
                     bool b_varies, size_t count)
{
    const double *a = step->a, *b = step->b;
    double *to = step->to;
    vf first_a = vf_load(a), first_b = vf_load(b);

#pragma GCC unroll 4
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(to + i, result_of(op, a_varies ? vf_load(a + i) : first_a,
                                   b_varies ? vf_load(b + i) : first_b, 0));
}

SIMD_INLINE void run_arithmetic(const struct formula_step *step, enum formula_op op, size_t count)
{
    if (!step->a_varies)
        run(step, op, false, true, count);
    else if (!step->b_varies)
        run(step, op, true, false, count);
    else
        run(step, op, true, true, count);
}

static __attribute__((noinline)) void run_other(const struct formula_step *step, size_t count)
{
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(step->to + i,
                 result_of(step->op, vf_load(step->a + (step->a_varies ? i : 0)),
                           vf_load(step->b + (step->b_varies ? i : 0)), step->number));
}

/* Arithmetic costs less than a loop does, so each kind has an unrolled loop of its own. */
static void operate(const struct formula_step *step, size_t count)
{
    // clang-format off
    switch (step->op) {
    case FORMULA_NEGATE:   run(step, FORMULA_NEGATE, true, true, count); break;
    case FORMULA_SQUARE:   run(step, FORMULA_SQUARE, true, true, count); break;
    case FORMULA_ADD:      run_arithmetic(step, FORMULA_ADD, count); break;
    case FORMULA_SUBTRACT: run_arithmetic(step, FORMULA_SUBTRACT, count); break;
    case FORMULA_MULTIPLY: run_arithmetic(step, FORMULA_MULTIPLY, count); break;
    case FORMULA_DIVIDE:   run_arithmetic(step, FORMULA_DIVIDE, count); break;
    default:               run_other(step, count);
    }
    // clang-format on
}

static void operate_all(const struct formula_steps *steps, size_t count)
{
    for (size_t i = 0; i < steps->count; i++)
        operate(&steps->at[i], count);
}

/* Takes the steps that need only the data: for `count` rows from `row` on, or for that one row. */
static void read_rows(const struct formula_step *sum, size_t row, size_t count, bool many_rows)
{
    for (size_t i = 0; i < sum->of_rows.count; i++) {
        const struct formula_step *step = &sum->of_rows.at[i];
        if (step->op != FORMULA_COLUMN)
            operate(step, count);
        else if (many_rows)
            copy(step->to, step->a + row, count);
        else
            fill(step->to, step->a[row], count);
    }
}

static bool terms_go_on(const struct formula_step *sum, size_t count, struct pace *pace)
{
    return pace_go_on(pace, (double)count * (sum->of_rows.cost + sum->of_both.cost));
}

static void sum_few_rows(const struct formula_step *sum, size_t rows, size_t points,
                         struct pace *pace)
{
    fill(sum->to, 0, points);
    for (size_t row = 0; row < rows && terms_go_on(sum, points, pace); row++) {
        read_rows(sum, row, points, false);
        operate_all(&sum->of_both, points);
        for (size_t i = 0; i < points; i += VLANES)
            vf_store(sum->to + i, vf_load(sum->to + i) + vf_load(sum->a + i));
    }
}

static void add_to_parts(double parts[PARTS], const double *terms, size_t count)
{
    size_t whole = count - count % PARTS;

    for (size_t lane = 0; lane < PARTS; lane += VLANES) {
        vf part = vf_load(parts + lane);
#pragma GCC unroll 4
        for (size_t i = lane; i < whole; i += PARTS)
            part += vf_load(terms + i);
        vf_store(parts + lane, part);
    }
    for (size_t i = whole; i < count; i++)
        parts[i - whole] += terms[i];
}

static void sum_many_rows(const struct formula_step *sum, size_t rows, size_t points,
                          struct pace *pace)
{
    double parts[FORMULA_BATCH][PARTS];

    memset(parts, 0, points * sizeof *parts);
    for (size_t row = 0; row < rows && !pace->cancel->seen; row += FORMULA_BATCH) {
        size_t count = least(rows - row, FORMULA_BATCH);
        read_rows(sum, row, count, true);
        for (size_t point = 0; point < points && terms_go_on(sum, count, pace); point++) {
            for (size_t i = 0; i < sum->spreads.count; i++) {
                const struct formula_step *spread = &sum->spreads.at[i];
                fill(spread->to, spread->a[point], spread->to == sum->a ? count : 1);
            }
            operate_all(&sum->of_both, count);
            add_to_parts(parts[point], sum->a, count);
        }
    }
    for (size_t point = 0; point < points; point++) {
        double total = 0;
        for (size_t i = 0; i < PARTS; i++)
            total += parts[point][i];
        sum->to[point] = total;
    }
}

static void add_up(const struct formula_step *sum, size_t rows, size_t points, struct pace *pace)
{
    (rows < FORMULA_MANY_ROWS ? sum_few_rows : sum_many_rows)(sum, rows, points, pace);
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
