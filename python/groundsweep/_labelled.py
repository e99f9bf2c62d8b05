"""Pairs xarray's DataArrays by the names of their dimensions, which NumPy would not."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np


def paired_by_name(inputs: Mapping[str, Any]) -> dict[str, Any]:
    """The inputs, with each DataArray laid along the dimensions of them all.

    Those are in the order of the array that has most, followed by any others as they come.
    """
    labelled = {
        name: value
        for name, value in inputs.items()
        if hasattr(type(value), "coords") and value.ndim > 0
    }
    owners: dict[Hashable, str] = {}
    for name in sorted(labelled, key=lambda name: -len(labelled[name].dims)):
        for dimension in labelled[name].dims:
            first = owners.setdefault(dimension, name)
            if not _same_places(labelled[first], labelled[name], dimension):
                raise ValueError(
                    f"{first} and {name} differ along their dimension {dimension}; "
                    "align them, or pass plain arrays"
                )
    return dict(inputs) | {
        name: value.variable.set_dims({d: value.sizes.get(d, 1) for d in owners})
        for name, value in labelled.items()
    }


def _same_places(first: Any, second: Any, dimension: Hashable) -> bool:
    if dimension in first.coords and dimension in second.coords:
        return np.array_equal(first[dimension].values, second[dimension].values)
    return bool(first.sizes[dimension] == second.sizes[dimension])
