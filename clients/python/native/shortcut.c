/*
 * Small calls, with no Python in between. These work on the books that
 * _streams.py describes, and follow its rule. Each gives None for whatever it leaves to that file,
 * and has then changed nothing.
 */
#include "native.h"

#include "cursor.h"
#include "simd/float_mode.h"

enum { RUN_PARAMETERS, RUN_STREAM, RUN_OFFSET, RUN_AHEAD };

static PyObject *next_stream_key, *permit_key;

bool shortcut_start(void)
{
    next_stream_key = PyLong_FromLong(0);
    permit_key = PyLong_FromLong(2);
    return next_stream_key && permit_key;
}

typedef struct call {
    PyObject *books, *name, *law, *size, *parameters;
    const move *move; /* May be NULL. */
    shape *lengths;   /* Of the result. */
    bool has_arrays;  /* With an entry for each value: the call is then no part of a run. */

    /* What the books said at the start. These two are owned. */
    PyObject *run, *next_stream;
    bool fresh;
    PyObject *stream; /* That of `run`, or `next_stream`. */
    uint64_t offset;
    cursor *cursor; /* That of the capsule in `run`, or `opened`. */
    cursor opened;
} call;

static void free_cursor(PyObject *capsule)
{
    cursor *owned = PyCapsule_GetPointer(capsule, NULL);
    cursor_close(owned);
    free(owned);
}

static bool read_count(PyObject *number, uint64_t *count)
{
    int overflow = 0;
    long long value =
        PyLong_CheckExact(number) ? PyLong_AsLongLongAndOverflow(number, &overflow) : -1;
    *count = (uint64_t)value;
    return value >= 0;
}

static bool read_size(PyObject *size, shape *out)
{
    bool tuple = PyTuple_CheckExact(size);
    size_t rows = 1;
    out->axes = size == Py_None ? 0 : tuple ? (size_t)PyTuple_Size(size) : 1;
    if (out->axes > VARIATE_MAX_AXES)
        return false;
    for (size_t axis = 0; axis < out->axes; axis++) {
        uint64_t *length = &out->lengths[axis];
        if (!read_count(tuple ? PyTuple_GetItem(size, (Py_ssize_t)axis) : size, length) ||
            *length > SHORT_CALL || (rows *= *length) > SHORT_CALL)
            return false;
    }
    return rows > 0;
}

/* Arrays give the result their shape. Any broadcasting is left to Python. */
static bool fit_cells(call *self, const shape *cells)
{
    if (cells->axes && self->size == Py_None)
        *self->lengths = *cells;
    return !cells->axes || is_same_shape(self->lengths, cells);
}

static bool open_cursor(call *self)
{
    PyObject *permit = PyDict_GetItem(self->books, permit_key);
    uint64_t stream;
    if (!permit || !read_count(self->stream, &stream))
        return false;
    arguments given;
    bool opened =
        arguments_read(&given, self->law, self->parameters) && fit_cells(self, &given.cells);
    if (opened) {
        memcpy(&given.spec.seed, PyBytes_AsString(permit), sizeof given.spec.seed);
        given.spec.stream = stream;
        opened = cursor_open(&self->opened, &given.spec, self->offset);
    }
    free(given.list);
    self->cursor = &self->opened;
    return opened;
}

static cursor *cursor_of(PyObject *run)
{
    PyObject *ahead = PyTuple_GetItem(run, RUN_AHEAD);
    return PyCapsule_CheckExact(ahead) ? PyCapsule_GetPointer(ahead, NULL) : NULL;
}

/* Finds the call's stream and offset, and a cursor that stands there. */
static bool find_place(call *self)
{
    PyObject *kept = self->run ? PyTuple_GetItem(self->run, RUN_PARAMETERS) : NULL;
    if (kept != self->parameters && !arguments_make_plain(self->parameters, &self->has_arrays))
        return false;
    self->fresh =
        !kept || self->has_arrays || PyObject_RichCompareBool(kept, self->parameters, Py_EQ) != 1;
    if (self->fresh) {
        self->stream = self->next_stream = shared(PyDict_GetItem(self->books, next_stream_key));
        return open_cursor(self);
    }
    self->stream = PyTuple_GetItem(self->run, RUN_STREAM);
    if (!read_count(PyTuple_GetItem(self->run, RUN_OFFSET), &self->offset))
        return false;
    self->cursor = cursor_of(self->run);
    if (!self->cursor || self->cursor->offset != self->offset)
        return open_cursor(self);
    return PyDict_GetItem(self->books, permit_key);
}

/* Making a tuple or an array may start the collector, and so any Python code, in this thread or
 * another. */
static bool is_undisturbed(const call *self)
{
    return PyDict_GetItem(self->books, permit_key) &&
           PyDict_GetItem(self->books, self->name) == self->run &&
           (self->fresh ? PyDict_GetItem(self->books, next_stream_key) == self->next_stream
                        : self->cursor->offset == self->offset);
}

/* A capsule for the call's cursor, which it takes over if that is `opened`. */
static PyObject *capsule_for(call *self)
{
    if (self->cursor != &self->opened)
        return shared(PyTuple_GetItem(self->run, RUN_AHEAD));
    cursor *kept = malloc(sizeof *kept);
    PyObject *capsule = kept ? PyCapsule_New(kept, NULL, free_cursor) : NULL;
    if (!capsule) {
        free(kept);
        return NULL;
    }
    *kept = self->opened;
    self->opened.generator = NULL;
    self->cursor = kept;
    return capsule;
}

static bool read_into_new_run(call *self, size_t rows, void *values, PyObject *offset)
{
    PyObject *ahead = capsule_for(self);
    PyObject *run = ahead ? PyTuple_Pack(4, self->parameters, self->stream, offset, ahead) : NULL;
    bool taken = run && is_undisturbed(self) && cursor_read(self->cursor, values, rows) &&
                 (self->has_arrays || PyDict_SetItem(self->books, self->name, run) == 0);
    Py_XDECREF(run);
    Py_XDECREF(ahead);
    return taken;
}

/* Whether the books and this call alone hold the run, and the run alone its cursor. */
static bool run_is_private(const call *self)
{
    return self->run && Py_REFCNT(self->run) == 2 && cursor_of(self->run) &&
           Py_REFCNT(PyTuple_GetItem(self->run, RUN_AHEAD)) == 1;
}

/* For one number, where new objects would be a fifth of the cost. No collector has run. */
static bool read_into_same_run(call *self, void *value, PyObject *offset)
{
    PyObject *run = self->run;
    if (!cursor_read(self->cursor, value, 1))
        return false;
    self->run = NULL;
    Py_DECREF(run); /* Only a tuple with one owner can be changed. */
    PyTuple_SetItem(run, RUN_OFFSET, shared(offset));
    if (self->fresh) {
        PyTuple_SetItem(run, RUN_PARAMETERS, shared(self->parameters));
        PyTuple_SetItem(run, RUN_STREAM, shared(self->stream));
    }
    if (self->cursor == &self->opened) {
        self->cursor = cursor_of(run);
        cursor_close(self->cursor);
        *self->cursor = self->opened;
        self->opened.generator = NULL;
    }
    return true;
}

/* Reads the rows and moves the books past them, with no Python code between. */
static bool take_rows(call *self, size_t rows, void *values)
{
    PyObject *offset = PyLong_FromUnsignedLongLong(self->offset + rows);
    PyObject *next = self->fresh
                         ? PyLong_FromUnsignedLongLong(PyLong_AsUnsignedLongLong(self->stream) + 1)
                         : NULL;
    bool one_number = self->size == Py_None && !self->lengths->axes;
    bool taken =
        offset && (next || !self->fresh) &&
        (one_number && run_is_private(self) ? read_into_same_run(self, values, offset)
                                            : read_into_new_run(self, rows, values, offset));
    if (taken && next)
        PyDict_SetItem(self->books, next_stream_key, next); /* It cannot fail: the key is there. */
    if (taken && self->move)
        move_apply(self->move, values, rows);
    Py_XDECREF(next);
    Py_XDECREF(offset);
    return taken;
}

static PyObject *take_one(call *self)
{
    union {
        double real;
        int64_t whole;
    } value = {.whole = 0};
    bool real = variate_value_type(self->cursor->generator) == VARIATE_F64;
    if (!take_rows(self, 1, &value))
        return NULL;
    return real ? PyFloat_FromDouble(value.real) : PyLong_FromLongLong(value.whole);
}

static PyObject *take_values(call *self)
{
    shape *lengths = self->lengths;
    size_t rows = entries_in(lengths);
    const variate_generator *generator = self->cursor->generator;
    for (size_t axis = 0, length; (length = variate_row_axis(generator, axis)); axis++)
        lengths->lengths[lengths->axes++] = length;
    if (self->size == Py_None && !lengths->axes)
        return take_one(self);
    if (rows * variate_width(generator) > SHORT_CALL)
        return NULL;
    void *values;
    PyObject *array = arrays_new(lengths, variate_value_type(generator), &values);
    if (array && !take_rows(self, rows, values))
        Py_CLEAR(array);
    return array;
}

static PyObject *serve(call *self)
{
    if (!read_size(self->size, self->lengths) || !PyDict_CheckExact(self->parameters) ||
        (self->move && !fit_cells(self, &self->move->cells)))
        return NULL;
    self->run = PyDict_GetItem(self->books, self->name);
    Py_XINCREF(self->run);
    PyObject *values = find_place(self) ? take_values(self) : NULL;
    if (self->opened.generator)
        cursor_close(&self->opened);
    Py_XDECREF(self->next_stream);
    Py_XDECREF(self->run);
    return values;
}

static PyObject *or_none(PyObject *values)
{
    return values || PyErr_Occurred() ? values : shared(Py_None);
}

static PyObject *shortcut(PyObject *books, PyObject *const *given, Py_ssize_t count)
{
    if (count != 4)
        return PyErr_Format(PyExc_TypeError, "shortcut takes 4 arguments");
    shape lengths;
    float_mode mode = float_mode_enter();
    PyObject *values =
        serve(&(call){books, given[0], given[1], given[2], given[3], .lengths = &lengths});
    float_mode_restore(mode);
    return or_none(values);
}

static PyObject *scaled(PyObject *books, PyObject *const *given, Py_ssize_t count)
{
    if (count != 6)
        return PyErr_Format(PyExc_TypeError, "scaled takes 6 arguments");
    shape lengths;
    move by;
    by.is_range = given[5] == Py_True;
    by.has_size = given[1] != Py_None;
    call self = {books, given[0], given[0], given[1], given[2], .move = &by, .lengths = &lengths};
    float_mode mode = float_mode_enter();
    PyObject *values = move_read(&by, given[3], given[4]) ? serve(&self) : NULL;
    float_mode_restore(mode);
    return or_none(values);
}

PyObject *shortcut_bind(PyObject *module, PyObject *books)
{
    static PyMethodDef definitions[] = {{"shortcut", FAST(shortcut), NULL},
                                        {"scaled", FAST(scaled), NULL}};
    (void)module;
    if (!PyDict_CheckExact(books) || !PyDict_GetItem(books, next_stream_key))
        return PyErr_Format(PyExc_TypeError, "these are not a generator's books");
    return Py_BuildValue("NN", PyCFunction_NewEx(&definitions[0], books, NULL),
                         PyCFunction_NewEx(&definitions[1], books, NULL));
}
