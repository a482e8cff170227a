/* Where something stands in a text, as an editor shows it. */
#ifndef TEXT_POSITION_H
#define TEXT_POSITION_H

#include "text/span.h"

typedef struct position {
    size_t line, column; /* From 1. Columns count UTF-8 characters. */
} position;

/* `at` points into `text`, or to its end. A line ends with LF, CRLF or CR. */
position position_of(span text, const char *at);

#endif
