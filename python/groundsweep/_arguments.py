"""Checks the arguments that the public functions share."""

import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._labelled import paired_by_name

# As for the command line's --threads.
_MOST_THREADS = 4096


def thread_count(threads: int | None) -> int:
    """The count that the engine takes, where 0 is every core."""
    if threads is None:
        return 0
    if not isinstance(threads, numbers.Integral) or not 1 <= threads <= _MOST_THREADS:
        raise ValueError(f"threads: {threads!r} is not a whole number from 1 to {_MOST_THREADS}")
    return int(threads)


def require_plain(name: str, value: Any) -> None:
    """Refuses values that mean more than their numbers say."""
    held = value.variable.data if hasattr(type(value), "variable") else value
    if hasattr(type(held), "unit") or hasattr(type(held), "units"):
        raise ValueError(f"{name}: its units would be lost; pass plain numbers in SI units")
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise ValueError(f"{name}: some of its values are masked; fill them or leave them out")


def units_of(value: object) -> str:
    """The unit that xarray, h5py or netCDF4 keeps beside the values. Empty if there is none."""
    attributes = getattr(value, "attrs", None)
    units = attributes.get("units") if attributes is not None else getattr(value, "units", None)
    if isinstance(units, bytes):
        units = units.decode(errors="replace")
    return units if isinstance(units, str) and units != "1" else ""


def key_with_unit(name: str, value: object) -> str:
    units = units_of(value)
    return f"{name}:{units}" if units and not name.endswith(f":{units}") else name


def with_units(value: Any, units: str) -> Any:
    """A number, or a list of them, as texts with their unit."""
    if isinstance(value, list):
        return [with_units(each, units) for each in value]
    return f"{value!r} {units}" if units and isinstance(value, numbers.Real) else value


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


def named_arrays(inputs: Mapping[str, Any]) -> dict[str, NDArray[Any]]:
    """Each under its name with its unit."""
    return {
        key_with_unit(name, inputs[name]): as_array(name, value)
        for name, value in paired_by_name(inputs).items()
    }


def elements(array: NDArray[Any]) -> Any:
    """As the native module takes them."""
    return array if array.dtype == float else array.ravel().tolist()


def common_shape(arrays: dict[str, NDArray[Any]]) -> tuple[int, ...]:
    shapes = {name: array.shape for name, array in arrays.items() if array.ndim}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise ValueError(f"the inputs' shapes do not broadcast together: {listed}") from None


def output_names(outputs: str | Iterable[str] | None) -> list[str]:
    if isinstance(outputs, str):
        outputs = outputs.split(",")
    return [] if outputs is None else [str(name).strip() for name in outputs]


def path_bytes(path: str | os.PathLike[str]) -> bytes:
    encoded = os.fsencode(path)
    if not encoded or b"\0" in encoded:
        raise ValueError(f"{path!r} is not a path")
    return encoded
