"""Charts as Matplotlib figures."""

import contextlib
import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import as_array, path_bytes, units_of, with_units
from ._notes import tell

if TYPE_CHECKING:
    import xarray
    from matplotlib.figure import Figure

_DATASET = "the dataset"


def plot(
    atlas: "str | os.PathLike[str] | xarray.Dataset",
    *,
    x: str | None = None,
    y: str | None = None,
    z: str | None = None,
    by: str | Sequence[str] = (),
    panels: str | None = None,
    kind: str | None = None,
    **at: ArrayLike,
) -> "list[Figure]":
    """Draws what `groundsweep plot` would, and returns the figures. A notebook shows them.

    `atlas` is a path, or a dataset from `sweep` or from an atlas, which may be sliced. The keywords
    are the command's flags. Any other holds an axis at a value, or picks several of its values.
    """
    # Matplotlib is slow to import, and most programs never draw.
    import h5py

    from .charts.atlas import read_atlas
    from .charts.dataset import read_dataset
    from .charts.figures import draw_figures

    chosen = {"x": x, "y": y, "z": z, "panels": panels, "kind": kind}
    keys = [(key, str(value)) for key, value in chosen.items() if value is not None]
    keys += [("by", str(axis)) for axis in ([by] if isinstance(by, str) else by)]
    selections = [
        f"{name}={position}"
        for name, value in at.items()
        for position in with_units(np.ravel(as_array(name, value)).tolist(), units_of(value))
    ]

    def request(path: bytes, config: str | None) -> Any:
        text = _native.chart_request(path, config, keys, selections)
        return json.loads(text.decode(errors="surrogateescape"))

    with contextlib.ExitStack() as stack:
        if isinstance(atlas, str | os.PathLike):
            entry = request(path_bytes(atlas), None)
            source = read_atlas(Path(atlas), stack.enter_context(h5py.File(atlas, "r")))
        elif "status" in getattr(atlas, "data_vars", ()) and "config" in atlas.attrs:
            entry = request(_DATASET.encode(), atlas.attrs["config"])
            source = read_dataset(Path(_DATASET), atlas, entry)
        else:
            raise ValueError("plot takes an atlas, or its dataset with `status` and the attributes")
        figures, notes = draw_figures(source, entry)
    for note in notes:
        tell(note)
    return figures
