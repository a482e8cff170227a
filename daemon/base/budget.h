/* The setting max-memory: one sum that all requests draw on, each through an account. */
#ifndef BASE_BUDGET_H
#define BASE_BUDGET_H

#include <stdatomic.h>

#include "variate.h"

/*
 * What a request may take without drawing on the budget. Ordinary requests stay below it, so they
 * share no counter between threads, and are still served when large ones have taken everything.
 */
enum { BUDGET_ALLOWANCE = 128 * 1024 };

typedef struct budget {
    uint64_t limit;
    _Atomic uint64_t used;
} budget;

/*
 * For memory that only speeds an answer up. Any thread may call these. They grant only what leaves
 * half of the budget free, so that no request is refused for the sake of another's speed.
 */
bool budget_can_spare(const budget *shared, size_t size);
variate_allocator budget_spare_memory(budget *shared);

/* Serves one thread at a time. It must not move, since `allocator` points to it. */
typedef struct budget_account {
    variate_allocator allocator;
    budget *budget;
    uint64_t held;
    uint64_t wanted; /* What it would have held, had its last wish been granted. */
} budget_account;

void budget_open(budget_account *account, budget *shared);

/* Whether `size` more bytes would be granted just now. It counts as a wish. */
bool budget_could_grant(budget_account *account, uint64_t size);

/* The most that an account can hold, when no other holds any. */
uint64_t budget_most(const budget_account *account);

/* As realloc, to a greater size. NULL, with `memory` kept, if the budget or the system refuses. */
void *budget_grow(budget_account *account, void *memory, size_t size, size_t new_size);
void budget_release(budget_account *account, void *memory, size_t size);

#endif
