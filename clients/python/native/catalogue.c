/* What the package needs of the catalogue, in the form that /distributions has it. */
#include "native.h"

static PyObject *indices; /* Of the laws, by name. */

bool catalogue_start(void)
{
    const variate_distribution *law;
    indices = PyDict_New();
    for (size_t i = 0; indices && (law = variate_distribution_at(i)); i++) {
        PyObject *index = PyLong_FromSize_t(i);
        if (!index || PyDict_SetItemString(indices, law->name, index) != 0)
            Py_CLEAR(indices);
        Py_XDECREF(index);
    }
    return indices;
}

const variate_distribution *catalogue_find(PyObject *name)
{
    PyObject *index = PyDict_GetItem(indices, name);
    return index ? variate_distribution_at(PyLong_AsSize_t(index)) : NULL;
}

/* Takes over both, and gives NULL if either is. */
static PyObject *append(PyObject *list, PyObject *entry)
{
    if (list && (!entry || PyList_Append(list, entry) != 0))
        Py_CLEAR(list);
    Py_XDECREF(entry);
    return list;
}

static PyObject *names_of(const char *const *names)
{
    PyObject *list = PyList_New(0);
    for (; list && names && *names; names++)
        list = append(list, PyUnicode_FromString(*names));
    return list;
}

static PyObject *parameters_of(const variate_distribution *law)
{
    PyObject *list = PyList_New(0);
    const variate_parameter *each;
    for (size_t i = 0; list && (each = variate_parameter_at(law, i)); i++)
        list = append(list, Py_BuildValue("{ss sN sO}", "name", each->name, "aliases",
                                          names_of(each->aliases), "per_value",
                                          each->per_value ? Py_True : Py_False));
    return list;
}

PyObject *catalogue_laws(PyObject *module, PyObject *unused)
{
    (void)module, (void)unused;
    PyObject *list = PyList_New(0);
    const variate_distribution *law;
    for (size_t i = 0; list && (law = variate_distribution_at(i)); i++)
        list =
            append(list, Py_BuildValue("{ss sN sN}", "name", law->name, "aliases",
                                       names_of(law->aliases), "parameters", parameters_of(law)));
    return list;
}
