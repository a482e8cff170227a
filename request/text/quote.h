/* A user's text, made fit for a message, a log or a terminal. */
#ifndef TEXT_QUOTE_H
#define TEXT_QUOTE_H

#include "text/span.h"

typedef struct quotation {
    char text[72];
} quotation;

/* Cut short, with control characters and invalid UTF-8 as \xNN. Pass quote(text).text for a %s. */
quotation quote(span text);

#endif
