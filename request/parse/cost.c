/* Which steps could take more than a fraction of a millisecond, and so must leave an event loop. */
#include <math.h>

#include "parse/argument.h"
#include "parse/common.h"

/* Each is about 0.1 ms of work. */
enum {
    TEXT_TO_READ = 8192,
    ENTRIES_TO_PREPARE = 4096,
    BOUNDS_TO_PREPARE = 128,
    WIDTH_TO_PREPARE = 16384,
};

bool request_reading_is_heavy(const request_input *input)
{
    return input->query.length + input->body.length > TEXT_TO_READ;
}

/* They choose the quantile, which may be a table. A bound may be searched for at each entry. */
static bool is_heavy_extra(const request *checked, const variate_argument *argument)
{
    return !variate_find_method(checked->distribution, "direct") ||
           (common_id_of(argument) >= COMMON_AT_LEAST &&
            shape_product(&checked->list_shape, 0) > BOUNDS_TO_PREPARE);
}

bool request_setup_is_heavy(const request *checked)
{
    /* Sobol points have direction numbers to scramble, and a quantile may need a table. */
    if (checked->model || checked->sampling != VARIATE_RANDOM ||
        (checked->method && checked->method->tabulated))
        return true;

    /* A row may be as wide as a whole number, such as `dim` or `steps`, times a matrix's columns.
     */
    double length = 0, columns = 1;
    for (size_t i = 0; i < checked->argument_count; i++) {
        const variate_argument *argument = &checked->arguments[i];
        if (argument->kind == VARIATE_FORMULA || argument_entries(argument) > ENTRIES_TO_PREPARE)
            return true;
        if (common_id_of(argument) < COMMON_COUNT && is_heavy_extra(checked, argument))
            return true;
        length = fmax(length, (double)argument->whole);
        columns = fmax(columns, (double)argument->columns);
    }
    return checked->distribution->rows && length * columns > WIDTH_TO_PREPARE;
}
