/* The URL that gives an answer's values again. */
#ifndef ENCODE_REPLAY_H
#define ENCODE_REPLAY_H

#include "parse/checked.h"

enum { REPLAY_LONGEST = 2048, REPLAY_SIZE = 2560 };

/* False if it would be longer than REPLAY_LONGEST. */
bool replay_url(char out[REPLAY_SIZE], const request *checked, const variate_model *model,
                const char *seed);

#endif
