"""Models on arrays."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._plain import require_plain
from ._threads import thread_count


def evaluate(
    model: str,
    outputs: str | Iterable[str] | None = None,
    *,
    threads: int | None = None,
    **inputs: ArrayLike,
) -> dict[str, NDArray[Any]]:
    """Evaluates a model wherever the inputs, broadcast together, have a point.

    An input is a number in SI units or degrees, a string such as "100 kHz" or "sea", or an array
    of either. `outputs` defaults to the model's usual ones, and `threads` to one for each core.

    Returns an array for each output, complex where the output is, and always `status`: 0 good,
    1 outside the method's range of validity, 2 undefined. Raises ValueError for bad input.

    >>> evaluate("ground", "skin_depth", frequency=[1e5, 1e7], ground="sea")["skin_depth"].round(2)
    array([0.71, 0.07])
    """
    if isinstance(outputs, str):
        outputs = outputs.split(",")
    names = [] if outputs is None else [str(name).strip() for name in outputs]
    types = _native.output_types(str(model), names)
    arrays = {name: _as_array(name, value) for name, value in inputs.items()}
    shape = _common_shape(arrays)
    results = {name: np.empty(shape, complex if types[name] else float) for name in types}
    status = np.empty(shape, np.uint8)
    given = [
        (name, array if array.dtype == float else array.ravel().tolist(), array.shape)
        for name, array in arrays.items()
    ]
    _native.evaluate(model, shape, given, list(results.items()), status, thread_count(threads))
    return {**results, "status": status}


def _as_array(name: str, value: ArrayLike) -> NDArray[Any]:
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


def _common_shape(arrays: dict[str, NDArray[Any]]) -> tuple[int, ...]:
    shapes = {name: array.shape for name, array in arrays.items() if array.ndim}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise ValueError(f"the inputs' shapes do not broadcast together: {listed}") from None
