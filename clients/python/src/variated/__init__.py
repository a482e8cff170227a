"""Random variates from the variated daemon, through the interface of NumPy's Generator.

    rng = variated.Generator(seed=42, rank=comm.rank)    # was numpy.random.default_rng(...)
    infections = rng.poisson(rate)
"""
from ._dask import dask_array
from ._generator import Generator
from ._request import sample
from ._transfer import NoteWarning

__all__ = ["Generator", "NoteWarning", "dask_array", "sample"]
