/*
 * Pieces that are made ahead by a crew, and handed to one reader in order. The reader works too,
 * and never waits for a light piece: one that is late, or that failed, it makes itself.
 */
#ifndef THREADS_RELAY_H
#define THREADS_RELAY_H

#include <sys/queue.h>

#include "threads/crew.h"

/* Writes a piece, and gives its length; or 0 if it broke off. */
typedef size_t relay_make_fn(void *context, void *maker, uint64_t piece, char *out);

typedef struct relay {
    crew *crew;
    relay_make_fn *make;
    size_t piece_size;    /* The most that `make` writes. */
    double piece_seconds; /* An estimate, for heavy pieces. */

    /* The reader's own. */
    struct slot *in_hand;
    double last_turn, next_hiring;

    pthread_mutex_t lock;
    pthread_cond_t freed, made;
    STAILQ_HEAD(slot_queue, slot) claimed, spare;
    unsigned slots;
    uint64_t unclaimed; /* The first piece that nobody has. */
} relay;

/* It must not move. */
void relay_start(relay *self, crew *helpers, relay_make_fn *make, size_t piece_size,
                 double piece_seconds);

/* Drops all that is made or begun. The pieces before `first` are the reader's to make. */
void relay_restart(relay *self, uint64_t first);

/*
 * The bytes of `piece`, which last until the next call; or none, if the reader must make it. Pieces
 * are taken in order. Meanwhile it may make later ones with `maker`.
 */
span relay_take(relay *self, uint64_t piece, void *maker);

void relay_end(relay *self);

#endif
