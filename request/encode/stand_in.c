#include "encode/stand_in.h"

#include "parse/argument.h"
#include "parse/common.h"

bool stand_in_is_needed(const request *checked)
{
    if (shape_product(&checked->list_shape, 0))
        return false;
    for (size_t i = 0; i < checked->argument_count; i++)
        if (argument_is_per_row(checked->distribution, &checked->arguments[i]))
            return false;
    return true;
}

void stand_in_fill(stand_ins *out, const request *checked, bool all)
{
    for (size_t i = 0; i < checked->argument_count; i++) {
        variate_argument *argument = &out->arguments[i];
        *argument = checked->arguments[i];
        const variate_parameter *about =
            common_find_parameter(checked->distribution, argument->name);
        if (!about->per_value || !(argument->values || all))
            continue;
        const char *text = about->example ? about->example : about->fallback;
        double value = about == common_parameter_at(COMMON_U) ? 0.5 : 1;
        if (text)
            number_read_real(span_of(text), &value);
        bool whole = about->kind == VARIATE_WHOLE;
        if (whole)
            out->entries[i].whole = (int64_t)value;
        else
            out->entries[i].real = value;
        *argument = (variate_argument){.name = about->name,
                                       .kind = whole ? VARIATE_INTEGER_LIST : VARIATE_LIST,
                                       .values = &out->entries[i].real,
                                       .length = 1};
    }
}

bool stand_in_is_blamed(const variate_error *error)
{
    return strstr(error->message, "[0]");
}
