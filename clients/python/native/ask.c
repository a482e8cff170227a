/* A request to the floor, and its answer as an array: what a daemon would have sent. */
#include "native.h"

#include "basics.h"
#include "patience.h"
#include "scaling.h"
#include "thread_count.h"

enum {
    FEW_ARRAYS = 16,
    LONG_ANSWER = 16384, /* In values. Below it, giving up the GIL costs more than it frees. */
};

/* The GIL is given up only for long work, and taken back now and then to run signal handlers. */
typedef struct work {
    PyThreadState *thread; /* NULL while we hold the GIL. */
    patience patience;
    bool interrupted;
} work;

static void work_alone(work *self, bool is_long)
{
    if (is_long && !self->thread)
        self->thread = PyEval_SaveThread();
}

static void work_with_python(work *self)
{
    if (self->thread)
        PyEval_RestoreThread(self->thread);
    self->thread = NULL;
}

static bool is_interrupted(void *context)
{
    work *self = context;
    if (!self->interrupted && patience_has_run_out(&self->patience)) {
        work_with_python(self);
        self->interrupted = PyErr_CheckSignals() != 0;
        work_alone(self, true);
    }
    return self->interrupted;
}

typedef struct lending {
    request_part *parts, few_parts[FEW_ARRAYS];
    request_array *arrays, few_arrays[FEW_ARRAYS];
    size_t count, entries;
} lending;

static bool lend_one(lending *self, size_t index, PyObject *pair)
{
    const char *name;
    PyObject *value;
    request_part *part = &self->parts[index];
    if (!PyArg_ParseTuple(pair, "sO", &name, &value))
        return false;
    *part = (request_part){.name = span_of(name)};
    if (PyBytes_Check(value)) {
        part->value = (span){PyBytes_AsString(value), (size_t)PyBytes_Size(value)};
        part->filename = span_of("file");
        self->entries += part->value.length;
        return true;
    }
    part->array = &self->arrays[index];
    if (!arrays_lend(value, &self->arrays[index]))
        return false;
    self->entries += entries_in(&part->array->shape);
    return true;
}

/* `pairs` is a tuple of (name, array or bytes), which keeps them alive. Call end_lending after. */
static bool lend(lending *self, PyObject *pairs)
{
    self->count = (size_t)PyTuple_Size(pairs);
    self->entries = 0;
    bool few = self->count <= FEW_ARRAYS;
    self->parts = few ? self->few_parts : PyMem_Malloc(self->count * sizeof *self->parts);
    self->arrays = few ? self->few_arrays : PyMem_Malloc(self->count * sizeof *self->arrays);
    if (!self->parts || !self->arrays) {
        PyErr_NoMemory();
        return false;
    }
    for (size_t i = 0; i < self->count; i++)
        if (!lend_one(self, i, PyTuple_GetItem(pairs, (Py_ssize_t)i)))
            return false;
    return true;
}

static void end_lending(const lending *self)
{
    if (self->count > FEW_ARRAYS) {
        PyMem_Free(self->parts);
        PyMem_Free(self->arrays);
    }
}

static void raise_refusal(const problem *why)
{
    if (why->status == 503) {
        PyErr_NoMemory();
        return;
    }
    PyObject *detail =
        PyUnicode_DecodeUTF8(why->detail, (Py_ssize_t)strlen(why->detail), "replace");
    if (detail)
        PyErr_SetObject(why->status < 500 ? PyExc_ValueError : PyExc_RuntimeError, detail);
    Py_XDECREF(detail);
}

/* NULL if it has raised. */
static answer *open_answer(work *self, const request_input *input, unsigned threads, bool is_long)
{
    request_host host = {
        .max_n = UINT64_MAX, .cancelled = is_interrupted, .context = self, .threads = threads};
    problem why;
    work_alone(self, is_long);
    request *checked = request_read(input, &host, &why);
    work_alone(self, checked && request_setup_is_heavy(checked));
    answer *body = NULL;
    if (checked && !request_has_seed(checked))
        problem_set(&why, 400, "seed", "seed is missing");
    else if (checked)
        body = answer_open(checked, (variate_seed){0}, &why);
    request_release(checked);
    work_with_python(self);
    if (self->interrupted) {
        answer_close(body);
        return NULL;
    }
    if (!body)
        raise_refusal(&why);
    return body;
}

static void scale(void *scaling, void *values, uint64_t first, size_t count)
{
    (void)first;
    scaling_apply(values, count, ((const double *)scaling)[0], ((const double *)scaling)[1]);
}

/* `scaling` is NULL, or a location and a scale. */
static PyObject *read_values(work *self, answer *body, double *scaling)
{
    const answer_facts *facts = answer_describe(body);
    void *items;
    PyObject *array = arrays_new(&facts->shape, facts->dtype, &items);
    if (!array)
        return NULL;
    work_alone(self, facts->heavy || facts->values > LONG_ANSWER);
    bool scales = scaling && facts->dtype == VARIATE_F64;
    answer_fill(body, &(answer_sink){items, scales ? scale : NULL, scaling});
    work_with_python(self);
    problem why;
    bool broken = !self->interrupted && answer_was_broken(body, &why);
    if (broken)
        raise_refusal(&why);
    if (broken || self->interrupted)
        Py_CLEAR(array);
    return array;
}

static PyObject *notes_of(const answer *body)
{
    const char *const *notes = answer_describe(body)->notes;
    Py_ssize_t count = 0;
    while (notes[count])
        count++;
    PyObject *all = PyTuple_New(count);
    while (all && count--) {
        PyObject *note = PyUnicode_FromString(notes[count]);
        if (!note || PyTuple_SetItem(all, count, note) != 0)
            Py_CLEAR(all);
    }
    return all;
}

static PyObject *columns_of(const answer *body)
{
    const variate_model *model = answer_describe(body)->model;
    size_t count = model ? variate_model_width(model) : 0;
    PyObject *all = PyList_New((Py_ssize_t)count);
    while (all && count--) {
        const variate_column *column = variate_model_column_at(model, count);
        PyObject *pair =
            Py_BuildValue("ss", column->name, column->dtype == VARIATE_I64 ? "i8" : "f8");
        if (!pair || PyList_SetItem(all, (Py_ssize_t)count, pair) != 0)
            Py_CLEAR(all);
    }
    return all;
}

PyObject *ask(PyObject *module, PyObject *given)
{
    (void)module;
    const char *path, *query;
    PyObject *pairs;
    double scaling[2];
    unsigned threads;
    lending lent;
    if (!PyArg_ParseTuple(given, "ssO!I|(dd)", &path, &query, &PyTuple_Type, &pairs, &threads,
                          &scaling[0], &scaling[1]))
        return NULL;
    work progress = {0};
    answer *body = NULL;
    if (lend(&lent, pairs)) {
        request_input input = {.path = span_of(path),
                               .query = span_of(query),
                               .parts = lent.parts,
                               .part_count = lent.count};
        body = open_answer(&progress, &input, threads_chosen(threads), lent.entries > LONG_ANSWER);
    }
    end_lending(&lent);
    if (!body)
        return NULL;
    PyObject *values = read_values(&progress, body, PyTuple_Size(given) > 4 ? scaling : NULL);
    PyObject *result =
        values ? Py_BuildValue("NNN", values, notes_of(body), columns_of(body)) : NULL;
    answer_close(body);
    return result;
}
