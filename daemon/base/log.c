#include "base/log.h"

#include <stdarg.h>
#include <stdio.h>

static log_level threshold = LEVEL_INFO;

const char *log_level_name(log_level level)
{
    static const char *const names[] = {"error", "warning", "info", "debug"};
    return level <= LEVEL_DEBUG ? names[level] : NULL;
}

void log_set_level(log_level level)
{
    threshold = level;
}

bool log_wants(log_level level)
{
    return level <= threshold;
}

void log_say(log_level level, const char *format, ...)
{
    if (!log_wants(level))
        return;
    char text[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (char *at = text; *at; at++)
        if ((unsigned char)*at < ' ' || *at == 0x7f)
            *at = '?';

    if (level == LEVEL_INFO)
        fprintf(stderr, "variated: %s\n", text);
    else
        fprintf(stderr, "variated: %s: %s\n", log_level_name(level), text);
}
