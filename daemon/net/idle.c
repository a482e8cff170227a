#include "net/idle.h"

/* In each period, every stream and every running job has had several turns. */
static const double PERIODS_A_SECOND = 100;

/* Threads that race here miscount one period, which only lends a core too many or too few. */
void idle_note_work(idle *self, uint64_t *counted, double now)
{
    uint64_t period = (uint64_t)(now * PERIODS_A_SECOND);
    if (period <= *counted)
        return;
    *counted = period;
    uint64_t last = self->period;
    if (last < period && atomic_compare_exchange_strong(&self->period, &last, period)) {
        unsigned working = atomic_exchange(&self->working, 0);
        self->worked = last + 1 == period ? working : 0;
    }
    self->working++;
}

static unsigned needed(const idle *self)
{
    unsigned now = self->working, before = self->worked;
    return now > before ? now : before ? before : 1;
}

static bool borrow(void *context)
{
    idle *self = context;
    for (unsigned lent = self->lent; needed(self) + lent < self->cores;)
        if (atomic_compare_exchange_weak(&self->lent, &lent, lent + 1))
            return true;
    return false;
}

static void give_back(void *context)
{
    ((idle *)context)->lent--;
}

static bool is_short(void *context)
{
    const idle *self = context;
    return needed(self) + self->lent > self->cores;
}

static bool can_spare(void *context, size_t size)
{
    return budget_can_spare(((const idle *)context)->budget, size);
}

void idle_init(idle *self, unsigned cores, budget *memory)
{
    *self = (idle){.cores = cores, .budget = memory};
    self->lender =
        (request_lender){borrow, give_back, is_short, can_spare, self, budget_spare_memory(memory)};
}
