#include "base/budget.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20, LARGE_BLOCK = 2 * HUGE_PAGE };

static uint64_t above_allowance(uint64_t held)
{
    return held > BUDGET_ALLOWANCE ? held - BUDGET_ALLOWANCE : 0;
}

static uint64_t price_of(const budget_account *account, uint64_t size)
{
    if (size > UINT64_MAX - account->held)
        return UINT64_MAX;
    return above_allowance(account->held + size) - above_allowance(account->held);
}

static uint64_t wish_for(budget_account *account, uint64_t size)
{
    if (__builtin_add_overflow(account->held, size, &account->wanted))
        account->wanted = UINT64_MAX;
    return price_of(account, size);
}

static bool charge(budget_account *account, uint64_t size)
{
    uint64_t price = wish_for(account, size);
    if (price > 0) {
        budget *shared = account->budget;
        uint64_t used = atomic_load(&shared->used);
        do {
            if (price > shared->limit - used)
                return false;
        } while (!atomic_compare_exchange_weak(&shared->used, &used, used + price));
    }
    account->held += size;
    return true;
}

static void refund(budget_account *account, uint64_t size)
{
    account->held -= size;
    uint64_t price = price_of(account, size);
    if (price > 0)
        atomic_fetch_sub(&account->budget->used, price);
}

uint64_t budget_most(const budget_account *account)
{
    uint64_t limit = account->budget->limit;
    return limit > UINT64_MAX - BUDGET_ALLOWANCE ? UINT64_MAX : limit + BUDGET_ALLOWANCE;
}

bool budget_could_grant(budget_account *account, uint64_t size)
{
    return wish_for(account, size) <= account->budget->limit - atomic_load(&account->budget->used);
}

/*
 * A large block comes fresh from the system, and in small pages its faults would cost several times
 * what filling it does. A last huge page is taken if half of it is needed.
 */
static void *allocate_large(size_t size)
{
    size_t in_huge_pages = (size + HUGE_PAGE / 2) / HUGE_PAGE * HUGE_PAGE;
    void *memory;
    if (posix_memalign(&memory, HUGE_PAGE, size > in_huge_pages ? size : in_huge_pages) != 0)
        return NULL;
    madvise(memory, in_huge_pages, MADV_HUGEPAGE);
    return memory;
}

static void *resize(void *memory, size_t size, size_t new_size)
{
    if (new_size < LARGE_BLOCK || size > new_size / 2) /* The system can move pages unread. */
        return memory ? realloc(memory, new_size) : malloc(new_size);
    void *grown = allocate_large(new_size);
    if (grown && memory) {
        memcpy(grown, memory, size);
        free(memory);
    }
    return grown;
}

void *budget_grow(budget_account *account, void *memory, size_t size, size_t new_size)
{
    if (!charge(account, new_size - size))
        return NULL;
    void *grown = resize(memory, size, new_size);
    if (!grown)
        refund(account, new_size - size);
    return grown;
}

void budget_release(budget_account *account, void *memory, size_t size)
{
    if (!memory)
        return;
    free(memory);
    refund(account, size);
}

static void *allocate(void *account, size_t size)
{
    return budget_grow(account, NULL, 0, size);
}

static void release(void *account, void *memory, size_t size)
{
    budget_release(account, memory, size);
}

void budget_open(budget_account *account, budget *shared)
{
    *account = (budget_account){.allocator = {allocate, release, account}, .budget = shared};
}

static bool leaves_half(const budget *shared, uint64_t used, size_t size)
{
    return used <= shared->limit / 2 && size <= shared->limit / 2 - used;
}

bool budget_can_spare(const budget *shared, size_t size)
{
    return leaves_half(shared, shared->used, size);
}

static void *allocate_spare(void *context, size_t size)
{
    budget *shared = context;
    uint64_t used = shared->used;
    do {
        if (!leaves_half(shared, used, size))
            return NULL;
    } while (!atomic_compare_exchange_weak(&shared->used, &used, used + size));
    void *memory = resize(NULL, 0, size);
    if (!memory)
        shared->used -= size;
    return memory;
}

static void release_spare(void *context, void *memory, size_t size)
{
    free(memory);
    ((budget *)context)->used -= size;
}

variate_allocator budget_spare_memory(budget *shared)
{
    return (variate_allocator){allocate_spare, release_spare, shared};
}
