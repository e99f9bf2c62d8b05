"""A profile that is given as a mapping or a DataFrame of columns."""

import csv
import io
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arguments import as_array, key_with_unit


def is_table(value: object) -> bool:
    return callable(getattr(value, "keys", None)) and getattr(value, "ndim", 2) == 2


def columns_of(table: Any) -> dict[str, NDArray[Any]]:
    """With one shape, whose last axis runs along the path. The last ground may be left out."""
    columns = {
        key_with_unit(str(name), table[name]): as_array(f"profile: {name}", table[name])
        for name in list(table.keys())
    }
    rows = max((array.shape[-1] for array in columns.values() if array.ndim), default=0)
    if rows == 0:
        raise ValueError("profile: it needs an array of distances")
    for name, array in columns.items():
        is_of_ground = not name.lower().startswith(("dist", "elev", "alt", "height", "terrain"))
        if is_of_ground and array.ndim and array.shape[-1] == rows - 1:
            columns[name] = np.concatenate([array, array[..., -1:]], axis=-1)
    try:
        arrays = np.broadcast_arrays(*columns.values())
    except ValueError:
        listed = ", ".join(f"{name} {array.shape}" for name, array in columns.items())
        raise ValueError(f"profile: its columns do not broadcast together: {listed}") from None
    return {name: np.ascontiguousarray(each) for name, each in zip(columns, arrays, strict=True)}


def as_texts(table: Any) -> NDArray[Any]:
    """Each profile as the text of a point file, which is how an atlas keeps it."""
    columns = columns_of(table)
    texts = np.empty(next(iter(columns.values())).shape[:-1], object)
    for number, place in enumerate(np.ndindex(texts.shape)):
        text = io.StringIO(f"# profile {number}\n" if texts.ndim else "")
        text.seek(0, io.SEEK_END)
        rows = zip(*(array[place].tolist() for array in columns.values()), strict=True)
        csv.writer(text, lineterminator="\n").writerows([columns.keys(), *rows])
        texts[place] = text.getvalue()
    return texts
