#include "base/log.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/outlet.h"

static log_level threshold = LEVEL_INFO;
static outlet *queue;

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

bool log_begin_queueing(void)
{
    queue = outlet_open(STDERR_FILENO, NULL);
    return queue;
}

void log_end_queueing(void)
{
    outlet_close(queue);
    queue = NULL;
}

void log_say(log_level level, const char *format, ...)
{
    if (!log_wants(level))
        return;
    char line[PIPE_BUF] = "variated: ";
    char *text = strchr(line, '\0');
    if (level != LEVEL_INFO)
        text = stpcpy(stpcpy(text, log_level_name(level)), ": ");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof line - (size_t)(text - line), format, arguments);
    va_end(arguments);
    for (; *text; text++)
        if ((unsigned char)*text < ' ' || *text == 0x7f)
            *text = '?';
    *text++ = '\n';

    if (queue)
        outlet_put(queue, line, (size_t)(text - line));
    else
        fwrite(line, 1, (size_t)(text - line), stderr);
}
