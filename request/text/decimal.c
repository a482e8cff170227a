#include "text/decimal.h"

#include "text/digits.h"

enum { LEAST_PLAIN = -4, MOST_PLAIN = 15 };

typedef signed char lanes __attribute__((vector_size(16)));

/* Where things go in plain notation, for each exponent e. A table, since e's sign is a coin toss.
 */
typedef struct layout {
    lanes whole; /* Which of the later digits stand before the point; all, if none follows. */
    int start;   /* Of the first digit. */
    int point;
    int extra;    /* Characters that are not significant digits. */
    int shortest; /* The length of a whole number with its ".0". */
} layout;

#define BEFORE(i, e) ((e) < 0 || (i) < (e) ? -1 : 0)
#define BEFORE_4(i, e) BEFORE(i, e), BEFORE((i) + 1, e), BEFORE((i) + 2, e), BEFORE((i) + 3, e)
#define LAYOUT(e)                                                                                  \
    {                                                                                              \
        .whole = {BEFORE_4(0, e), BEFORE_4(4, e), BEFORE_4(8, e), BEFORE_4(12, e)},                \
        .start = (e) < 0 ? 1 - (e) : 0, .point = (e) < 0 ? 1 : (e) + 1,                            \
        .extra = (e) < 0 ? 1 - (e) : 1, .shortest = (e) < 0 ? 0 : (e) + 3,                         \
    }
#define LAYOUT_4(e) LAYOUT(e), LAYOUT((e) + 1), LAYOUT((e) + 2), LAYOUT((e) + 3)

static const layout layouts[MOST_PLAIN - LEAST_PLAIN + 1] = {LAYOUT_4(-4), LAYOUT_4(0), LAYOUT_4(4),
                                                             LAYOUT_4(8), LAYOUT_4(12)};

static inline char *write_plain(char *out, const decimal_head *head, const decimal_rest *rest)
{
    const layout *form = &layouts[head->exponent - LEAST_PLAIN];
    lanes digits = (lanes)*rest;
    lanes moved = __builtin_shufflevector((lanes){0}, digits, 15, 16, 17, 18, 19, 20, 21, 22, 23,
                                          24, 25, 26, 27, 28, 29, 30);
    lanes parted = (digits & form->whole) | (moved & ~form->whole);
    int length = head->count + form->extra;
    length = length > form->shortest ? length : form->shortest;

    /* Later stores cover what earlier ones wrote in excess. */
    char *start = out + form->start;
    memset(out, '0', 8);
    memcpy(start + 2, &digits, sizeof digits);
    memcpy(start + 1, &parted, sizeof parted);
    *start = head->first;
    out[form->point] = '.';
    return out + length;
}

static char *write_scientific(char *out, const decimal_head *head, const decimal_rest *rest)
{
    out[0] = head->first;
    out[1] = '.';
    memcpy(out + 2, rest, sizeof *rest);
    out += head->count + (head->count > 1);
    *out = 'e';
    return digits_write_signed(out + 1, head->exponent);
}

char *decimal_write(char *out, const decimal_batch *batch, size_t from, size_t to, char separator)
{
    for (size_t i = from; i < to; i++) {
        const decimal_head *head = &batch->heads[i];
        *out = '-';
        out += head->negative;
        if (__builtin_expect(head->exponent >= LEAST_PLAIN && head->exponent <= MOST_PLAIN, 1))
            out = write_plain(out, head, &batch->rests[i]);
        else
            out = write_scientific(out, head, &batch->rests[i]);
        *out++ = separator;
    }
    return out;
}
