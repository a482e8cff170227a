#include "law/error.h"

#include <fenv.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

/*
 * What printf and strtod follow: the thread's locale and, in glibc, the x87's rounding mode. They
 * change only for a moment, so opening pays nothing and the caller's callbacks see their own.
 */
struct host {
    locale_t locale, plain;
    fenv_t environment;
};

static void leave_host(struct host *host)
{
    /* Should this fail, the thread's locale stays: uselocale(0) changes nothing. */
    host->plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    host->locale = uselocale(host->plain);
    fegetenv(&host->environment);
    fesetround(FE_TONEAREST);
}

static void return_to_host(const struct host *host)
{
    fesetenv(&host->environment);
    uselocale(host->locale);
    if (host->plain)
        freelocale(host->plain);
}

void error_print_list(char *text, size_t size, const char *format, va_list arguments)
{
    struct host host;

    leave_host(&host);
    vsnprintf(text, size, format, arguments);
    return_to_host(&host);
}

void error_print(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_print_list(text, size, format, arguments);
    va_end(arguments);
}

variate_status error_set_list(variate_error *error, variate_status status, const char *parameter,
                              const char *format, va_list arguments)
{
    if (error) {
        snprintf(error->parameter, sizeof error->parameter, "%s", parameter);
        error_print_list(error->message, sizeof error->message, format, arguments);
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
    struct host host;

    leave_host(&host);
    /* %g drops trailing zeros, so 15 digits are short already, except in a subnormal. */
    for (int digits = isnormal(x) ? 15 : 1; digits <= 17; digits++) {
        snprintf(number.text, sizeof number.text, "%.*g", digits, x);
        if (strtod(number.text, NULL) == x)
            break;
    }
    return_to_host(&host);
    return number;
}
