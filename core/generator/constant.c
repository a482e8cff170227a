#include "custom/bound/bounder.h"
#include "formula/parse.h"
#include "simd/float_mode.h"

/* A value is of use if its radius is below 2 to this of it. */
enum { SHARP = -40 };

/* One that is within 2 to this of 0, on neither side for sure, is 0: cos(pi/2). */
enum { NOTHING = -96 };

/* Not inlined, so that none of its arithmetic can move outside the floating-point mode. */
static __attribute__((noinline)) variate_status evaluate(struct setup *setup, double *value)
{
    const variate_argument *argument = setup->arguments;
    struct formula formula;
    struct bounder bounder;

    TRY(formula_parse(setup, 0, FORMULA_CONSTANT, &formula));
    TRY(bounder_start(setup, &formula, &bounder));
    const struct bounds *result = &bounder.nodes[formula.count - 1];
    struct ball ball = scaled_value(&result->value).model.centre;

    if (ball.radius.e < NOTHING && ball.high.e <= ball.radius.e)
        ball = ball_of(0);
    *value = wide_to_double(ball.high);
    if (result->defined == DEFINED_EVERYWHERE && ball.radius.e <= ball.high.e + SHARP &&
        isfinite(*value))
        return VARIATE_OK;
    return setup_refuse(setup, 0,
                        "%s=%.60s is not real, is infinite or too large, or is lost to "
                        "cancellation; write the number in digits",
                        argument->name, argument->formula);
}

variate_status variate_constant(const char *name, const char *formula,
                                const variate_allocator *allocator, double *value,
                                variate_error *error)
{
    struct law law = {.parameters = {{.about = {.name = name, .domain = "a number or a formula"}}}};
    variate_argument argument = {.name = name, .formula = formula};
    struct cancel never = {0};
    struct arena arena;
    struct setup setup = {
        .law = &law, .arguments = &argument, .arena = &arena, .cancel = &never, .error = error};

    arena_start(&arena, allocator);
    float_mode mode = float_mode_enter();
    variate_status status = evaluate(&setup, value);
    float_mode_restore(mode);
    arena_release_all(arena);
    return status;
}
