#include "serve.h"

#include <setjmp.h>
#include <string.h>
#include <sys/random.h>

#include "basics.h"
#include "filling.h"
#include "frame.h"
#include "patience.h"
#include "request.h"
#include "scaling.h"
#include "thread_count.h"

typedef struct job {
    request_input input;
    unsigned threads;
    double *move;
    answer *body;
    patience patience;
    SEXP jump; /* Where R was going when it was held back. */
    bool interrupted;
} job;

static SEXP check_interrupt(void *unused)
{
    (void)unused;
    R_CheckUserInterrupt();
    return R_NilValue;
}

static void hold_back(void *here, Rboolean jumping)
{
    if (jumping)
        longjmp(here, 1);
}

/* R answers Ctrl-C with a jump, which must wait until the library has let go of its memory. */
static bool is_interrupted(void *context)
{
    job *self = context;
    jmp_buf here;
    if (self->interrupted || !patience_has_run_out(&self->patience))
        return self->interrupted;
    if (setjmp(here))
        self->interrupted = true;
    else
        R_UnwindProtect(check_interrupt, NULL, hold_back, here, self->jump);
    return self->interrupted;
}

static void go_on_jumping(const job *self)
{
    if (self->interrupted)
        R_ContinueUnwind(self->jump);
}

static answer *open_answer(job *self, problem *why)
{
    const request_host host = {.max_n = UINT64_MAX,
                               .cancelled = is_interrupted,
                               .context = self,
                               .threads = self->threads};
    request *checked = request_read(&self->input, &host, why);
    if (!checked)
        return NULL;
    variate_seed fresh = {0};
    bool seeded = request_has_seed(checked) || getentropy(&fresh, sizeof fresh) == 0 ||
                  problem_set(why, 503, "seed", "the system gave no fresh seed; pass one");
    answer *body = seeded ? answer_open(checked, fresh, why) : NULL;
    request_release(checked);
    return body;
}

static void scale(void *move, void *values, uint64_t first, size_t count)
{
    (void)first;
    scaling_apply(values, count, ((const double *)move)[0], ((const double *)move)[1]);
}

/* On any thread. */
static void convert(void *values, void *from, uint64_t first, size_t count)
{
    filling_put(values, from, first, count);
}

/* Whole numbers that do not all fit R's integers are made a second time, as doubles. */
static SEXP read_values(job *self)
{
    const answer_facts *facts = answer_describe(self->body);
    filling values;

    filling_start(&values, facts->dtype, facts->values);
    answer_sink sink = {NULL, convert, &values};
    if (facts->dtype == VARIATE_F64)
        sink = (answer_sink){values.items, self->move ? scale : NULL, self->move};
    do {
        answer_fill(self->body, &sink);
        go_on_jumping(self);
    } while (values.spoilt && filling_widen(&values));
    UNPROTECT(1);
    return values.spoilt ? R_NilValue : values.vector;
}

static SEXP strings_of(const char *const *list)
{
    R_xlen_t count = 0;
    while (list[count])
        count++;
    SEXP strings = PROTECT(Rf_allocVector(STRSXP, count));
    for (R_xlen_t i = 0; i < count; i++)
        SET_STRING_ELT(strings, i, Rf_mkCharCE(list[i], CE_UTF8));
    UNPROTECT(1);
    return strings;
}

static SEXP run(void *context)
{
    enum { REFUSAL, SHAPE, NOTES, WHOLES, VALUES };
    job *self = context;
    problem why;

    self->body = open_answer(self, &why);
    go_on_jumping(self);
    const char *names[] = {"refusal", "shape", "notes", "wholes", "values", ""};
    SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
    if (self->body) {
        const answer_facts *facts = answer_describe(self->body);
        SET_VECTOR_ELT(out, SHAPE, Rf_allocVector(REALSXP, (R_xlen_t)facts->shape.axes));
        for (size_t axis = 0; axis < facts->shape.axes; axis++)
            REAL(VECTOR_ELT(out, SHAPE))[axis] = (double)facts->shape.lengths[axis];
        SET_VECTOR_ELT(out, NOTES, strings_of(facts->notes));
        SET_VECTOR_ELT(out, WHOLES,
                       facts->model ? frame_wholes(facts->model)
                                    : Rf_ScalarLogical(facts->dtype == VARIATE_I64));
        SET_VECTOR_ELT(out, VALUES, facts->model ? frame_read(self->body) : read_values(self));
        go_on_jumping(self);
    }
    if (!self->body || answer_was_broken(self->body, &why))
        SET_VECTOR_ELT(out, REFUSAL, strings_of((const char *[]){why.detail, NULL}));
    UNPROTECT(1);
    return out;
}

static void close_answer(void *context)
{
    answer_close(((job *)context)->body);
}

static span text_at(SEXP strings, R_xlen_t index)
{
    return span_of(Rf_translateCharUTF8(STRING_ELT(strings, index)));
}

/* R frees what R_alloc gave when the call ends, however it does. */
static const request_part *lend(SEXP arrays, SEXP shapes)
{
    size_t count = (size_t)XLENGTH(arrays);
    request_part *parts = (request_part *)R_alloc(count, sizeof *parts);
    request_array *lent = (request_array *)R_alloc(count, sizeof *lent);

    for (R_xlen_t i = 0; i < XLENGTH(arrays); i++) {
        SEXP lengths = VECTOR_ELT(shapes, i), value = VECTOR_ELT(arrays, i);
        parts[i] = (request_part){.name = text_at(Rf_getAttrib(arrays, R_NamesSymbol), i)};
        if (TYPEOF(value) == RAWSXP) {
            parts[i].value = (span){(const char *)RAW(value), (size_t)XLENGTH(value)};
            parts[i].filename = span_of("file");
            continue;
        }
        lent[i] =
            (request_array){.kind = Rf_getAttrib(value, Rf_install("i8")) == R_NilValue ? 'f' : 'i',
                            .item_size = sizeof(double),
                            .fortran_order = true,
                            .shape.axes = least((size_t)XLENGTH(lengths), SHAPE_ROOM),
                            .items = REAL_RO(value)};
        for (size_t axis = 0; axis < lent[i].shape.axes; axis++)
            lent[i].shape.lengths[axis] = (uint64_t)REAL_RO(lengths)[axis];
        parts[i].array = &lent[i];
    }
    return parts;
}

SEXP serve_request(SEXP path, SEXP query, SEXP arrays, SEXP shapes, SEXP threads, SEXP move)
{
    job self = {.input = {.path = text_at(path, 0),
                          .query = text_at(query, 0),
                          .parts = lend(arrays, shapes),
                          .part_count = (size_t)XLENGTH(arrays)},
                .threads = threads_chosen((unsigned)Rf_asInteger(threads)),
                .move = move == R_NilValue ? NULL : REAL(move)};
    self.jump = PROTECT(R_MakeUnwindCont());
    SEXP out = R_ExecWithCleanup(run, &self, close_answer, &self);
    UNPROTECT(1);
    return out;
}

SEXP serve_law(SEXP name)
{
    enum { MOST_NAMES = 127 };
    const variate_distribution *law = variate_find_distribution(text_at(name, 0).start);
    const variate_parameter *parameter;
    const char *names[MOST_NAMES + 1] = {0};
    size_t count = 0;

    if (!law)
        return R_NilValue;
    for (size_t i = 0; (parameter = variate_parameter_at(law, i)); i++) {
        const char *const *alias = parameter->aliases;
        const char *next = parameter->per_value ? parameter->name : NULL;
        for (; next && count < MOST_NAMES; next = alias ? *alias++ : NULL)
            names[count++] = next;
    }
    SEXP out = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"name", "per_value", ""}));
    SET_VECTOR_ELT(out, 0, Rf_mkString(law->name));
    SET_VECTOR_ELT(out, 1, strings_of(names));
    UNPROTECT(1);
    return out;
}
