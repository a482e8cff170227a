#include "encode/sharing.h"

#include "basics.h"
#include "encode/source.h"
#include "threads/relay.h"
#include "threads/spread.h"

/* A piece of light rows stays in the L2 cache, and within one turn of an event loop. */
enum { PIECE_BYTES = 512 * 1024 };

/* In nanoseconds, as variate_block_cost has them. It errs on the slow side. */
static const double PIECE_COST = 660e3, LEAST_SHARED_COST = 4e6;

/* In values. Each helper makes a Latin hypercube of its own. */
static const double LARGEST_SHARED_DESIGN = 1 << 22;

struct sharing {
    request *held;
    request recipe; /* A copy that no thread changes. */
    variate_seed seed;
    uint64_t piece_rows, rows;
    uint64_t lead;  /* The rows of the first piece's first block that lie before the answer. */
    uint64_t piece; /* The reader's. */
    bool is_own;    /* The reader makes that one itself. */
    crew crew;
    relay relay;
};

typedef struct maker {
    encoder encoder;
    const variate_allocator *allocator;
} maker;

static void *open_maker(void *context, const request_host *host)
{
    const sharing *self = context;
    problem why;
    shape whole;
    request own = self->recipe;
    own.host = *host;
    maker *made = memory_take(host->allocator, sizeof *made, &why);
    source from;
    if (!made || !source_open(&own, self->seed, &from, &whole, &why)) {
        memory_return(host->allocator, made, sizeof *made);
        return NULL;
    }
    made->allocator = host->allocator;
    encoder_start(&made->encoder, &own, from, &whole);
    return made;
}

static void close_maker(void *context)
{
    maker *self = context;
    source_close(self->encoder.source);
    memory_return(self->allocator, self, sizeof *self);
}

static uint64_t first_row(const sharing *self, uint64_t piece)
{
    return piece ? least(piece * self->piece_rows - self->lead, self->rows) : 0;
}

static uint64_t piece_at(const sharing *self, uint64_t row)
{
    return (row + self->lead) / self->piece_rows;
}

static size_t make_piece(void *context, void *with, uint64_t piece, char *out)
{
    const sharing *self = context;
    encoder *reader = with;
    encoder_select(reader, first_row(self, piece), first_row(self, piece + 1));
    size_t length = encoder_read(reader, out, self->relay.piece_size, false);
    return reader->cancelled ? 0 : length;
}

sharing_origin sharing_origin_of(const request *checked, variate_seed seed)
{
    return (sharing_origin){checked->method, checked->dtype, seed,
                            checked->host.threads > 1 ? crew_clock() : 0};
}

/* Helpers need the tables that were sent, which would else be given back at once. */
static bool may_keep_arguments(const request *checked)
{
    const request_lender *lender = checked->host.lender;
    size_t size = 0;
    for (size_t i = 0; i < checked->argument_count; i++)
        size += checked->held[i].size;
    return !lender || lender->can_spare(lender->context, size);
}

sharing *sharing_open(request *checked, const sharing_origin *origin, encoder *own)
{
    double cost = source_block_cost(own->source);
    uint64_t block_rows = source_block_rows(own->source);
    double design = (double)checked->points * (double)checked->point_rows * (double)own->width;
    if (checked->host.threads < 2 || design > LARGEST_SHARED_DESIGN ||
        cost * (double)own->rows < LEAST_SHARED_COST * (double)block_rows)
        return NULL;
    uint64_t fitting = PIECE_BYTES / encoder_longest(own, block_rows * own->width);
    uint64_t blocks = least(fitting, (uint64_t)(PIECE_COST / cost));
    uint64_t piece_rows = (blocks ? blocks : 1) * block_rows, lead = own->offset % block_rows;
    uint64_t pieces = (lead + own->rows + piece_rows - 1) / piece_rows;
    problem why;
    sharing *self = pieces > 1 && may_keep_arguments(checked)
                        ? memory_take(checked->host.allocator, sizeof *self, &why)
                        : NULL;
    if (!self)
        return NULL;

    *self = (sharing){request_hold(checked), *checked, origin->seed, piece_rows, own->rows, lead,
                      .is_own = true};
    self->recipe.method = origin->method;
    self->recipe.dtype = origin->dtype;
    crew_job job = {open_maker,
                    close_maker,
                    self,
                    pieces,
                    crew_clock() - origin->began,
                    source_is_heavy(own->source)};
    crew_start(&self->crew, &job, &checked->host);
    relay_start(&self->relay, &self->crew, make_piece,
                encoder_longest(own, piece_rows * own->width),
                1e-9 * cost * (double)piece_rows / (double)block_rows);
    own->stop = first_row(self, 1) * own->width;
    uint64_t reviewed = source_reviewed_rows(checked);
    relay_restart(&self->relay, 1 + (reviewed ? piece_at(self, reviewed - 1) : 0));
    return self;
}

void sharing_close(sharing *self)
{
    if (!self)
        return;
    request *held = self->held;
    relay_end(&self->relay);
    memory_return(held->host.allocator, self, sizeof *self);
    request_release(held);
}

bool sharing_go_on(sharing *self, encoder *own)
{
    if (self->piece + 1 >= self->crew.job.pieces)
        return false;
    span made = relay_take(&self->relay, ++self->piece, own);
    uint64_t end = first_row(self, self->piece + 1);
    self->is_own = !made.length;
    encoder_select(own, self->is_own ? first_row(self, self->piece) : end, end);
    own->pending = made;
    return true;
}

void sharing_move(sharing *self, encoder *own, uint64_t row)
{
    uint64_t piece = piece_at(self, row);
    if (piece != self->piece || !self->is_own)
        relay_restart(&self->relay, piece + 1);
    self->piece = piece;
    self->is_own = true;
    encoder_select(own, row, first_row(self, piece + 1));
}

typedef struct filling {
    const sharing *sharing;
    sharing_pour_fn *pour;
    const answer_sink *sink;
} filling;

static bool pour_pieces(const void *context, void *with, uint64_t first, uint64_t end)
{
    const filling *self = context;
    encoder *reader = with;
    encoder_select(reader, first_row(self->sharing, first), first_row(self->sharing, end));
    self->pour(reader, self->sink);
    return !reader->cancelled;
}

void sharing_fill(sharing *self, encoder *own, sharing_pour_fn *pour, const answer_sink *sink)
{
    filling all = {self, pour, sink};
    self->piece = self->crew.job.pieces;
    relay_restart(&self->relay, self->piece);
    pour_pieces(&all, own, spread_run(&self->crew, pour_pieces, &all, own), self->piece);
}
