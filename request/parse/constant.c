#include "parse/constant.h"

#include "input/memory.h"
#include "parse/value.h"

static bool takes_formula(const variate_distribution *distribution)
{
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = variate_parameter_at(distribution, i)); i++)
        if (parameter->kind == VARIATE_FORMULA)
            return true;
    return false;
}

/* 1,5 and [1,2] are faulty numbers, and are best refused as such. */
bool constant_is_meant(span text, const variate_distribution *distribution,
                       const variate_parameter *parameter)
{
    double number;
    if (parameter->kind != VARIATE_REAL || !takes_formula(distribution))
        return false;
    text = value_unbox(text);
    number_status status = number_read_real(text, &number);
    return text.length && status != NUMBER_OK && status != NUMBER_RANGE && !span_is(text, "nan") &&
           (!span_has(text, ',') || span_has(span_after(text, 1), '('));
}

bool constant_read(span text, const variate_parameter *parameter,
                   const variate_allocator *allocator, variate_argument *out, problem *why)
{
    const variate_parameter as_formula = {.name = parameter->name, .kind = VARIATE_FORMULA};
    variate_argument formula;
    variate_error error;
    holding held;
    if (!value_read_single(value_unbox(text), &as_formula, allocator, &formula, &held, why))
        return false;
    *out = (variate_argument){.name = parameter->name, .kind = VARIATE_REAL};
    variate_status status =
        variate_constant(parameter->name, formula.formula, allocator, &out->real, &error);
    memory_return(allocator, held.memory, held.size);
    return status == VARIATE_OK || problem_from_core(why, status, &error);
}
