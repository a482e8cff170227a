"""Random variates that are the same everywhere, through the interface of NumPy's Generator.

    rng = variated.default_rng(42, rank=comm.rank)    # was numpy.random.default_rng(...)
    infections = rng.poisson(rate)

They are made in this process, or by the daemon that `url` or VARIATED_URL names.
"""
from ._dask import dask_array
from ._model import model
from ._native import has_engine
from ._numpy import Generator, default_rng
from ._sample import sample
from ._transfer import NoteWarning

__version__ = "1.2.0"
__all__ = ["Generator", "NoteWarning", "dask_array", "default_rng", "has_engine", "model",
           "sample"]
