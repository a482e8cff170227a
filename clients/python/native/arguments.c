/* Only what has one plain meaning is read here. The rest is for the request floor to judge. */
#include "native.h"

#define EXACT_LIMIT (INT64_C(1) << 53)

static bool is_plain_number(PyObject *object)
{
    return PyFloat_CheckExact(object) || PyLong_CheckExact(object);
}

static bool is_plain_list(PyObject *object)
{
    Py_ssize_t length = PyList_CheckExact(object) ? PyList_Size(object) : 0;
    if (length < 1 || length > ARGUMENTS_LONGEST_LIST)
        return false;
    for (Py_ssize_t i = 0; i < length; i++)
        if (!is_plain_number(PyList_GetItem(object, i)))
            return false;
    return true;
}

/* NumPy's scalars are replaced, since the dict will be part of a state that JSON can hold. */
bool arguments_make_plain(PyObject *parameters, bool *has_arrays)
{
    PyObject *name, *value;
    for (Py_ssize_t at = 0; PyDict_Next(parameters, &at, &name, &value);) {
        if (is_plain_number(value) || PyUnicode_CheckExact(value) || is_plain_list(value))
            continue;
        if (arrays_is_array(value)) {
            *has_arrays = true;
            continue;
        }
        PyObject *plain = arrays_plain_number(value);
        if (!plain)
            return false;
        PyDict_SetItem(parameters, name, plain); /* It cannot fail: the name is there. */
        Py_DECREF(plain);
    }
    return true;
}

static bool read_int(PyObject *number, int64_t *whole)
{
    int overflow = 1;
    if (PyLong_CheckExact(number))
        *whole = PyLong_AsLongLongAndOverflow(number, &overflow);
    return !overflow;
}

bool arguments_read_real(PyObject *number, double *real)
{
    int64_t whole = 0;
    if (PyFloat_CheckExact(number)) {
        *real = PyFloat_AsDouble(number);
        return true;
    }
    if (!read_int(number, &whole) || whole < -EXACT_LIMIT || whole > EXACT_LIMIT)
        return false;
    *real = (double)whole;
    return true;
}

static bool read_whole(PyObject *number, int64_t *whole)
{
    if (!PyFloat_CheckExact(number))
        return read_int(number, whole);
    double real = PyFloat_AsDouble(number);
    if (!(real >= -(double)EXACT_LIMIT && real <= (double)EXACT_LIMIT))
        return false;
    *whole = (int64_t)real;
    return (double)*whole == real;
}

static bool is_word(PyObject *object, const char *word)
{
    return PyUnicode_CheckExact(object) && PyUnicode_CompareWithASCIIString(object, word) == 0;
}

static bool read_list(arguments *out, PyObject *list, variate_argument *argument)
{
    if (out->list || !PyList_CheckExact(list))
        return false;
    argument->length = (size_t)PyList_Size(list);
    argument->values = out->list = malloc(argument->length * sizeof(double));
    for (size_t i = 0; out->list && i < argument->length; i++)
        if (!arguments_read_real(PyList_GetItem(list, (Py_ssize_t)i), &out->list[i]))
            return false;
    return out->list;
}

static bool read_entries(arguments *out, PyObject *array, variate_argument *argument)
{
    bool whole = argument->kind == VARIATE_WHOLE;
    argument->kind = whole ? VARIATE_INTEGER_LIST : VARIATE_LIST;
    argument->values = arrays_entries(array, whole ? 'i' : 'f', &out->cells);
    argument->length = entries_in(&out->cells);
    return argument->values;
}

static bool read_argument(arguments *out, const variate_parameter *parameter, PyObject *value)
{
    variate_argument *argument = &out->each[out->spec.argument_count++];
    *argument = (variate_argument){.name = parameter->name, .kind = parameter->kind};
    if (arrays_is_array(value))
        return parameter->per_value && read_entries(out, value, argument);
    switch (parameter->kind) {
    case VARIATE_REAL:
        return arguments_read_real(value, &argument->real);
    case VARIATE_WHOLE:
        return read_whole(value, &argument->whole);
    case VARIATE_LIST:
    case VARIATE_WHOLE_LIST:
        return read_list(out, value, argument);
    case VARIATE_CHOICE:
        for (const char *const *choice = parameter->choices; *choice; choice++)
            if (is_word(value, *choice))
                argument->choice = *choice;
        return argument->choice;
    default:
        return false;
    }
}

/* One that builds a table is too costly to try, and perhaps decline. */
static bool read_method(arguments *out, const variate_distribution *law, PyObject *value)
{
    const variate_method *method;
    for (size_t i = 0; (method = variate_method_at(law, i)); i++)
        if (is_word(value, method->name) && !method->tabulated)
            out->spec.method = method->name;
    return out->spec.method;
}

bool arguments_read(arguments *out, PyObject *law, PyObject *parameters)
{
    const variate_distribution *about = catalogue_find(law);
    out->list = NULL;
    out->cells.axes = 0;
    if (!about || PyDict_Size(parameters) > ARGUMENTS_MOST)
        return false;
    out->spec = (variate_spec){.distribution = about->name, .arguments = out->each};
    PyObject *name, *value;
    for (Py_ssize_t at = 0; PyDict_Next(parameters, &at, &name, &value);) {
        const variate_parameter *parameter;
        for (size_t i = 0; (parameter = variate_parameter_at(about, i)); i++)
            if (is_word(name, parameter->name))
                break;
        if (!(parameter ? read_argument(out, parameter, value)
                        : is_word(name, "method") && read_method(out, about, value)))
            return false;
    }
    return true;
}
