/*
 * variated._engine. It keeps to Python's stable ABI of 3.9, and needs no header of NumPy's, so one
 * wheel serves every later Python and every NumPy. _engine.pyi describes its functions.
 */
#ifndef NATIVE_NATIVE_H
#define NATIVE_NATIVE_H

#define Py_LIMITED_API 0x03090000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "request.h"

#pragma GCC visibility push(hidden)

/* The stable ABI names it from 3.10 on, and it has had this value and meaning since 3.7. */
#ifndef METH_FASTCALL
#define METH_FASTCALL 0x0080
#endif
#define FAST(function) (PyCFunction)(void (*)(void))(function), METH_FASTCALL

/* The most values in a call that takes the short cut, which holds the GIL and is deaf to Ctrl-C. */
enum { SHORT_CALL = 32768 };

static inline uint64_t entries_in(const shape *lengths)
{
    uint64_t count = 1;
    for (size_t axis = 0; axis < lengths->axes; axis++)
        count *= lengths->lengths[axis];
    return count;
}

static inline bool is_same_shape(const shape *a, const shape *b)
{
    return a->axes == b->axes && memcmp(a->lengths, b->lengths, a->axes * sizeof *a->lengths) == 0;
}

static inline PyObject *shared(PyObject *object)
{
    Py_INCREF(object);
    return object;
}

/* arrays.c. Each that returns NULL or false has raised, unless it says otherwise. */
bool arrays_start(void);
PyObject *arrays_new(const shape *lengths, variate_dtype dtype, void **items);
bool arrays_lend(PyObject *array, request_array *out);

/* Whether it is a plain ndarray, and of no subclass. */
bool arrays_is_array(PyObject *object);

/*
 * The items of such an array if they are 8 bytes of that kind, lie ready for use, and are at least
 * two. `common` is the shape that they must have, or has no axes yet. Otherwise NULL, with nothing
 * raised.
 */
const void *arrays_entries(PyObject *array, char kind, shape *common);

/* One of NumPy's scalars as a new int or float. For any other object NULL, with nothing raised. */
PyObject *arrays_plain_number(PyObject *object);

/* catalogue.c */
bool catalogue_start(void);
PyObject *catalogue_laws(PyObject *module, PyObject *unused);

/* By its own name, and no alias; otherwise NULL, with nothing raised. */
const variate_distribution *catalogue_find(PyObject *name);

/* arguments.c: a dict of plain numbers, words, lists and arrays as a variate_spec. Neither raises.
 */
enum { ARGUMENTS_MOST = 12, ARGUMENTS_LONGEST_LIST = 1024 };
typedef struct arguments {
    variate_spec spec;
    variate_argument each[ARGUMENTS_MOST];
    double *list; /* To be freed, even after a failure. */
    shape cells;  /* Of the arrays that have an entry for each value; otherwise no axes. */
} arguments;
bool arguments_make_plain(PyObject *parameters, bool *has_arrays);
bool arguments_read(arguments *out, PyObject *law, PyObject *parameters);
bool arguments_read_real(PyObject *number, double *real);

/* move.c: a location and a scale for standard values. Either may have an entry for each. */
typedef struct move {
    double numbers[2];
    const double *entries[2]; /* NULL for a number. */
    shape cells;
    bool is_range; /* In place of the scale stands the end of a range. */
    bool has_size;
} move;
bool move_read(move *self, PyObject *location, PyObject *scale); /* It does not raise. */
void move_apply(const move *self, double *values, size_t count);

/* ask.c */
PyObject *ask(PyObject *module, PyObject *given);

/* shortcut.c */
bool shortcut_start(void);
PyObject *shortcut_bind(PyObject *module, PyObject *books);

#pragma GCC visibility pop

#endif
