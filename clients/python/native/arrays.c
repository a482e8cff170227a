/* NumPy's arrays and scalars, by way of its array interface. */
#include "native.h"

/* What __array_struct__ holds: PyArrayInterface, in NumPy's "The array interface protocol". */
typedef struct interface {
    int two, axes;
    char kind;
    int item_size, flags;
    Py_intptr_t *lengths, *strides;
    void *items;
} interface;

enum { C_ORDER = 0x1, NATIVE_BYTE_ORDER = 0x200 };

static PyObject *empty, *ndarray, *interface_name, *dtypes[VARIATE_U8 + 1];
static PyObject *whole_types, *real_types;

bool arrays_start(void)
{
    static const char *const codes[] = {
        [VARIATE_F64] = "f8", [VARIATE_F32] = "f4", [VARIATE_I64] = "i8", [VARIATE_U8] = "u1"};
    PyObject *numpy = PyImport_ImportModule("numpy");
    bool started = numpy && (empty = PyObject_GetAttrString(numpy, "empty")) &&
                   (ndarray = PyObject_GetAttrString(numpy, "ndarray")) &&
                   (interface_name = PyUnicode_InternFromString("__array_struct__")) &&
                   (whole_types = PySet_New(NULL)) && (real_types = PySet_New(NULL));
    for (size_t i = VARIATE_F64; started && i <= VARIATE_U8; i++)
        started = (dtypes[i] = PyObject_CallMethod(numpy, "dtype", "s", codes[i])) != NULL;
    for (const char *code = "bBhHiIlLqQefd"; started && *code; code++) {
        PyObject *dtype = PyObject_CallMethod(numpy, "dtype", "C", *code);
        PyObject *type = dtype ? PyObject_GetAttrString(dtype, "type") : NULL;
        started = type && PySet_Add(strchr("efd", *code) ? real_types : whole_types, type) == 0;
        Py_XDECREF(type);
        Py_XDECREF(dtype);
    }
    Py_XDECREF(numpy);
    return started;
}

bool arrays_lend(PyObject *array, request_array *out)
{
    PyObject *capsule = PyObject_GetAttr(array, interface_name);
    const interface *about = capsule ? PyCapsule_GetPointer(capsule, NULL) : NULL;
    bool plain = about && (about->flags & C_ORDER) && about->axes <= SHAPE_ROOM;
    if (plain) {
        *out = (request_array){.kind = about->kind,
                               .item_size = (size_t)about->item_size,
                               .big_endian = !(about->flags & NATIVE_BYTE_ORDER),
                               .shape.axes = (size_t)about->axes,
                               .items = about->items};
        for (int axis = 0; axis < about->axes; axis++)
            out->shape.lengths[axis] = (uint64_t)about->lengths[axis];
    } else if (about) {
        PyErr_SetString(PyExc_ValueError, "an array has gaps, or too many axes");
    }
    Py_XDECREF(capsule);
    return plain;
}

PyObject *arrays_new(const shape *lengths, variate_dtype dtype, void **items)
{
    PyObject *size = PyTuple_New((Py_ssize_t)lengths->axes);
    for (size_t axis = 0; size && axis < lengths->axes; axis++) {
        PyObject *length = PyLong_FromUnsignedLongLong(lengths->lengths[axis]);
        if (!length || PyTuple_SetItem(size, (Py_ssize_t)axis, length) != 0)
            Py_CLEAR(size);
    }
    PyObject *array = size ? PyObject_CallFunctionObjArgs(empty, size, dtypes[dtype], NULL) : NULL;
    Py_XDECREF(size);
    request_array made = {0};
    if (array && !arrays_lend(array, &made))
        Py_CLEAR(array);
    *items = (void *)made.items;
    return array;
}

bool arrays_is_array(PyObject *object)
{
    return (PyObject *)Py_TYPE(object) == ndarray;
}

const void *arrays_entries(PyObject *array, char kind, shape *common)
{
    request_array lent;
    if (!arrays_is_array(array) || !arrays_lend(array, &lent)) {
        PyErr_Clear();
        return NULL;
    }
    uint64_t count = entries_in(&lent.shape);
    if (lent.kind != kind || lent.item_size != 8 || lent.big_endian || (uintptr_t)lent.items % 8 ||
        count < 2 || count > SHORT_CALL || lent.shape.axes >= VARIATE_MAX_AXES ||
        (common->axes && !is_same_shape(common, &lent.shape)))
        return NULL;
    *common = lent.shape;
    return lent.items;
}

PyObject *arrays_plain_number(PyObject *object)
{
    PyObject *type = (PyObject *)Py_TYPE(object), *plain = NULL;
    if (PySet_Contains(real_types, type) == 1)
        plain = PyFloat_FromDouble(PyFloat_AsDouble(object));
    else if (PySet_Contains(whole_types, type) == 1)
        plain = PyNumber_Index(object);
    if (!plain)
        PyErr_Clear();
    return plain;
}
