/* A line of JSON for each request, with what it takes to replay the answer. */
#ifndef EXCHANGE_ACCESS_LOG_H
#define EXCHANGE_ACCESS_LOG_H

#include "exchange/exchange.h"

/* Gives -1 in `*descriptor` if the log is off. Logs the reason for a failure. */
bool access_log_open(const settings *chosen, int *descriptor);

void access_log_write(const exchange *ended, double seconds, bool complete);

#endif
