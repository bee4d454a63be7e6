"""Calls into the compiled core: arguments become plain values, and failures and warnings become Python's."""

from __future__ import annotations

import numbers
import os
import sys
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core, errors

Reals: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int32]
Record = dict[str, Any]
#: Text in the expression language, or a number.
Formula = Union[str, float]
#: A list of rows, or all their entries in one flat list.
Table = Sequence[Union[Formula, Sequence[Formula]]]

_threads = 0


def set_threads(count: int) -> None:
    """Limits the threads of each call. 0 restores the default: OMP_NUM_THREADS, or all usable processors."""
    global _threads
    if not isinstance(count, numbers.Integral) or not 0 <= count <= 4096:
        raise errors.InputError(f"The number of threads must be from 0 to 4096, not {count!r}.")
    _threads = int(count)


def get_threads() -> int:
    """The number of threads that each call may use."""
    limit, processors = os.environ.get("OMP_NUM_THREADS", ""), _core.usable_processors()
    return _threads or (min(int(limit), processors) if limit.isdecimal() else 0) or processors


def matrix(values: ArrayLike, name: str, columns: int | None = None) -> Reals:
    """A contiguous array with a row for each item."""
    try:
        if np.iscomplexobj(values):
            raise TypeError
        array = np.ascontiguousarray(values, dtype=np.float64)
    except (TypeError, ValueError):
        raise errors.InputError(f"{name} must be an array of real numbers, with rows of equal length.") from None
    if array.ndim == 1 and (columns is None or array.size in (0, columns)):
        array = array.reshape(-1, columns or 1)
    if array.ndim != 2 or array.shape[1] != (columns or max(array.shape[1], 1)):
        raise errors.InputError(f"{name} must have the shape (n, {columns or 'components'}), not {array.shape}.")
    return array


def plain(value: Any, name: str) -> Any:
    """`value` in the types that the core reads. Large arrays come as memoryviews, and meshes convert themselves."""
    if value is None or isinstance(value, (str, memoryview)):
        return value
    if isinstance(value, (numbers.Real, np.bool_)):
        return float(value)
    if hasattr(value, "_record"):
        return plain(value._record(), name)
    if isinstance(value, Mapping):
        return {key: plain(item, key) for key, item in value.items()}
    if isinstance(value, np.ndarray):
        return plain(value.tolist(), name)
    if isinstance(value, Iterable) and not isinstance(value, (bytes, set)):
        return [plain(item, name) for item in value]
    raise TypeError(f"{name} cannot take a {type(value).__name__}. Formulas are text, such as 'sin(x)'.")


def warn(text: str) -> None:
    """Blames the first caller outside the package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").split(".")[0] in (__package__, "functools"):
        level, frame = level + 1, frame.f_back
    warnings.warn(text, errors.SubdivWarning, level)


def call(function: str | _core.Function, keywords: Mapping[str, Any] = {}) -> Record:
    """The function's record, with its `notes`."""
    if isinstance(function, str):
        function = _core.function(function)
    reply = function(plain(keywords, "keywords"), get_threads())
    if "failure" in reply:
        raise getattr(errors, reply["failure"], TypeError)(reply["message"])
    for text, is_warning in reply["notes"]:
        if is_warning:
            warn(text)
    return {**reply["result"], "notes": [text for text, _ in reply["notes"]]}
