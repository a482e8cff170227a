/* Notes on points and commas that much of the world reads in another way. */
#ifndef PARSE_PUNCTUATION_H
#define PARSE_PUNCTUATION_H

#include "input/notes.h"
#include "text/span.h"
#include "variate.h"

/* `text` is a number, shape, list or matrix that has been read for `parameter`. */
void punctuation_note(note_list *out, const variate_parameter *parameter, span text);

#endif
