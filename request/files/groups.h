/* Digits in groups: 1,250.75 or 1.250,75 or 1 250,75 or 1'250.75, and India's 1,25,000. */
#ifndef FILES_GROUPS_H
#define FILES_GROUPS_H

#include "text/span.h"

enum { GROUPS_LONGEST = 64 };

/* Spaces and apostrophes are never decimal marks, so they all count as this one. */
#define GROUPS_GAP ' '

/* The mark between the groups of `text`, if that cannot be a decimal mark; otherwise 0. */
char groups_sure_mark(span text);

/* `text` without its marks, if it is grouped by `mark` or by gaps; otherwise `text` itself. */
span groups_remove(span text, char mark, char room[GROUPS_LONGEST]);

#endif
