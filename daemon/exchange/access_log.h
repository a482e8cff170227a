/* A line of JSON for each request, with what it takes to replay the answer. */
#ifndef EXCHANGE_ACCESS_LOG_H
#define EXCHANGE_ACCESS_LOG_H

#include "exchange/exchange.h"

/* Each of these two logs the reason for a failure. After the second's, the old file stays in use.
 */
bool access_log_open(site *served, const settings *chosen);
bool access_log_reopen(site *served, const settings *chosen);

void access_log_write(const exchange *ended, double seconds, bool complete);

#endif
