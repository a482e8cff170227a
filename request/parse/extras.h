/* What is special about id, u and name. But for name, they are read as a law's own lists are. */
#ifndef PARSE_EXTRAS_H
#define PARSE_EXTRAS_H

#include "parse/checked.h"

/* `text` is trimmed, and its other bytes count as they are. */
bool extras_read_name(span text, bool in_json, char name[REQUEST_NAME_SIZE], problem *why);

/* Refuses what cannot go with id or u, and all that needs a missing seed. */
bool extras_settle(request *out, const bool sent[COMMON_COUNT], problem *why);

/* For a request whose lists came from a table that has a column of ids. */
void extras_note_unused_ids(request *out);

#endif
