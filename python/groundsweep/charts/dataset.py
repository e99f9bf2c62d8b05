"""An xarray dataset as an atlas. Its owner may have sliced it."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from .atlas import Atlas, Axis, make_axis
from .chart import read_chart
from .facts import read_facts
from .messages import InputError


def variables_of(dataset: Any) -> list[str]:
    """The outputs, and whatever real numbers the user has added over some or all of the axes."""
    axes = set(dataset["status"].dims)
    return [
        name
        for name, values in dataset.data_vars.items()
        if isinstance(name, str) and name != "status"
        if set(values.dims) <= axes and values.dtype.kind in "fiub"
    ]


def read_dataset(path: Path, dataset: Any, entry: dict[str, Any]) -> Atlas:
    """Takes the config's charts out of `entry` unless the dataset is whole."""

    def read(name: str) -> Axis:
        axis = make_axis(name, dataset[name].values, dataset[name].attrs)
        # Slicing leaves the attributes with a value for each name of the whole axis.
        whole = entry["labels"].get(name) or axis.names
        picks = [whole.index(label) for label in axis.names if label in whole]
        known = axis.ground_constants.items() if len(picks) == len(axis) else ()
        return replace(axis, ground_constants={key: values[picks] for key, values in known})

    dimensions = dataset["status"].dims
    outputs, sizes = variables_of(dataset), dict(dataset["status"].sizes)
    if not outputs or 0 in dataset["status"].shape:
        raise InputError(f"{path} holds no values")
    atlas = Atlas(
        path,
        title=dataset.attrs.get("title", ""),
        model=dataset.attrs["model"],
        axes={name: read(name) for name in dimensions},
        fixed=[read(name) for name, values in dataset.coords.items() if values.ndim == 0],
        arrays={name: dataset[name].variable.set_dims(sizes) for name in [*outputs, "status"]},
        facts=read_facts(entry),
    )
    whole_outputs = set(dataset.attrs["outputs"].split()) <= set(outputs)
    if sizes != entry["sizes"] or not whole_outputs:
        entry["charts"] = []
    _check_flags(atlas, entry["flags"])
    return atlas


def _check_flags(atlas: Atlas, entry: dict[str, Any]) -> None:
    flags = read_chart(entry)
    y = f"{flags.y.name}_re" if flags.kind == "smith" and flags.y.name else flags.y.name
    for name in (flags.x.name, y, flags.z.name, *flags.family_axes, *flags.pages, *flags.at):
        if name and name not in atlas.axes and name not in atlas.outputs:
            raise InputError(f"{atlas.path} no longer has {name} as an axis or an output")
    for name, positions in flags.at.items():
        names = atlas.axes[name].names
        for position in positions:
            if names and position not in names:
                raise InputError(f"{atlas.path} no longer has the {name} {position}")
