/* Any text as each kind of list: it is refused, or has one value for each entry. */
#include <math.h>

#include "fuzz/fuzz.h"
#include "request/list.h"
#include "support/ask.h"

enum { MAX_LENGTH = 6 };

static void check_accepted(span text, const variate_argument *argument)
{
    size_t separators = 0;
    for (size_t i = 0; i < text.length; i++)
        separators += text.start[i] == ',' || text.start[i] == ';';
    size_t entries = list_entries(argument);
    /* A matrix may end with a semicolon. */
    REQUIRE(entries == separators + 1 ||
            (argument->kind == VARIATE_MATRIX && entries == separators));
    REQUIRE(argument->length <= MAX_LENGTH && argument->columns <= MAX_LENGTH);
    for (size_t i = 0; i < entries; i++)
        REQUIRE(!isnan(argument->values[i]));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    span text = {(const char *)data, size};
    for (variate_kind kind = VARIATE_LIST; kind <= VARIATE_MATRIX; kind++) {
        variate_parameter parameter = {
            .name = "x", .kind = kind, .domain = "", .max_length = MAX_LENGTH};
        variate_argument argument = {.kind = kind};
        ask_meter meter;
        ask_meter_start(&meter);
        problem why;
        if (list_read(text, &parameter, &meter.allocator, &argument, &why))
            check_accepted(text, &argument);
        else
            REQUIRE(why.status == 400 && strcmp(why.parameter, "x") == 0);
        list_release(&argument, &meter.allocator);
        REQUIRE(meter.used == 0);
    }
    return 0;
}
