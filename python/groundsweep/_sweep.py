"""Sweeps into memory."""

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import as_array, key_with_unit, output_names, thread_count
from ._notes import tell
from ._profiles import as_texts, is_table

if TYPE_CHECKING:
    import xarray

# By these, HDF5 and netCDF tie datasets to their axes. xarray does that itself.
_STRUCTURE = {"CLASS", "NAME", "REFERENCE_LIST", "DIMENSION_LIST", "coordinates"}


def sweep(
    model: str,
    outputs: str | Iterable[str] | None = None,
    *,
    solve: str | None = None,
    threads: int | None = None,
    **inputs: ArrayLike,
) -> "xarray.Dataset":
    """Computes a model on a grid, and returns what its atlas would hold. It needs xarray.

    An input that is a 1-D sequence, or a range such as "1km..100km:50:log", is an axis, in the
    order given. Any other is fixed. The rest is as in `evaluate`, but for a complex output, which
    comes as its real and imaginary parts.
    """
    try:
        import xarray
    except ImportError as error:
        raise ImportError("groundsweep.sweep needs xarray; run `pip install xarray`") from error
    import h5py

    given = []
    for name, value in inputs.items():
        array = as_texts(value) if name == "profile" and is_table(value) else as_array(name, value)
        if array.ndim > 1:
            raise ValueError(f"{name}: an axis has one dimension, not {array.ndim}")
        given.append((key_with_unit(name, value), array.ravel().tolist(), array.ndim == 1))
    if not any(is_axis or ".." in str(values[0]) for _, values, is_axis in given):
        raise ValueError("a sweep needs a sequence for at least one input; or else use `evaluate`")
    names = output_names(outputs)
    descriptor = _native.sweep(str(model), solve, names, given, thread_count(threads), tell)
    with os.fdopen(descriptor, "rb", buffering=0) as file, h5py.File(file, "r") as atlas:
        axes = [dimension[0].name.lstrip("/") for dimension in atlas["status"].dims]
        stored = [*atlas.attrs["outputs"].split(), "status"]
        fixed = [name for name in atlas if name not in axes + stored]
        return xarray.Dataset(
            {name: (axes, *_contents(atlas[name])) for name in stored},
            {name: ([name], *_contents(atlas[name])) for name in axes}
            | {name: ([], *_contents(atlas[name])) for name in fixed},
            dict(atlas.attrs),
        )


def _contents(dataset: Any) -> tuple[Any, dict[str, Any]]:
    values = np.array(dataset.asstr()[()], str) if dataset.dtype.kind == "O" else dataset[()]
    return values, {key: dataset.attrs[key] for key in dataset.attrs if key not in _STRUCTURE}
