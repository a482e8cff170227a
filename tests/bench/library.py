"""libvariate in this process, for comparisons with other libraries in theirs."""
import contextlib
import ctypes as c
import functools
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np

from harness import BUFFER_VALUES, repeated

REAL, WHOLE, LIST, WHOLE_LIST, MATRIX, CHOICE, FORMULA, INTEGER_LIST = range(8)


class Parameter(c.Structure):
    _fields_ = [("name", c.c_char_p), ("aliases", c.c_void_p), ("kind", c.c_int)]


class Argument(c.Structure):
    _fields_ = [("name", c.c_char_p), ("kind", c.c_int), ("real", c.c_double),
                ("whole", c.c_int64), ("text", c.c_char_p), ("values", c.c_void_p),
                ("length", c.c_size_t), ("columns", c.c_size_t)]


class Spec(c.Structure):
    _fields_ = [("distribution", c.c_char_p), ("method", c.c_char_p),
                ("arguments", c.POINTER(Argument)), ("argument_count", c.c_size_t),
                ("seed", c.c_uint64 * 2), ("stream", c.c_uint64), ("engine", c.c_int),
                ("dtype", c.c_int), ("isa", c.c_int), ("allocator", c.c_void_p)]


class Options(c.Structure):
    _fields_ = [("size", c.c_size_t), ("origin", c.c_uint64), ("axes", c.c_size_t),
                ("shape", c.c_size_t * 8), ("borrow", c.c_bool), ("sampling", c.c_int),
                ("point_rows", c.c_uint64), ("first_dimension", c.c_uint64),
                ("cancelled_to_bounds", c.c_void_p * 7), ("points", c.c_uint64)]


class Error(c.Structure):
    _fields_ = [("parameter", c.c_char * 32), ("message", c.c_char * 480)]


@functools.cache
def load(build):
    library = c.CDLL(str(max(Path(build).resolve().glob("libvariate.so.*"))))
    library.variate_find_distribution.restype = c.c_void_p
    library.variate_find_parameter.restype = c.POINTER(Parameter)
    library.variate_init(None)
    return library


def constant(library, kind, name):
    """The number of an engine, dtype, isa or sampling."""
    name_of = getattr(library, f"variate_{kind}_name")
    name_of.restype = c.c_char_p
    return [name_of(number) for number in range(8)].index(name.encode())


def argument(name, kind, value):
    """`value` is text, as a query has it, or a number or an array."""
    if kind in (CHOICE, FORMULA):
        return Argument(name, kind, text=value.encode())
    if isinstance(value, str):
        value = np.array([row.split(",") for row in value.split(";")], float).squeeze()
    if np.ndim(value) == 0 and kind in (REAL, WHOLE):
        return Argument(name, kind, value, int(value) if kind == WHOLE else 0)
    array = np.ascontiguousarray(value, np.int64 if kind == WHOLE else float)
    length, columns = array.reshape(len(array), -1).shape if kind == MATRIX else (array.size, 0)
    made = Argument(name, {REAL: LIST, WHOLE: INTEGER_LIST}.get(kind, kind),
                    values=array.ctypes.data, length=length, columns=columns)
    made.array = array
    return made


class Request:
    """A law and its query, as in "gamma?shape=2&engine=aes". Keywords add to the query."""

    def __init__(self, build, request, isa="auto", **more):
        self.library = library = load(build)
        name, _, query = request.encode().partition(b"?")
        fields = {key.replace("-", "_"): value for key, value in parse_qsl(query.decode())} | more
        self.options = Options(c.sizeof(Options), borrow=True,
                               sampling=constant(library, "sampling",
                                                 fields.pop("sampling", "random")),
                               point_rows=int(fields.pop("point_rows", 1)),
                               points=int(fields.pop("points", 0)))
        self.spec = Spec(name, fields.pop("method", "").encode() or None, seed=(1, 0),
                         engine=constant(library, "engine", fields.pop("engine", "philox")),
                         dtype=constant(library, "dtype", fields.pop("dtype", "default")),
                         isa=constant(library, "isa", isa))
        law = c.c_void_p(library.variate_find_distribution(name))
        found = [library.variate_find_parameter(law, key.encode()).contents for key in fields]
        self.arguments = [argument(parameter.name, parameter.kind, value)
                          for parameter, value in zip(found, fields.values())]
        self.spec.arguments = (Argument * len(found))(*self.arguments)
        self.spec.argument_count = len(found)

    @contextlib.contextmanager
    def opened(self):
        generator, error = c.c_void_p(), Error()
        if self.library.variate_open_with(c.byref(self.spec), c.byref(self.options),
                                          c.byref(generator), c.byref(error)):
            raise RuntimeError(error.message.decode())
        try:
            yield generator
        finally:
            self.library.variate_close(generator)

    def reader(self, generator, out):
        return functools.partial(self.library.variate_read, generator,
                                 c.c_void_p(out.ctypes.data), c.c_size_t(out.size))

    def fill(self, out):
        """Opens, reads into the array `out`, and closes: for timings with the set-up in them."""
        with self.opened() as generator:
            self.reader(generator, out)()


def reading(build, request, isa="auto", **more):
    """A measure, in nanoseconds a value, without the set-up. The arguments are Request's."""
    checked = Request(build, request, isa, **more)

    def measure():
        out = buffer()
        with checked.opened() as generator:
            return repeated(checked.reader(generator, out), out.size)()
    return measure


def buffer():
    """BUFFER_VALUES doubles that start on a cache line."""
    room = np.zeros(BUFFER_VALUES + 8)
    return room[-room.ctypes.data % 64 // 8:][:BUFFER_VALUES]
