"""The compiled engine, which a package that was built without a compiler lacks."""
from __future__ import annotations

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])

WHY_NO_ENGINE = ""
try:
    from . import _engine as engine
except ImportError as cause:
    engine = None  # type: ignore[assignment]
    _excuse = Path(__file__).with_name("no_engine.txt")
    WHY_NO_ENGINE = _excuse.read_text(encoding="utf-8") if _excuse.exists() else str(cause)

__all__ = ["WHY_NO_ENGINE", "engine", "exact_arithmetic", "has_engine"]


def has_engine() -> bool:
    """Whether this installation can make values with no daemon."""
    return engine is not None


def exact_arithmetic(function: Function) -> Function:
    """Shields it from another library's rounding and flush-to-zero modes."""
    @functools.wraps(function)
    def shielded(*positional: Any, **keywords: Any) -> Any:
        return engine.in_standard_mode(function, positional, keywords)

    return cast(Function, shielded) if has_engine() else function
