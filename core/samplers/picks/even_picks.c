/*
 * Picks with equal chances. One draw makes several whole numbers, as the digits of one below the
 * product of their spans: Brackett-Rozinsky and Lemire, "Batched ranged random integer generation"
 * (2024). Without replacement they are the steps of Fisher and Yates's shuffle.
 */
#include "samplers/picks/picks.h"

/* Up to so many items a draw makes four picks, and is unfair at most once in 256. Beyond, two. */
enum { FEW_ITEMS = 1 << 14 };

struct even_picks {
    struct picks picks;
    uint64_t *draws; /* Scratch for a block. */
    uint32_t *spans; /* The choices that each pick of a block has. */
    uint32_t *deck;  /* For the shuffle. Between rows, each place holds its own number. */
};

static bool is_unfair(uint64_t rest, const uint32_t *spans, size_t digits)
{
    uint64_t product = 1;

    for (size_t j = 0; j < digits; j++)
        product *= spans[j];
    return rest < -product % product;
}

/* Writes each number, or the item that it names. An unfair draw gives way to a spare one. */
SIMD_INLINE void pick(const struct even_picks *law, const struct block *block, size_t total,
                      size_t digits, bool replace, uint64_t *out)
{
    struct supply_reader spare = {.block = block, .supply = PICKS_SPARE_SUPPLY};
    const uint64_t *items = law->picks.items, *draws = law->draws, count = law->picks.count;
    const uint64_t square = count * count, surely_fair = digits == 4 ? square * square : square;
    const uint32_t *spans = law->spans;

    supply_draws(block, PICKS_SUPPLY, 0, (total + digits - 1) / digits, law->draws);
    for (size_t i = 0; i < total; i += digits) {
        for (uint64_t rest = *draws++;; rest = supply_next(&spare)) {
#pragma GCC unroll 4
            for (size_t j = 0; j < digits; j++) {
                unsigned __int128 wide = (unsigned __int128)rest * (replace ? count : spans[i + j]);
                out[i + j] = replace ? items[(size_t)(wide >> 64)] : (uint64_t)(wide >> 64);
                rest = (uint64_t)wide;
            }
            if (__builtin_expect(rest >= surely_fair, 1) || !is_unfair(rest, spans + i, digits))
                break;
        }
    }
}

static void sample_with_replacement(const void *state, const struct block *block, size_t rows,
                                    double *out)
{
    const struct even_picks *law = state;

    if (law->picks.count <= FEW_ITEMS)
        pick(law, block, rows * law->picks.take, 4, true, (uint64_t *)out);
    else
        pick(law, block, rows * law->picks.take, 2, true, (uint64_t *)out);
}

/* Replaces a row's steps with its items. */
static void shuffle_row(struct picks picks, uint32_t *deck, uint64_t *row)
{
#pragma GCC unroll 2
    for (size_t i = 0; i < picks.take; i++) {
        uint64_t place = i + row[i];
        row[i] = deck[place];
        deck[place] = deck[i];
    }
    /* A place gave up its own number when it was first touched. */
#pragma GCC unroll 2
    for (size_t i = 0; i < picks.take; i++) {
        uint64_t number = row[i];
        deck[number] = (uint32_t)number;
        row[i] = picks.items[number];
    }
}

static void sample_shuffles(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct even_picks *law = state;
    size_t total = rows * law->picks.take;

    if (law->picks.count <= FEW_ITEMS)
        pick(law, block, total, 4, false, (uint64_t *)out);
    else
        pick(law, block, total, 2, false, (uint64_t *)out);
    for (size_t i = 0; i < total; i += law->picks.take)
        shuffle_row(law->picks, law->deck, (uint64_t *)out + i);
}

variate_status even_picks_prepare(struct setup *setup, struct picks picks)
{
    struct even_picks *law = SETUP_STATE(setup, struct even_picks);
    size_t length = setup->plan->block_rows * picks.take + BLOCK_SLACK;
    size_t places = picks.replace ? 0 : picks.count;
    uint32_t *memory = setup_allocate(setup, length + places / 2);

    if (!memory)
        return VARIATE_NO_MEMORY;
    *law = (struct even_picks){picks, (uint64_t *)memory, memory + length, memory + 2 * length};
    for (size_t i = 0, step = 0; i < length; i++, step = step + 1 < picks.take ? step + 1 : 0)
        law->spans[i] = (uint32_t)(picks.count - (picks.replace ? 0 : step));
    for (uint32_t place = 0; place < places; place++)
        law->deck[place] = place;
    setup->plan->sample = picks.replace ? sample_with_replacement : sample_shuffles;
    return VARIATE_OK;
}
