"""Checks the arguments that the public functions share."""

import numbers
import os
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

# As for the command line's --threads.
_MOST_THREADS = 4096


def thread_count(threads: int | None) -> int:
    """The count that the engine takes, where 0 is every core."""
    if threads is None:
        return 0
    if not isinstance(threads, numbers.Integral) or not 1 <= threads <= _MOST_THREADS:
        raise ValueError(f"threads: {threads!r} is not a whole number from 1 to {_MOST_THREADS}")
    return int(threads)


def require_plain(name: str, value: object) -> None:
    """Refuses values that mean more than their numbers say."""
    if hasattr(type(value), "unit") or hasattr(type(value), "units"):
        raise ValueError(f"{name}: its units would be lost; pass plain numbers in SI units")
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise ValueError(f"{name}: some of its values are masked; fill them or leave them out")


def as_array(name: str, value: ArrayLike) -> NDArray[Any]:
    """Contiguous float64, or else text."""
    require_plain(name, value)
    try:
        array = np.asarray(value)
        if array.dtype.kind == "O" and not any(isinstance(v, str | bytes) for v in array.flat):
            array = np.array([float(v) for v in array.flat]).reshape(array.shape)
        if array.dtype.kind in "fiu":
            return np.require(array, float, ["C_CONTIGUOUS", "ALIGNED"])
        if array.dtype.kind in "OSUT":
            # h5py reads an atlas's names as bytes.
            texts = [v.decode() if isinstance(v, bytes) else str(v) for v in array.ravel().tolist()]
            return np.array(texts, object).reshape(array.shape)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name}: is not a number, a text or an array of them: {error}") from None
    raise ValueError(f"{name}: takes real numbers or text, not {array.dtype.name}")


def output_names(outputs: str | Iterable[str] | None) -> list[str]:
    if isinstance(outputs, str):
        outputs = outputs.split(",")
    return [] if outputs is None else [str(name).strip() for name in outputs]


def path_bytes(path: str | os.PathLike[str]) -> bytes:
    encoded = os.fsencode(path)
    if not encoded or b"\0" in encoded:
        raise ValueError(f"{path!r} is not a path")
    return encoded
