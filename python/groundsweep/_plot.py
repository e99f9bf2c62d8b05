"""Charts as Matplotlib figures."""

import contextlib
import json
import os
from collections.abc import Mapping, Sequence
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
_KEYS = {
    "title",
    "note",
    "kind",
    "by",
    "by_with",
    "panels",
    "pages",
    "labels",
    "reference",
    "y_also",
}
_KEYS |= {"levels", "paper"}
_KEYS |= {way + key for way in "xyz" for key in ("", "_label", "_scale", "_range", "_function")}


def plot(
    atlas: "str | os.PathLike[str] | xarray.Dataset",
    *,
    x: str | None = None,
    y: str | None = None,
    z: str | None = None,
    by: str | Sequence[str] = (),
    panels: str | None = None,
    kind: str | None = None,
    at: Mapping[str, ArrayLike] | None = None,
    **keys: ArrayLike | None,
) -> "list[Figure]":
    """Draws what `groundsweep plot` would, and returns the figures. A notebook shows them.

    `atlas` is a path, or a dataset from `sweep` or from an atlas, which may be sliced and may have
    variables of your own. Every key of a `[[chart]]` is a keyword, such as `title` or `y_range`.
    Any other holds an axis at a value, or picks several of its values, as `at` does.
    """
    # Matplotlib is slow to import, and most programs never draw.
    import h5py

    from .charts.atlas import read_atlas, text
    from .charts.dataset import read_dataset, variables_of
    from .charts.facts import read_facts
    from .charts.figures import draw_figures

    given = {"x": x, "y": y, "z": z, "by": by, "panels": panels, "kind": kind} | keys
    chart, selections = [], []
    for name, value in [*given.items(), *(at or {}).items()]:
        if value is None:
            continue
        if name in _KEYS:
            chart += [(name, str(item)) for item in np.ravel(np.array(value, object))]
        else:
            positions = with_units(np.ravel(as_array(name, value)).tolist(), units_of(value))
            selections += [f"{name}={position}" for position in positions]

    def request(path: bytes, config: str | None, variables: list[tuple[str, str]]) -> Any:
        answer = _native.chart_request(path, config, chart, selections, variables)
        return json.loads(answer.decode(errors="surrogateescape"))

    with contextlib.ExitStack() as stack:
        if isinstance(atlas, str | os.PathLike):
            entry = request(path_bytes(atlas), None, [])
            file = stack.enter_context(h5py.File(atlas, "r"))
            source = read_atlas(Path(atlas), file, read_facts(entry))
        elif "status" in getattr(atlas, "data_vars", ()) and "config" in atlas.attrs:
            variables = [(name, text(atlas[name].attrs, "units")) for name in variables_of(atlas)]
            entry = request(_DATASET.encode(), atlas.attrs["config"], variables)
            source = read_dataset(Path(_DATASET), atlas, entry)
        else:
            raise ValueError("plot takes an atlas, or its dataset with `status` and the attributes")
        figures, notes = draw_figures(source, entry)
    for note in notes:
        tell(note)
    return figures
