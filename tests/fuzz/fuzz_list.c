/* Any text as each kind of list: it is refused, or has one value for each entry. */
#include <ctype.h>
#include <math.h>

#include "fuzz/fuzz.h"
#include "parse/argument.h"
#include "parse/list.h"
#include "support/ask.h"

enum { MAX_LENGTH = 6 };

static void check_accepted(span text, const variate_parameter *parameter, const array *entries)
{
    size_t separators = 0, brackets = 0, count = shape_product(&entries->shape, 0);
    for (size_t i = 0; i < text.length; i++) {
        separators += text.start[i] == ',' || text.start[i] == ';';
        brackets += text.start[i] == ')';
    }
    /* Only a list with an entry for each value may be empty, and then no number was passed over. */
    if (!count) {
        REQUIRE(parameter->per_value);
        for (size_t i = 0; i < text.length; i++)
            REQUIRE(!isalnum((unsigned char)text.start[i]));
        return;
    }
    /* A matrix may end with a semicolon, and a tuple with a comma. */
    REQUIRE(count <= separators + 1);
    REQUIRE(count + brackets + (parameter->kind == VARIATE_MATRIX) >= separators + 1);
    variate_argument argument = argument_of_array(parameter, entries);
    REQUIRE(parameter->per_value ||
            (argument.length <= MAX_LENGTH && argument.columns <= MAX_LENGTH));
    for (size_t i = 0; i < count && !entries->exact; i++)
        REQUIRE(!isnan(entries->reals[i]));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    span text = {(const char *)data, size};
    for (variate_kind kind = VARIATE_REAL; kind <= VARIATE_MATRIX; kind++) {
        variate_parameter parameter = {.name = "x",
                                       .kind = kind,
                                       .domain = "",
                                       .max_length = MAX_LENGTH,
                                       .per_value = kind <= VARIATE_WHOLE};
        array entries;
        ask_meter meter;
        ask_meter_start(&meter);
        problem why;
        if (list_read(text, &parameter, &meter.allocator, &entries, &why))
            check_accepted(text, &parameter, &entries);
        else
            REQUIRE(why.status == 400 && strcmp(why.parameter, "x") == 0);
        array_release(&entries, &meter.allocator);
        REQUIRE(meter.used == 0);
    }
    return 0;
}
