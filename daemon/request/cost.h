/* Which steps could take more than a fraction of a millisecond, and so must leave an event loop. */
#ifndef REQUEST_COST_H
#define REQUEST_COST_H

#include "request/request.h"

/* request_read. It does not look at the text itself. */
bool cost_reading_is_heavy(const request_input *input);

/* answer_open. */
bool cost_setup_is_heavy(const request *checked);

/* One read or seek, which makes at least a block of rows. */
bool cost_rows_are_heavy(const variate_generator *generator);

#endif
