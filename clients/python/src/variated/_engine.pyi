"""The compiled engine. Its source is in the package's folder `native`."""
from collections.abc import Callable
from typing import Any, TypeVar

from numpy.typing import NDArray

_Result = TypeVar("_Result")

def ask(law: str, query: str, arrays: tuple[tuple[str, NDArray[Any] | bytes], ...],
        threads: int, move: tuple[float, float] = ...,
        ) -> tuple[NDArray[Any], tuple[str, ...], list[tuple[str, str]]]:
    """The values and notes of a seeded npy request, and the names and types of a model's columns.

    The arrays are contiguous. 0 threads means those of OMP_NUM_THREADS, or else all CPUs.
    """

def bind(books: dict[Any, Any]) -> tuple[Callable[..., Any], Callable[..., Any]]:
    """Streams.shortcut and Streams.scaled, for these books."""

def in_standard_mode(function: Callable[..., _Result], positional: tuple[Any, ...],
                     keywords: dict[str, Any]) -> _Result:
    """Calls it with rounding to nearest and with subnormals, whatever the thread has set."""

def laws() -> list[dict[str, Any]]:
    """The names in the catalogue, and which parameters are `per_value`."""
