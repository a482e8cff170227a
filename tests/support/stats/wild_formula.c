#include "wild_formula.h"

#include "check.h"
#include "recipe.h"

static const char *const functions[] = {
    "exp",  "expm1", "log",   "log1p", "log10", "sqrt", "abs",  "sin",   "cos",    "tan",
    "atan", "sinh",  "cosh",  "tanh",  "erf",   "erfc", "-",    "gamma", "lgamma", "log2",
    "asin", "acos",  "asinh", "acosh", "atanh", "sech", "sign", "floor", "ceil",   "round"};
static const char *const endings[] = {"+1",   "-0.5", "*1e300", "/1e-300", "^2", "^-3",
                                      "^0.3", "<2",   "+x",     "*x",      "^x", ""};

/* Such as cos(exp(x2+1)^2). */
static void add_term(char *text, dice *chance, char letter, size_t index)
{
    size_t depth = 1 + dice_below(chance, 3);

    for (size_t i = 0; i < depth; i++)
        check_append(text, RECIPE_TEXT, "%s(", functions[dice_below(chance, LENGTH_OF(functions))]);
    check_append(text, RECIPE_TEXT, "%c%zu", letter, index);
    for (size_t i = 0; i < depth; i++)
        check_append(text, RECIPE_TEXT, "%s)", endings[dice_below(chance, LENGTH_OF(endings))]);
}

void wild_formula(char *text, dice *chance, size_t variables, bool sums)
{
    for (size_t j = 1; j <= variables; j++) {
        check_append(text, RECIPE_TEXT, "%c", j == 1 ? '+' : "+-*"[dice_below(chance, 3)]);
        add_term(text, chance, 'x', j);
    }
    if (sums) {
        check_append(text, RECIPE_TEXT, "-sum(");
        add_term(text, chance, 'y', 1);
        check_append(text, RECIPE_TEXT, ")");
    }
}
