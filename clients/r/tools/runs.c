#include "runs.h"

#include <Rversion.h>
#include <math.h>
#include <string.h>

#include "basics.h"
#include "cursors.h"
#include "filling.h"
#include "host.h"
#include "plain.h"
#include "scaling.h"

enum { LONG_CALL = 1 << 18 }; /* As long_call in R/streams.R. */

enum { PARAMETERS, STREAM, OFFSET, RUN_MEMBERS };

static struct {
    SEXP daemon, runs, next_stream, known_own_seed, fork;
} symbols;
static SEXP model_run; /* It has the names. */

void runs_start(void)
{
    symbols.daemon = Rf_install("daemon");
    symbols.runs = Rf_install("runs");
    symbols.next_stream = Rf_install("next_stream");
    symbols.known_own_seed = Rf_install("known_own_seed");
    symbols.fork = Rf_install("fork");
    model_run = Rf_mkNamed(VECSXP, (const char *[]){"parameters", "stream", "offset", ""});
    R_PreserveObject(model_run);
}

typedef struct call {
    SEXP self, law, name, parameters, n;
    SEXP unused; /* NULL if n cannot have drawn from this generator since it was read. */
    bool singles, scaled, shaped;
    double location, scale;
    double shape[1 + VARIATE_MAX_ROW_AXES]; /* Filled in with the answer's. */
    size_t axes;
} call;

static SEXP member(SEXP environment, SEXP symbol)
{
#if R_VERSION >= R_Version(4, 5, 0)
    return R_getVarEx(symbol, environment, FALSE, R_NilValue);
#else
    SEXP value = Rf_findVarInFrame(environment, symbol);
    return value == R_UnboundValue ? R_NilValue : value;
#endif
}

static uint64_t read_hex(const char *digits)
{
    uint64_t value = 0;
    for (size_t i = 0; i < 16; i++)
        value = value << 4 | (uint64_t)(digits[i] - (digits[i] <= '9' ? '0' : 'a' - 10));
    return value;
}

/* R's own_seed has work to do at a generator's first call, and at its first in each fork. */
static bool read_own_seed(SEXP self, variate_seed *seed)
{
    SEXP text = member(self, symbols.known_own_seed);
    int fork = host_fork();
    if (text == R_NilValue || (fork && fork != Rf_asInteger(member(self, symbols.fork)))) {
        SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("variated"))));
        text = Rf_eval(PROTECT(Rf_lang2(Rf_install("own_seed"), self)), package);
        UNPROTECT(3);
    }
    if (TYPEOF(text) != STRSXP || XLENGTH(text) != 1 || XLENGTH(STRING_ELT(text, 0)) != 2 + 32)
        return false;
    const char *digits = CHAR(STRING_ELT(text, 0)) + 2;
    *seed = (variate_seed){.high = read_hex(digits), .low = read_hex(digits + 16)};
    return true;
}

static bool is_run(SEXP run)
{
    SEXP names = Rf_getAttrib(run, R_NamesSymbol), wanted = Rf_getAttrib(model_run, R_NamesSymbol);
    if (names == wanted)
        return true;
    if (TYPEOF(run) != VECSXP || Rf_xlength(names) < RUN_MEMBERS)
        return false;
    for (R_xlen_t i = 0; i < RUN_MEMBERS; i++)
        if (STRING_ELT(names, i) != STRING_ELT(wanted, i))
            return false;
    return true;
}

/* Goes on in the last run, or starts a `fresh` one. */
static bool find_place(const call *asked, SEXP runs, place *at, bool *fresh)
{
    enum { AS_IDENTICAL = 16 };
    SEXP run = member(runs, at->name);
    if (run != R_NilValue && !is_run(run))
        return false;
    *fresh = run == R_NilValue ||
             !R_compute_identical(VECTOR_ELT(run, PARAMETERS), at->parameters, AS_IDENTICAL);
    if (*fresh)
        return plain_count(member(asked->self, symbols.next_stream), &at->stream) &&
               (!asked->unused || Rf_asReal(asked->unused) == (double)at->stream);
    at->parameters = VECTOR_ELT(run, PARAMETERS);
    return plain_count(VECTOR_ELT(run, STREAM), &at->stream) &&
           plain_count(VECTOR_ELT(run, OFFSET), &at->offset);
}

static void describe(call *asked, const variate_generator *generator, uint64_t rows)
{
    asked->shape[0] = (double)rows;
    for (asked->axes = 1; variate_row_axis(generator, asked->axes - 1); asked->axes++)
        asked->shape[asked->axes] = (double)variate_row_axis(generator, asked->axes - 1);
}

/* Moves `at`. */
static SEXP read_rows(call *asked, place *at, uint64_t rows)
{
    cursor *source = cursors_at(at);
    if (!source || rows > VARIATE_STREAM_ROWS - at->offset)
        return R_NilValue;
    size_t width = variate_width(source->generator);
    if (!width || rows > (LONG_CALL - 1) / width)
        return R_NilValue;
    describe(asked, source->generator, rows);

    filling values;
    filling_start(&values, variate_value_type(source->generator), rows * width);
    while (rows) {
        size_t count = least(rows, FILLING_PIECE / width);
        void *room = filling_room(&values);
        source = cursors_at(at);
        if (!source || !cursor_read(source, room, count) || !filling_take(&values, count * width))
            break;
        if (asked->scaled)
            scaling_apply(room, count, asked->location, asked->scale);
        at->offset += count;
        rows -= count;
    }
    UNPROTECT(1);
    return rows ? R_NilValue : values.vector;
}

/* `old` itself, if it holds that number already. */
static SEXP number_like(SEXP old, uint64_t number)
{
    bool same = TYPEOF(old) == REALSXP && XLENGTH(old) == 1 && REAL_ELT(old, 0) == (double)number;
    return same ? old : Rf_ScalarReal((double)number);
}

/*
 * R may act on Ctrl-C at any allocation, so all come before the first change. They are most of the
 * cost too, so a run that nothing else holds is used again.
 */
static void move_on(SEXP self, SEXP runs, const place *at, bool fresh)
{
    SEXP run = member(runs, at->name);
    if (Rf_xlength(run) != RUN_MEMBERS || MAYBE_SHARED(run))
        run = Rf_shallow_duplicate(model_run);
    PROTECT(run);
    SEXP next_stream = PROTECT(fresh ? Rf_ScalarReal((double)(at->stream + 1)) : R_NilValue);
    SEXP stream = PROTECT(number_like(
        fresh ? member(self, symbols.next_stream) : VECTOR_ELT(run, STREAM), at->stream));
    SEXP offset = PROTECT(number_like(VECTOR_ELT(run, OFFSET), at->offset));
    Rf_defineVar(at->name, run, runs);
    SET_VECTOR_ELT(run, PARAMETERS, at->parameters);
    SET_VECTOR_ELT(run, STREAM, stream);
    SET_VECTOR_ELT(run, OFFSET, offset);
    if (fresh)
        Rf_defineVar(symbols.next_stream, next_stream, self);
    UNPROTECT(4);
}

static SEXP with_shape(SEXP values, const call *asked)
{
    SEXP out = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"values", "shape", ""}));
    SET_VECTOR_ELT(out, 0, values);
    SET_VECTOR_ELT(out, 1, Rf_allocVector(REALSXP, (R_xlen_t)asked->axes));
    memcpy(REAL(VECTOR_ELT(out, 1)), asked->shape, asked->axes * sizeof(double));
    UNPROTECT(1);
    return out;
}

static SEXP serve(call *asked)
{
    uint64_t rows;
    if (TYPEOF(asked->self) != ENVSXP || !host_rounds_as_usual() ||
        !host_wants_engine(member(asked->self, symbols.daemon)) || !plain_count(asked->n, &rows) ||
        !rows || TYPEOF(asked->law) != STRSXP || XLENGTH(asked->law) != 1)
        return R_NilValue;

    place at = {.law = CHAR(STRING_ELT(asked->law, 0)),
                .name = Rf_installTrChar(STRING_ELT(asked->name, 0))};
    at.parameters = PROTECT(plain_parameters(asked->parameters, asked->singles));
    SEXP runs = PROTECT(member(asked->self, symbols.runs));
    bool fresh = false;
    bool placed = at.parameters != R_NilValue && TYPEOF(runs) == ENVSXP &&
                  read_own_seed(asked->self, &at.seed) && find_place(asked, runs, &at, &fresh);
    PROTECT(at.parameters);
    SEXP out = PROTECT(placed ? read_rows(asked, &at, rows) : R_NilValue);
    if (out != R_NilValue) {
        out = PROTECT(asked->shaped ? with_shape(out, asked) : out);
        move_on(asked->self, runs, &at, fresh);
        UNPROTECT(1);
    }
    UNPROTECT(4);
    return out;
}

SEXP runs_values(SEXP self, SEXP law, SEXP n, SEXP numbers)
{
    return serve(&(call){
        .self = self, .law = law, .name = law, .parameters = numbers, .n = n, .singles = true});
}

SEXP runs_rows(SEXP self, SEXP law, SEXP name, SEXP parameters, SEXP unused, SEXP n)
{
    return serve(&(call){.self = self,
                         .law = law,
                         .name = name,
                         .parameters = parameters,
                         .n = n,
                         .unused = unused,
                         .shaped = true});
}

SEXP runs_flat(SEXP self, SEXP law, SEXP n, SEXP parameters)
{
    return serve(&(call){.self = self, .law = law, .name = law, .parameters = parameters, .n = n});
}

/* As the table in R/scaled.R has them. */
static bool read_scaling(const char *law, SEXP numbers, call *out)
{
    double first, last;
    if (!plain_number(VECTOR_ELT(numbers, 0), &first) ||
        !plain_number(VECTOR_ELT(numbers, XLENGTH(numbers) - 1), &last))
        return false;
    if (strcmp(law, "exponential") == 0) {
        out->scale = 1 / last;
        return last > 0;
    }
    out->location = first;
    out->scale = strcmp(law, "uniform") == 0 ? last - first : last;
    return out->scale >= 0 && isfinite(out->scale);
}

SEXP runs_scaled(SEXP self, SEXP law, SEXP parameters, SEXP numbers, SEXP unused, SEXP n)
{
    call asked = {.self = self,
                  .law = law,
                  .name = law,
                  .parameters = parameters,
                  .n = n,
                  .unused = unused,
                  .scaled = true};
    return read_scaling(CHAR(STRING_ELT(law, 0)), numbers, &asked) ? serve(&asked) : R_NilValue;
}
