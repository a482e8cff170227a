/* A formula, parsed and compiled outside any law. */
#ifndef TESTS_FORMULA_H
#define TESTS_FORMULA_H

#include "formula/evaluate.h"
#include "formula/parse.h"

struct parsed {
    variate_status status;
    variate_error error;
    variate_argument argument; /* Its `formula` is the echo. */
    struct formula formula;
    struct formula_program *program;
    struct arena arena;
    struct cancel cancel;
};

/* `data` may be NULL. A formula with sums is then parsed, but not compiled. */
static inline void parsed_open(struct parsed *self, const char *text, enum formula_scope scope,
                               const variate_argument *data)
{
    static const struct law law = {.parameters = {{.about = {"pdf", .domain = "a formula"}}}};
    struct setup setup = {.law = &law,
                          .arguments = &self->argument,
                          .arena = &self->arena,
                          .cancel = &self->cancel,
                          .error = &self->error};

    *self = (struct parsed){.argument = {.name = "pdf", .formula = text}};
    arena_start(&self->arena, NULL);
    self->status = formula_parse(&setup, 0, scope, &self->formula);
    if (self->status == VARIATE_OK && (data || !self->formula.sums))
        self->status = formula_compile(&setup, &self->formula, data, &self->program);
}

static inline void parsed_close(struct parsed *self)
{
    arena_release_all(self->arena);
}

/* The value where x1 is x, x2 is x + 1, and so on. */
static inline double parsed_value(const struct parsed *self, double x)
{
    double points[FORMULA_MAX_VARIABLES + VLANES], out[VLANES];

    for (size_t i = 0; i < sizeof points / sizeof *points; i++)
        points[i] = i ? x + (double)i : x;
    formula_evaluate(self->program, points, 1, 1, out);
    return out[0];
}

#endif
