#include "exchange/exchange.h"

#include <inttypes.h>

void exchange_refuse(exchange *current, metrics_refusal reason)
{
    current->refused = true;
    current->reason = reason;
}

void exchange_refuse_request(exchange *current)
{
    bool no_memory = current->problem.status == MHD_HTTP_SERVICE_UNAVAILABLE;
    exchange_refuse(current, no_memory ? REFUSED_MEMORY : REFUSED_INVALID);
    const budget_account *account = &current->account;
    if (no_memory && account->wanted > budget_most(account))
        problem_set(&current->problem, MHD_HTTP_BAD_REQUEST, NULL,
                    "this request needs at least %" PRIu64 " bytes of memory, and the server has "
                    "%" PRIu64
                    " for all requests together (max-memory); ask for less, or raise that",
                    account->wanted, account->budget->limit);
}

void exchange_refuse_draining(exchange *current)
{
    problem_set(&current->problem, MHD_HTTP_SERVICE_UNAVAILABLE, NULL,
                "this server is shutting down; ask again, or ask another replica");
    exchange_refuse(current, REFUSED_DRAINING);
}

void exchange_count(exchange *current, uint64_t bytes, uint64_t values_so_far)
{
    metrics_add(&current->route->bytes, bytes);
    metrics_add(&current->route->values, values_so_far - current->values);
    current->bytes += bytes;
    current->values = values_so_far;
}
