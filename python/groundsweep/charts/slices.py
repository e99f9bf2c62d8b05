"""The part of an atlas that one chart draws."""

import math
from collections.abc import Mapping

import numpy as np

from .atlas import Atlas, Axis, Floats, Indices
from .chart import Chart, Direction, Position, number_of
from .messages import InputError, tell
from .wording import capitalised, quantity, spoken, value_names

# Already finer than any print.
_MOST_CURVE_POINTS = 20_000
_MOST_MAP_POINTS = 1024
# HDF5 reads and checks whole chunks, and this many bytes of them take a second or two.
_MOST_BYTES = 2**30
_FEWEST_POINTS = 64
# A longer axis gives a sample of its values a curve or a panel each.
_MOST_LISTED = 40
_MOST_STEPS = 8
_SAMPLED_STEPS = 6
_MOST_CURVES = 256
_MOST_PANELS = 36


class Slice:
    def __init__(self, atlas: Atlas, chart: Chart) -> None:
        self.atlas = atlas
        self.chart = chart
        # For each axis, the positions that are drawn, in the order of drawing.
        self.picks = {name: pick(atlas, chart, axis) for name, axis in atlas.axes.items()}
        for name in chart.by_with:
            self.picks[name] = self.picks[chart.by[0]]
        self._check_size()
        wanted = {name: len(self.picks[name]) for name in chart.drawn_axes}
        names = {chart.x.name, chart.y.name, chart.z.name, "status"} & atlas.outputs.keys()
        self._thin(names)
        # For each axis that is not drawn in full, how many values it has.
        self.thinned = {name: n for name, n in wanted.items() if len(self.picks[name]) < n}
        sampled = (name for name in chart.family_axes if name not in chart.at)
        sizes = {name: len(atlas.axes[name]) for name in sampled}
        self.thinned |= {name: n for name, n in sizes.items() if len(self.picks[name]) < n}
        self._values = {name: atlas.read(name, list(self.picks.values())) for name in names}

    def values(self, name: str) -> Floats:
        """All that is drawn of an output or an axis. Names are numbered in the order drawn."""
        if name in self._values:
            return self._values[name]
        axis, picks = self.atlas.axes[name], self.picks[name]
        return axis.numbers[picks] if axis.continuous else np.arange(len(picks), dtype=float)

    def member(self, name: str, place: Mapping[str, int]) -> Floats:
        """The same for one curve or one map. `place` counts along the picks of the families."""
        values = self.values(name)
        if name in self.atlas.axes:
            return values
        drawn = self.chart.drawn_axes
        where: tuple[slice | int, ...] = tuple(
            slice(None) if axis in drawn else self.step_of(axis, place) for axis in self.picks
        )
        values = values[where]
        return values if tuple(a for a in self.picks if a in drawn) == drawn else values.T

    def setting(self, name: str, place: Mapping[str, int]) -> tuple[Axis, int] | None:
        """An input that one curve or one map holds at a value, and which of its values that is."""
        axis = self.atlas.setting(name)
        if axis is None or name in self.chart.drawn_axes:
            return None
        return axis, int(self.picks[name][self.step_of(name, place)]) if name in self.picks else 0

    def step_of(self, axis: str, place: Mapping[str, int]) -> int:
        """Which of an axis's picks one curve or one map has."""
        return place.get(self.chart.by[0] if axis in self.chart.by_with else axis, 0)

    def family(self, name: str) -> tuple[str, list[str]]:
        """In words: an axis of the families with those that go with it, and each member."""
        axes = [name, *self.chart.by_with] if self.chart.by[:1] == (name,) else [name]
        values = [value_names(self.atlas.axes[axis], self.picks[axis]) for axis in axes]
        heading = capitalised(", ".join(map(spoken, axes)))
        return heading, [", ".join(member) for member in zip(*values, strict=True)]

    def _check_size(self) -> None:
        count = math.prod(len(self.picks[name]) for name in self.chart.family_axes)
        most, what = (
            (_MOST_PANELS, "maps") if self.chart.kind == "map" else (_MOST_CURVES, "curves")
        )
        if count > most:
            raise InputError(
                f"{self.atlas.path}: {count} {what} are too many for one chart; "
                f"pick at most {most} with `at` or AXIS=VALUE"
            )

    def _thin(self, names: set[str]) -> None:
        """Drops points that a picture cannot show, then those that would be slow to read."""
        full = dict(self.picks)
        most = _MOST_MAP_POINTS if self.chart.kind == "map" else _MOST_CURVE_POINTS
        for name in self.chart.drawn_axes:
            self.picks[name] = evenly(full[name], most)
        chunk_bytes = sum(self.atlas.chunk_bytes(name) for name in names)
        while True:
            counts = self.atlas.chunks_along("status", list(self.picks.values()))
            chunks = dict(zip(self.picks, counts, strict=True))
            name = max(self.chart.drawn_axes, key=chunks.__getitem__)
            if math.prod(counts) * chunk_bytes <= _MOST_BYTES or chunks[name] <= _FEWEST_POINTS:
                return
            self.picks[name] = evenly(full[name], max(_FEWEST_POINTS, chunks[name] * 9 // 10))


def evenly(picks: Indices, most: int) -> Indices:
    if len(picks) <= most:
        return picks
    return picks[np.linspace(0, len(picks) - 1, most).round().astype(np.intp)]


def pick(atlas: Atlas, chart: Chart, axis: Axis) -> Indices:
    """The positions that a chart draws, before any thinning."""
    everything = np.arange(len(axis))
    if axis.name in chart.at:
        found = [_nearest(atlas, axis, position) for position in chart.at[axis.name]]
        return np.array(list(dict.fromkeys(found)))
    if axis.name in chart.pages:
        return everything
    if axis.name in chart.drawn_axes:
        direction = chart.y if chart.y.name == axis.name else chart.x
        return _in_view(axis, direction) if axis.continuous else everything
    if axis.name in chart.family_axes:
        most = _MOST_LISTED if axis.spacing == "list" else _MOST_STEPS
        return everything if len(axis) <= most else _sample(axis)
    return np.array([0 if axis.names else (len(axis) - 1) // 2])


def _sample(axis: Axis) -> Indices:
    """A few values for a family. On a log axis they are round ones, where enough of those fit."""
    if axis.logarithmic:
        logs = np.log10(axis.numbers)
        decades = np.arange(math.floor(logs.min()), logs.max() + 1)
        for mantissas in ([1, 2, 5], [1, 3], [1]):
            wanted = np.add.outer(decades, np.log10(mantissas)).ravel()
            wanted = wanted[(wanted > logs.min() - 1e-9) & (wanted < logs.max() + 1e-9)]
            if _SAMPLED_STEPS - 2 <= len(wanted) <= _SAMPLED_STEPS + 1:
                return np.array(sorted({np.abs(logs - value).argmin() for value in wanted}))
    return evenly(np.arange(len(axis)), _SAMPLED_STEPS)


def _in_view(axis: Axis, direction: Direction) -> Indices:
    """In rising order, and to one point past each end of the range."""
    numbers, order = np.unique(axis.numbers, return_index=True)
    if direction.limits and direction.name == axis.name and not direction.function:
        first, last = np.searchsorted(numbers, sorted(direction.limits))
        return order[max(first - 1, 0) : last + 1]
    return order


def _nearest(atlas: Atlas, axis: Axis, position: Position) -> int:
    if axis.names:
        return axis.names.index(str(position))
    wanted = number_of(position)
    if math.isinf(wanted):
        return int(axis.numbers.argmax())
    in_ratio = axis.logarithmic and wanted > 0
    index = int(
        np.abs(np.log(axis.numbers / wanted) if in_ratio else axis.numbers - wanted).argmin()
    )
    if not math.isclose(axis.numbers[index], wanted, rel_tol=0.01):
        tell(
            f"{atlas.path}: {axis.name} has no {quantity(wanted, axis.units)}; "
            f"drawing the nearest, {quantity(axis.numbers[index], axis.units)}"
        )
    return index
