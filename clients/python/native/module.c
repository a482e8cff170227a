#include "native.h"

#include "simd/float_mode.h"

static PyObject *in_standard_mode(PyObject *module, PyObject *given)
{
    (void)module;
    PyObject *function, *positional, *keywords;
    if (!PyArg_ParseTuple(given, "OO!O!", &function, &PyTuple_Type, &positional, &PyDict_Type,
                          &keywords))
        return NULL;
    float_mode mode = float_mode_enter();
    PyObject *result = PyObject_Call(function, positional, keywords);
    float_mode_restore(mode);
    return result;
}

static PyMethodDef functions[] = {
    {"ask", ask, METH_VARARGS, NULL},
    {"bind", shortcut_bind, METH_O, NULL},
    {"in_standard_mode", in_standard_mode, METH_VARARGS, NULL},
    {"laws", catalogue_laws, METH_NOARGS, NULL},
    {0},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "variated._engine", .m_size = -1,
                                 .m_methods = functions};

PyMODINIT_FUNC PyInit__engine(void);
PyMODINIT_FUNC PyInit__engine(void)
{
    if (!arrays_start() || !catalogue_start() || !shortcut_start())
        return NULL;
    return PyModule_Create(&definition);
}
