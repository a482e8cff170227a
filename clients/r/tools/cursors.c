#include "cursors.h"

#include "plain.h"

enum { SLOTS = 32 };

static struct slot {
    SEXP name;
    const variate_distribution *law; /* NULL if there is none of that name. */
    variate_seed seed;
    uint64_t stream;
    cursor cursor;
} slots[SLOTS];

/* Each slot's parameters, kept alive so that no other object can come to have their address. */
static SEXP kept;

void cursors_start(void)
{
    kept = Rf_allocVector(VECSXP, SLOTS);
    R_PreserveObject(kept);
}

void cursors_stop(void)
{
    for (size_t i = 0; i < SLOTS; i++)
        cursor_close(&slots[i].cursor);
    R_ReleaseObject(kept);
}

/* A run takes over the slot of its generator's last run of that name, or else the oldest. */
static R_xlen_t slot_for(const place *wanted)
{
    static R_xlen_t newest;
    for (R_xlen_t i = 0; i < SLOTS; i++)
        if (slots[i].name == wanted->name && slots[i].seed.low == wanted->seed.low &&
            slots[i].seed.high == wanted->seed.high)
            return i;
    newest = (newest + 1) % SLOTS;
    cursor_close(&slots[newest].cursor);
    slots[newest] = (struct slot){
        .name = wanted->name, .law = variate_find_distribution(wanted->law), .seed = wanted->seed};
    return newest;
}

cursor *cursors_at(const place *wanted)
{
    R_xlen_t index = slot_for(wanted);
    struct slot *slot = &slots[index];
    if (slot->cursor.generator && VECTOR_ELT(kept, index) == wanted->parameters &&
        slot->stream == wanted->stream && slot->cursor.offset == wanted->offset)
        return &slot->cursor;

    variate_argument arguments[PLAIN_MOST_ARGUMENTS];
    variate_spec spec = {.seed = wanted->seed, .stream = wanted->stream};
    cursor_close(&slot->cursor);
    if (!slot->law || !plain_arguments(slot->law, wanted->parameters, arguments, &spec) ||
        !cursor_open(&slot->cursor, &spec, wanted->offset))
        return NULL;
    slot->stream = wanted->stream;
    SET_VECTOR_ELT(kept, index, wanted->parameters);
    return &slot->cursor;
}
