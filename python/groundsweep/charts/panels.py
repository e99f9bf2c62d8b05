"""The grid of Matplotlib axes in one figure."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import Bbox

from .slices import Slice
from .wording import shortened

_LABEL_ROOM = 0.2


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


class Panels:
    """One panel for each value of `panels`. Maps cannot overlap, so for them `by` counts too."""

    def __init__(self, figure: Any, data: Slice) -> None:
        chart = data.chart
        names = chart.family_axes if chart.kind == "map" else chart.family_axes[len(chart.by) :]
        counts = [len(data.picks[name]) for name in names]
        self._places = [
            dict(zip(names, place, strict=True)) for place in itertools.product(*map(range, counts))
        ]
        count = len(self._places)
        self._columns = count if count <= 3 else 2 if count == 4 else 3 if count <= 12 else 4
        rows = math.ceil(count / self._columns)
        polar = chart.kind == "polar"
        self.figure = figure
        self._labels: tuple[str, ...] = ()
        self.height = rows * (4.0 if count == 1 else 3.2 if rows == 1 else 2.0) + 0.4 * (rows > 1)
        grid = figure.add_gridspec(rows, self._columns)
        self.all_axes = [figure.add_subplot(grid[i], polar=polar) for i in range(count)]
        for axes, place in self:
            axes.set_title(", ".join(_panel_name(data, *item) for item in place.items()))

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
        self._labels = (shortened(x_label, 80), shortened(y_label, round(16 * self.height)))

    def arrange(self, left: float, bottom: float, right: float, top: float) -> None:
        """Lays the panels out within this frame, in inches."""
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


def _panel_name(data: Slice, name: str, index: int) -> str:
    heading, members = data.family(name)
    member = shortened(members[index], 28)
    return member if data.atlas.axes[name].names else f"{heading} {member}"
