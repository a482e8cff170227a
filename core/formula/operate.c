#include "formula/operate.h"

#include "math/classify.h"
#include "math/elementary.h"
#include "math/exp.h"

static vf (*const functions[])(vf) = {
    [FORMULA_EXPM1] = elementary_expm1,   [FORMULA_LOG1P] = elementary_log1p,
    [FORMULA_LOG10] = elementary_log10,   [FORMULA_SIN] = elementary_sin,
    [FORMULA_COS] = elementary_cos,       [FORMULA_TAN] = elementary_tan,
    [FORMULA_ATAN] = elementary_atan,     [FORMULA_SINH] = elementary_sinh,
    [FORMULA_COSH] = elementary_cosh,     [FORMULA_TANH] = elementary_tanh,
    [FORMULA_ERF] = elementary_erf,       [FORMULA_ERFC] = elementary_erfc,
    [FORMULA_LGAMMA] = elementary_lgamma, [FORMULA_GAMMA] = elementary_gamma,
    [FORMULA_LOG2] = elementary_log2,     [FORMULA_ASINH] = elementary_asinh,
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

/* From 2^52 on, every double is whole. */
SIMD_INLINE vf nearest_whole(vf x)
{
    return vf_select(vf_is_within(x, 0x1p52), vf_flip(vf_abs(x) + 0x1p52 - 0x1p52, (vu)x), x);
}

SIMD_INLINE vf unless_nan(vf a, vf b, vf result)
{
    return vf_pass_nan(a, vf_pass_nan(b, result));
}

SIMD_INLINE vf truth(vf a, vf b, vmask holds)
{
    return unless_nan(a, b, vf_select(holds, vf_all(1), vf_all(0)));
}

SIMD_INLINE vf gated(vf a, vf b)
{
    vf zero = vf_all(0);
    return vf_select(vf_equal(a, zero) | vf_equal(b, zero), zero, a * b);
}

/* These two spare the call where they can, and give the same bits. */
SIMD_INLINE vf exponential(vf x)
{
    return vm_any(vm_not(vf_is_within(x, EXP_MODERATE))) ? elementary_exp(x) : vf_exp_moderate(x);
}

SIMD_INLINE vf logarithm(vf x)
{
    vmask usual = vf_at_most(vf_all(DBL_MIN), x) & vf_at_most(x, vf_all(DBL_MAX));

    if (vm_any(vm_not(usual) & vf_at_most(vf_all(0), x)))
        return elementary_log(x);
    return vf_select(usual, vf_log(vf_select(usual, x, vf_all(1))), vf_all(NAN));
}

SIMD_INLINE vf result_of(enum formula_op op, vf a, vf b, double number)
{
    // clang-format off
    switch (op) {
    case FORMULA_NEGATE:      return -a;
    case FORMULA_SQUARE:      return a * a;
    case FORMULA_WHOLE_POWER: return whole_power(a, number);
    case FORMULA_SQRT:        return vf_sqrt(a);
    case FORMULA_ABS:         return vf_abs(a);
    case FORMULA_FLOOR:       return vf_floor(a);
    case FORMULA_ROUND:       return nearest_whole(a);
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
    case FORMULA_GATE:        return gated(a, b);
    case FORMULA_EXP:         return exponential(a);
    case FORMULA_LOG:         return logarithm(a);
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

/* For a step whose work outweighs its loop. */
SIMD_INLINE void run_plainly(const struct formula_step *step, enum formula_op op, size_t count)
{
    const double *a = step->a, *b = step->b;
    size_t a_mask = step->a_varies ? SIZE_MAX : 0, b_mask = step->b_varies ? SIZE_MAX : 0;
    double *to = step->to, number = step->number;

    for (size_t i = 0; i < count; i += VLANES)
        vf_store(to + i,
                 result_of(op, vf_load(a + (i & a_mask)), vf_load(b + (i & b_mask)), number));
}

/* 0, an infinity or NaN. */
SIMD_INLINE vmask is_extreme(vf x)
{
    return vm_not(vf_less(vf_all(0), vf_abs(x)) & vf_at_most(vf_abs(x), vf_all(DBL_MAX)));
}

/*
 * The direction comes from a bit of the value, so that errors add up over a sum's rows as true ones
 * do. A 0 or an infinity that comes of another is exact, as in ln 0.
 */
static void shake(const struct formula_step *step, size_t count)
{
    const vu places = vu_all((uint64_t)step->number);

    for (size_t i = 0; i < count; i += VLANES) {
        vf value = vf_load(step->to + i), size = vf_abs(value);
        vmask down = vu_has_bit((vu)value, 5) | vf_less(vf_all(DBL_MAX / 2), size);
        vf moved = (vf)vu_select(down, (vu)value - places, (vu)value + places);
        vf a = vf_load(step->a + (step->a_varies ? i : 0));

        if (vm_any(is_extreme(value))) {
            vmask exact = is_extreme(a) | is_extreme(vf_load(step->b + (step->b_varies ? i : 0)));
            moved = vf_pass_nan(value, vf_select(exact & is_extreme(value), value, moved));
        }
        if (step->blur != 0)
            moved += step->blur * a;
        vf_store(step->to + i, moved);
    }
}

static __attribute__((noinline)) void run_other(const struct formula_step *step, size_t count)
{
    // clang-format off
    switch (step->op) {
    case FORMULA_EXP:         run_plainly(step, FORMULA_EXP, count); break;
    case FORMULA_LOG:         run_plainly(step, FORMULA_LOG, count); break;
    case FORMULA_WHOLE_POWER: run_plainly(step, FORMULA_WHOLE_POWER, count); break;
    case FORMULA_LESS:        run_arithmetic(step, FORMULA_LESS, count); break;
    case FORMULA_GATE:        run_arithmetic(step, FORMULA_GATE, count); break;
    case FORMULA_SHAKE:       shake(step, count); break;
    default:                  run_plainly(step, step->op, count);
    }
    // clang-format on
}

/* Arithmetic costs less than a loop does, so each kind has an unrolled loop of its own. */
void operate_step(const struct formula_step *step, size_t count)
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

double operate_on(enum formula_op op, double a, double b, double number)
{
    return result_of(op, vf_all(a), vf_all(b), number)[0];
}
