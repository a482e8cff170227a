/* Filling in a variate_error. */
#ifndef LAW_ERROR_H
#define LAW_ERROR_H

#include <stdarg.h>

#include "variate.h"

/* snprintf that ignores the host's locale and rounding mode, for any format with a real in it. */
void error_print(char *text, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void error_print_list(char *text, size_t size, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

/* Each returns `status`. `error` may be NULL. */
variate_status error_set(variate_error *error, variate_status status, const char *parameter,
                         const char *format, ...) __attribute__((format(printf, 4, 5)));
variate_status error_set_list(variate_error *error, variate_status status, const char *parameter,
                              const char *format, va_list arguments)
    __attribute__((format(printf, 4, 0)));

struct number_text {
    char text[40];
};

/* A number as a message shows it, with no more digits than it needs: error_number(x).text. */
struct number_text error_number(double x);

#endif
