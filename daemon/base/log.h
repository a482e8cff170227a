/* Messages for the operator, a line each, on standard error. */
#ifndef BASE_LOG_H
#define BASE_LOG_H

#include <stdbool.h>

typedef enum log_level { LEVEL_ERROR, LEVEL_WARNING, LEVEL_INFO, LEVEL_DEBUG } log_level;

/* NULL past the last level. */
const char *log_level_name(log_level level);

/* Call before any thread starts. */
void log_set_level(log_level level);
bool log_wants(log_level level);

/*
 * Between these two, a message never waits for the log's reader. No other thread may log during
 * either. The first sets errno on failure.
 */
bool log_begin_queueing(void);
void log_end_queueing(void);

/* Control characters in the message are replaced, so that it stays one line of plain text. */
__attribute__((format(printf, 2, 3))) void log_say(log_level level, const char *format, ...);

/* Says it as an error and returns false, for `return log_failure(...)`. */
#define log_failure(...) (log_say(LEVEL_ERROR, __VA_ARGS__), false)

#endif
