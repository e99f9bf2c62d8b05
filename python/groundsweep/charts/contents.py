"""The contents pages of a PDF, and the numbers on its other pages."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from . import captions
from .atlas import Atlas
from .chart import Chart
from .page import blank_page
from .style import MARGIN, PAGE_WIDTH
from .wording import shortened

# In inches.
_LINE = 0.21
_HEAD = 1.15
_SIDE = 0.55
_LINES_A_PAGE = 48


@dataclass
class _Line:
    text: str
    chart: int | None  # Counted from 0. None for a heading.
    indent: float = 0


class Contents:
    def __init__(self, atlases: list[tuple[Atlas, list[Chart]]]) -> None:
        headings = [atlas.title or atlas.path.stem for atlas, _ in atlases]
        alone = len(atlases) == 1
        self.title = headings[0] if alone else f"Charts of {len(atlases)} atlases"
        self._lines: list[_Line] = []
        count = 0
        for heading, (atlas, charts) in zip(headings, atlases, strict=True):
            grouped = not alone and len(charts) > 1
            if grouped:
                self._lines.append(_Line(heading, None))
            for chart in charts:
                untitled = captions.subject(atlas, chart) if alone or grouped else heading
                self._lines.append(_Line(chart.title or untitled, count, 0.25 * grouped))
                count += 1
        self._page_count = math.ceil(len(self._lines) / _LINES_A_PAGE)

    def pages(self) -> Iterator[Any]:
        for first in range(0, len(self._lines), _LINES_A_PAGE):
            lines = self._lines[first : first + _LINES_A_PAGE]
            height = max(_HEAD + len(lines) * _LINE + _SIDE, 5)
            figure = blank_page(height)
            inches = {"transform": figure.dpi_scale_trans}
            figure.text(_SIDE, height - 0.55, shortened(self.title, 60), size=13, **inches)
            figure.text(_SIDE, height - 0.85, "Contents", size=10, color="0.35", **inches)
            for row, line in enumerate(lines):
                y = height - _HEAD - row * _LINE
                figure.text(_SIDE + line.indent, y, shortened(line.text, 88), size=8.5, **inches)
                if line.chart is not None:
                    page = str(self._page_of(line.chart))
                    figure.text(PAGE_WIDTH - _SIDE, y, page, size=8.5, ha="right", **inches)
            yield figure

    def number_page(self, figure: Any, chart: int) -> None:
        """In the bottom margin, below the caption."""
        style = {"size": 7, "ha": "right", "color": "0.35", "transform": figure.dpi_scale_trans}
        figure.text(PAGE_WIDTH - MARGIN / 2, MARGIN / 3, str(self._page_of(chart)), **style)

    def _page_of(self, chart: int) -> int:
        return self._page_count + chart + 1
