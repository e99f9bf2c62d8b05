"""The grid of Matplotlib axes in one figure."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import Bbox

from .inline import Curve
from .slices import Slice
from .wording import shortened, wrapped

_LABEL_ROOM = 0.2
_RIM = 0.36
_TITLE_ROOM = 0.2
# From this many curves, one panel needs the height of a page.
_MANY_CURVES = 13


@dataclass
class Legend:
    title: str
    handles: list[Any]
    names: list[str]


@dataclass
class Drawing:
    """What a drawing leaves for the page around it."""

    remarks: list[str]
    legends: list[Legend]
    named: list[Curve] = field(default_factory=list)  # Those that carry their names.


class Frame:
    """Axes in a grid, and the room that they need."""

    def __init__(
        self,
        figure: Any,
        all_axes: list[Any],
        grid: tuple[int, int] = (1, 1),
        row_height: float = 4,
    ) -> None:
        self.figure = figure
        self.all_axes = all_axes
        self.is_tall = False
        self.sector: tuple[float, float] | None = None  # The angles of polar axes, in degrees.
        self._rows, self._columns = grid
        self._row_height = row_height
        self._labels: tuple[str, ...] = ()

    def height(self, width: float) -> float:
        """In inches, for the width that the panels have."""
        if self.sector is None:
            return self._rows * self._row_height + 0.4 * (self._rows > 1)
        across, up = _extent_of(self.sector)
        rim = _RIM + _TITLE_ROOM * (len(self.all_axes) > 1)
        return self._rows * (
            min((width / self._columns - 2 * _RIM) * up / across, 4.2) + _RIM + rim
        )

    def arrange(self, left: float, bottom: float, right: float, top: float) -> None:
        """Lays the panels out within this frame, in inches."""
        if self.sector is not None:
            return self._arrange_sectors(self.sector, left, bottom, right, top)
        width, height = self.figure.get_size_inches()
        room = _LABEL_ROOM if self._labels else 0
        corner = np.array([(left + room) / width, (bottom + room) / height])
        frame = (*corner, *([right / width, top / height] - corner))
        ConstrainedLayoutEngine(rect=frame).execute(self.figure)
        if self._labels:
            box = Bbox.union([axes.get_position() for axes in self.all_axes])
            x, y = (box.min + box.max) / 2
            centred = {"ha": "center", "va": "center"}
            self.figure.text(x, (bottom + room / 2) / height, self._labels[0], **centred)
            self.figure.text((left + room / 2) / width, y, self._labels[1], rotation=90, **centred)

    def _arrange_sectors(
        self, sector: tuple[float, float], left: float, bottom: float, right: float, top: float
    ) -> None:
        """Matplotlib centres a sector in a square, which for a half circle is half empty."""
        across, up = _extent_of(sector)
        title = _TITLE_ROOM * (len(self.all_axes) > 1)
        cell = np.array([(right - left) / self._columns, (top - bottom) / self._rows])
        radius = min((cell[0] - 2 * _RIM) / across, (cell[1] - 2 * _RIM - title) / up)
        side, page = radius * max(across, up), self.figure.get_size_inches()
        for index, axes in enumerate(self.all_axes):
            row, column = divmod(index, self._columns)
            middle = [left, top - title / 2] + cell * [column + 0.5, -row - 0.5]
            axes.set_position([*((middle - side / 2) / page), *(side / page)])
            axes.set_title(axes.get_title(), y=0.5 + (radius * up / 2 + 0.2) / side)


class Panels(Frame):
    """One panel for each value of `panels`. Maps cannot overlap, so for them `by` counts too."""

    def __init__(self, figure: Any, data: Slice) -> None:
        chart = data.chart
        names = chart.family_axes if chart.kind == "map" else chart.family_axes[len(chart.by) :]
        counts = [len(data.picks[name]) for name in names]
        self._places = [
            dict(zip(names, place, strict=True)) for place in itertools.product(*map(range, counts))
        ]
        count = len(self._places)
        columns = count if count <= 3 else 2 if count == 4 else 3 if count <= 12 else 4
        rows = math.ceil(count / columns)
        curves = math.prod(len(data.picks[name]) for name in chart.by)
        is_tall = count == 1 and chart.kind == "curves" and curves >= _MANY_CURVES
        row_height = 8 if is_tall else 4 if count == 1 else 3.2 if rows == 1 else 2.1
        grid = figure.add_gridspec(rows, columns)
        all_axes = [figure.add_subplot(grid[i], polar=chart.kind == "polar") for i in range(count)]
        super().__init__(figure, all_axes, (rows, columns), row_height)
        self.is_tall = is_tall
        # In inches, about. Small panels have no room for a fine grid, and this is zero for them.
        width = 4.3 if chart.by and chart.labels != "inline" else 5.6
        self.size_if_alone = (width, row_height - 0.3) if count == 1 else (0, 0)
        for axes, place in self:
            name = ", ".join(_panel_name(data, *item) for item in place.items())
            axes.set_title(wrapped(name, 76 // columns))

    def ends_row(self, index: int) -> bool:
        return index % self._columns == self._columns - 1 or index == len(self.all_axes) - 1

    def __iter__(self) -> Iterator[tuple[Any, dict[str, int]]]:
        return zip(self.all_axes, self._places, strict=True)

    def label(self, x_label: str, y_label: str) -> None:
        """The panels share scales and labels, and only the outer ones carry numbers."""
        for i, axes in enumerate(self.all_axes):
            bottom, left = i + self._columns >= len(self.all_axes), i % self._columns == 0
            axes.tick_params(labelbottom=bottom, labelleft=left)
            # Else Matplotlib measures every tick, at every draw, to place these empty labels.
            axes.xaxis.set_label_coords(0.5, 0)
            axes.yaxis.set_label_coords(0, 0.5)
        self._labels = (shortened(x_label, 80), shortened(y_label, round(16 * self.height(0))))


def _extent_of(sector: tuple[float, float]) -> tuple[float, float]:
    """Its width and height, in radii."""
    turns = np.radians(np.linspace(*sector, 361))
    return float(np.ptp(np.r_[0, np.cos(turns)])), float(np.ptp(np.r_[0, np.sin(turns)]))


def _panel_name(data: Slice, name: str, index: int) -> str:
    heading, members = data.family(name)
    member = members[index]
    return member if data.atlas.axes[name].names else f"{heading} {member}"
