#include "law/error.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

variate_status error_set_list(variate_error *error, variate_status status, const char *parameter,
                              const char *format, va_list arguments)
{
    if (error) {
        snprintf(error->parameter, sizeof error->parameter, "%s", parameter);
        vsnprintf(error->message, sizeof error->message, format, arguments);
    }
    return status;
}

variate_status error_set(variate_error *error, variate_status status, const char *parameter,
                         const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_set_list(error, status, parameter, format, arguments);
    va_end(arguments);
    return status;
}

struct number_text error_number(double x)
{
    struct number_text number;

    /* %g drops trailing zeros, so 15 digits are short already, except in a subnormal. */
    for (int digits = isnormal(x) ? 15 : 1; digits <= 17; digits++) {
        snprintf(number.text, sizeof number.text, "%.*g", digits, x);
        if (strtod(number.text, NULL) == x)
            break;
    }
    return number;
}
