/*
 * Lines on their way to a file or pipe, written by a thread of its own. Whoever puts one never
 * waits for the reader: lines that find no room, or cannot be written, are dropped and counted.
 */
#ifndef BASE_OUTLET_H
#define BASE_OUTLET_H

#include <stddef.h>
#include <stdint.h>

typedef struct outlet outlet;

/* Told the reason for the first loss, on any thread. */
typedef void outlet_loss_fn(const char *reason);

/* `on_loss` may be NULL. Gives NULL, with errno set, on failure. */
outlet *outlet_open(int descriptor, outlet_loss_fn *on_loss);

/* `line` ends with its newline, and is at most PIPE_BUF long. */
void outlet_put(outlet *self, const char *line, size_t length);

/* Gives what is left a second to go out. Accepts NULL. The descriptor stays open. */
void outlet_close(outlet *self);

/* By all outlets together. */
uint64_t outlet_lines_dropped(void);

#endif
