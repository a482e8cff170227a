/* The parser of formulas: a refusal is plain text, and an echo reads back to the same graph. */
#include <string.h>

#include "fuzz/fuzz.h"
#include "support/formula.h"

static void require_printable(const char *text, char lowest)
{
    REQUIRE(*text);
    for (; *text; text++)
        REQUIRE(*text >= lowest && *text <= '~');
}

static void require_same(const struct formula *a, const struct formula *b)
{
    REQUIRE(a->count == b->count && !a->nodes[a->count - 1].by_row);
    for (size_t i = 0; i < a->count; i++) {
        const struct formula_node *x = &a->nodes[i], *y = &b->nodes[i];
        REQUIRE(x->op == y->op && x->a == y->a && x->b == y->b && x->number == y->number);
        REQUIRE(isfinite(x->number) && (!formula_operands(x->op) || (x->a < i && x->b < i)));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const double values[FORMULA_MANY_ROWS * FORMULA_MAX_COLUMNS] = {1};
    variate_argument table = {"data", .values = values, .length = FORMULA_MANY_ROWS - size % 2,
                              .columns = FORMULA_MAX_COLUMNS};
    char *text = strndup((const char *)data, size);
    struct parsed first, second;

    parsed_open(&first, text, FORMULA_IN_X_AND_DATA, &table);
    if (first.status == VARIATE_OK) {
        require_printable(first.argument.formula, '!');
        parsed_open(&second, first.argument.formula, FORMULA_IN_X_AND_DATA, &table);
        REQUIRE(second.status == VARIATE_OK);
        REQUIRE(strcmp(first.argument.formula, second.argument.formula) == 0);
        require_same(&first.formula, &second.formula);
        double a = parsed_value(&first, 0.5), b = parsed_value(&second, 0.5);
        REQUIRE(a == b || (isnan(a) && isnan(b)));
        parsed_close(&second);
    } else {
        REQUIRE(first.status == VARIATE_INVALID);
        require_printable(first.error.message, ' ');
    }
    parsed_close(&first);
    free(text);
    return 0;
}
