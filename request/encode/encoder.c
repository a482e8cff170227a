/* Values go straight into the caller's buffer while whole ones are sure to fit; then by `spill`. */
#include "encode/encoder.h"

#include "basics.h"

enum { STEP = 512 }; /* Values generated at a time for text; they stay in the L1 cache. */

/* Member by member: clearing the spill would be much of the cost of a small answer. */
void encoder_start(encoder *self, const request *checked, source from, const shape *whole)
{
    self->source = from;
    self->offset = checked->offset;
    self->rows = checked->n;
    self->width = source_width(from);
    self->value_size = variate_dtype_size(checked->dtype);
    self->sized = checked->format == REQUEST_BINARY || checked->format == REQUEST_NPY;
    self->cancelled = self->broken = false;
    self->at = 0;
    self->stop = self->rows * self->width;
    self->pending = (span){0};
    values_start(&self->text, checked, source_model(from), whole);
}

uint64_t encoder_longest(const encoder *self, uint64_t count)
{
    return self->sized ? count * self->value_size
                       : count * values_longest(&self->text) + VALUES_SLACK;
}

void encoder_select(encoder *self, uint64_t first, uint64_t end)
{
    source_seek(self->source, self->offset + first, self->rows - first);
    self->cancelled = self->broken = false;
    self->at = first * self->width;
    self->stop = end * self->width;
    self->pending = (span){0};
    values_move(&self->text, self->at);
}

/* Returns how many values may be served: too few end the body. */
static size_t generate(encoder *self, void *out, size_t count)
{
    size_t made = source_read(self->source, out, count);
    self->at += made;
    if (made == count)
        return made;
    self->cancelled = true;
    self->broken = self->source.rows && self->source.rows->stop == VARIATE_INVALID;
    self->stop = self->at;
    return self->broken ? made : 0;
}

/* Writes `count` values, at most STEP if they are text, and returns the bytes they took. */
static size_t write_values(encoder *self, char *out, size_t count)
{
    if (self->sized)
        return generate(self, out, count) * self->value_size;
    _Alignas(64) char values[STEP * sizeof(double)];
    count = generate(self, values, count);
    if (!count)
        return 0;
    bool last = self->at == self->rows * self->width;
    return (size_t)(values_write(&self->text, out, values, count, last) - out);
}

static uint64_t blanks_left(const encoder *self)
{
    return self->text.blanks - self->text.blanks_written;
}

static void fill_spill(encoder *self, uint64_t most)
{
    size_t blanks = least(blanks_left(self), ENCODER_SPILL_VALUES);
    size_t count =
        least(least(self->stop - self->at, most), self->sized ? 1 : ENCODER_SPILL_VALUES);
    size_t length =
        blanks ? (size_t)(values_write_blanks(&self->text, self->spill, blanks) - self->spill)
               : write_values(self, self->spill, count);
    self->pending = (span){self->spill, length};
}

void encoder_skip(encoder *self, uint64_t bytes)
{
    for (uint64_t unwanted = bytes / self->value_size, count; unwanted; unwanted -= count) {
        count = least(unwanted, sizeof self->spill / self->value_size);
        if (generate(self, self->spill, count) < count)
            return;
    }
    if (bytes % self->value_size) {
        fill_spill(self, 1);
        self->pending =
            span_after(self->pending, least(bytes % self->value_size, self->pending.length));
    }
}

/* How many values to write straight into `room` bytes; 0 if they should go by way of the spill. */
static size_t values_that_fit(const encoder *self, size_t room)
{
    uint64_t left = self->stop - self->at;
    if (self->sized)
        /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): no type has the size 0. */
        return least(left, room / self->value_size);
    size_t fit = room < VALUES_SLACK ? 0 : (room - VALUES_SLACK) / values_longest(&self->text);
    return least(left <= fit ? left : fit - fit % ENCODER_SPILL_VALUES, STEP);
}

bool encoder_is_spent(const encoder *self)
{
    return !self->pending.length && self->at == self->stop && !blanks_left(self);
}

size_t encoder_read(encoder *self, char *out, size_t size, bool one_block)
{
    size_t done = 0;
    while (done < size && !encoder_is_spent(self)) {
        if (self->pending.length) {
            size_t length = least(self->pending.length, size - done);
            memcpy(out + done, self->pending.start, length);
            self->pending = span_after(self->pending, length);
            done += length;
            continue;
        }
        size_t ready = one_block ? source_ready(self->source) : SIZE_MAX;
        if (ready == 0 && done > 0 && self->at > 0)
            break;
        size_t most = ready ? ready : 1; /* Reading one makes the block. */
        size_t count = blanks_left(self) ? 0 : least(values_that_fit(self, size - done), most);
        if (count)
            done += write_values(self, out + done, count);
        else
            fill_spill(self, most);
    }
    return done;
}
