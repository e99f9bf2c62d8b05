"""Inputs from readings."""

import math
from collections.abc import Iterable
from typing import Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import common_shape, elements, named_arrays, output_names, thread_count
from ._notes import tell
from ._profiles import as_texts, is_table


class Fit(TypedDict):
    value: dict[str, float]
    low: dict[str, float]
    high: dict[str, float]
    rms: float
    model: NDArray[np.float64]
    residual: NDArray[np.float64]
    status: NDArray[np.uint8]


def fit(
    model: str,
    unknowns: str | Iterable[str],
    *,
    threads: int | None = None,
    **inputs: ArrayLike,
) -> Fit:
    """Finds the unknown inputs from readings of one output, by least squares.

    The readings are given like an input, under the output's name, and the inputs broadcast as in
    `evaluate`. An unknown's own name may take two ends, or one value to start from.

    Returns `value`, and the ends `low` and `high` of a 95% interval, each by the unknown's name and
    in SI units. With them come the `rms` residual, and each reading's `model` value, `residual` and
    `status`. Residuals of a field or a power are in decibels. Raises ValueError for bad input.

    >>> found = fit("ground", "conductivity", frequency=[1e4, 1e6], permittivity=80,
    ...             skin_depth=[2.52, 0.252])
    >>> round(found["value"]["conductivity"], 1)
    4.0
    """
    names = output_names(unknowns)
    given: dict[str, Any] = dict(inputs)
    if is_table(given.get("profile")):
        given["profile"] = as_texts(given["profile"])
    arrays = named_arrays(given)
    hints = {
        name: [str(end) for end in arrays.pop(name).flat]
        for name in list(arrays)
        if _native.names_a_fitted_input(model, names, name)
    }
    shape = common_shape(arrays)
    for name, array in arrays.items():
        if array.size > 1:
            arrays[name] = np.ascontiguousarray(np.broadcast_to(array, shape))
    listed = [(name, elements(array), array.shape) for name, array in arrays.items()]
    listed += [(name, texts, ()) for name, texts in hints.items()]
    found, rms, values, residuals, status, notes = _native.fit(
        model, names, listed, math.prod(shape), thread_count(threads)
    )
    for note in notes:
        tell(note)
    return {
        "value": {name: value for name, value, _, _ in found},
        "low": {name: low for name, _, low, _ in found},
        "high": {name: high for name, _, _, high in found},
        "rms": rms,
        "model": np.reshape(values, shape),
        "residual": np.reshape(residuals, shape),
        "status": np.array(status, np.uint8).reshape(shape),
    }
