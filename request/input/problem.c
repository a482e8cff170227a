#include "input/problem.h"

#include <stdarg.h>
#include <stdio.h>

bool problem_set(problem *out, unsigned status, const char *parameter, const char *format, ...)
{
    out->status = status;
    snprintf(out->parameter, sizeof out->parameter, "%s", parameter ? parameter : "");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(out->detail, sizeof out->detail, format, arguments);
    va_end(arguments);
    return false;
}

bool problem_no_memory(problem *out)
{
    return problem_set(out, 503, NULL,
                       "there is not enough memory for this request now (see max-memory); "
                       "try again shortly");
}

bool problem_from_core(problem *out, variate_status status, const variate_error *error)
{
    if (status == VARIATE_NO_MEMORY)
        return problem_no_memory(out);
    return problem_set(out, status == VARIATE_INVALID ? 400 : 500, error->parameter, "%s",
                       error->message);
}
