"""Reads the axes of an atlas, and any few of its values."""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

from .facts import Facts
from .messages import InputError

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

_CONSTANTS = ("permittivity", "conductivity", "loss_tangent", "layers")
_CONDITIONS = ("temperature", "salinity", "moisture")


@dataclass(frozen=True, eq=False)
class Variable:
    name: str
    long_name: str
    units: str


@dataclass(frozen=True, eq=False)
class Axis(Variable):
    """An axis or a fixed input. One that has names, such as `ground`, numbers them from 0."""

    numbers: Floats
    names: list[str]
    spacing: str
    ground_constants: dict[str, Floats]

    def __len__(self) -> int:
        return len(self.numbers)

    @property
    def continuous(self) -> bool:
        """Whether its values have a place on a scale. An infinite conductivity has none."""
        return not self.names and bool(np.isfinite(self.numbers).all())

    @property
    def logarithmic(self) -> bool:
        if self.spacing != "list":
            return self.spacing == "log"
        return self.continuous and bool(0 < 50 * self.numbers.min() <= self.numbers.max())


@dataclass(eq=False)
class Atlas:
    """An atlas that the program has already checked."""

    path: Path
    title: str
    model: str
    axes: dict[str, Axis]
    fixed: list[Axis]
    arrays: Mapping[str, Any]  # The outputs, then `status`, as h5py or xarray has them.
    facts: Facts

    def __post_init__(self) -> None:
        self.outputs = {
            name: Variable(name, text(array.attrs, "long_name", name), text(array.attrs, "units"))
            for name, array in self.arrays.items()
        }

    def variable(self, name: str) -> Variable:
        return self.axes[name] if name in self.axes else self.outputs[name]

    def setting(self, name: str) -> Axis | None:
        """An axis or a fixed input."""
        return self.axes.get(name) or next((each for each in self.fixed if each.name == name), None)

    def chunks_along(self, name: str, picks: Sequence[Indices]) -> list[int]:
        """For each axis, how many chunks the picked positions fall in."""
        extents = self._chunk_shape(name)
        return [len(np.unique(p // extent)) for p, extent in zip(picks, extents, strict=True)]

    def chunk_bytes(self, name: str) -> int:
        return math.prod(self._chunk_shape(name)) * int(self.arrays[name].dtype.itemsize)

    def read(self, name: str, picks: Sequence[Indices]) -> Floats:
        """The values at every combination of the picks. No other chunk is touched."""
        dataset = self.arrays[name]
        values = np.empty([len(p) for p in picks])
        groups = [_by_chunk(p, n) for p, n in zip(picks, self._chunk_shape(name), strict=True)]
        for parts in itertools.product(*groups):
            boxes, inside, places = zip(*parts, strict=True)
            try:
                block = np.asarray(dataset[boxes])
            except OSError as error:
                raise InputError(
                    f"{self.path}: damaged: {name} cannot be read; `groundsweep verify` says more"
                ) from error
            values[np.ix_(*places)] = block[np.ix_(*inside)]
        return values

    def _chunk_shape(self, name: str) -> tuple[int, ...]:
        dataset = self.arrays[name]
        # Another program may have rewritten the atlas without chunks.
        chunks = dataset.chunks if isinstance(dataset, h5py.Dataset) else None
        return tuple(chunks or (*[1] * (dataset.ndim - 1), dataset.shape[-1]))


def _by_chunk(picks: Indices, extent: int) -> list[tuple[slice, Indices, Indices]]:
    """For each chunk: the stretch to read, the picks within it, and their places in `picks`."""
    order = np.argsort(picks)
    groups = []
    for places in np.split(order, np.flatnonzero(np.diff(picks[order] // extent)) + 1):
        members = picks[places]
        groups.append((slice(members[0], members[-1] + 1), members - members[0], places))
    return groups


def text(attributes: Mapping[str, Any], key: str, default: str = "") -> str:
    """netCDF4 saves a text as bytes, or as an array of one."""
    value = np.ravel(attributes.get(key, default))[0]
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


def read_atlas(path: Path, file: h5py.File, facts: Facts | None = None) -> Atlas:
    def read(dataset: Any) -> Axis:
        has_names = h5py.check_string_dtype(dataset.dtype) is not None
        values = np.array(dataset.asstr()[()], object) if has_names else dataset[()]
        return make_axis(dataset.name.lstrip("/"), values, dataset.attrs)

    status = file["status"]
    return Atlas(
        path,
        title=text(file.attrs, "title"),
        model=text(file.attrs, "model"),
        axes={axis.name: axis for axis in (read(dim[0]) for dim in status.dims)},
        fixed=[read(file[name]) for name in text(status.attrs, "coordinates").split()],
        arrays={name: file[name] for name in [*text(file.attrs, "outputs").split(), "status"]},
        facts=facts or Facts(),
    )


def make_axis(name: str, values: Any, attributes: Mapping[str, Any]) -> Axis:
    values = np.atleast_1d(values)
    names = [] if values.dtype.kind in "fiu" else [str(value) for value in values]
    return Axis(
        name=name,
        long_name=text(attributes, "long_name", name),
        units=text(attributes, "units"),
        numbers=np.arange(len(names), dtype=float) if names else values.astype(float),
        names=names,
        spacing=text(attributes, "spacing", "list"),
        ground_constants={
            key: np.atleast_1d(attributes[key])
            for key in _CONSTANTS + _CONDITIONS
            if key in attributes
        },
    )
