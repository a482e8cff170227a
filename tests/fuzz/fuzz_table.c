/* Any text as a table, for each kind of parameter. Other line ends must change no number. */
#include "files/read.h"
#include "fuzz/fuzz.h"
#include "support/ask.h"

static const variate_parameter parameters[] = {
    {.name = "cov", .kind = VARIATE_MATRIX},
    {.name = "data", .kind = VARIATE_MATRIX},
    {.name = "w", .kind = VARIATE_LIST},
    {.name = "w", .kind = VARIATE_WHOLE_LIST},
    {.name = "w", .kind = VARIATE_REAL, .per_value = true},
    {.name = "w", .kind = VARIATE_WHOLE, .per_value = true},
};

static const char *const columns[] = {"", "2", "w", "b,1", "\"0\""};

static bool read_table(span text, const char *asked, const variate_parameter *parameter,
                       ask_meter *meter, array *out)
{
    problem why = {0};
    file source = {text, parameter->name, &meter->allocator, &why, .columns = span_of(asked)};
    *out = (array){0};
    bool read = files_read_table(&source, parameter, out);
    REQUIRE(read ? shape_product(&out->shape, 0) <= 2 * text.length : why.status == 400);
    return read;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *returns = malloc(size + 1);
    for (size_t i = 0; i < size; i++)
        returns[i] = (char)(data[i] == '\n' ? '\r' : data[i]);
    span text = {(const char *)data, size};
    enum { PARAMETERS = sizeof parameters / sizeof *parameters };
    for (size_t i = 0; i < PARAMETERS * (sizeof columns / sizeof *columns); i++) {
        const variate_parameter *parameter = &parameters[i % PARAMETERS];
        const char *asked = columns[i / PARAMETERS];
        ask_meter meter;
        ask_meter_start(&meter);
        array first, second;
        bool read = read_table(text, asked, parameter, &meter, &first);
        if (read_table((span){returns, size}, asked, parameter, &meter, &second) && read) {
            REQUIRE(shape_equal(&first.shape, &second.shape));
            REQUIRE(memcmp(first.integers, second.integers, 8 * shape_product(&first.shape, 0)) ==
                    0);
        }
        array_release(&first, &meter.allocator);
        array_release(&second, &meter.allocator);
        REQUIRE(meter.used == 0);
    }
    free(returns);
    return 0;
}
