"""The contents pages of a PDF, and the numbers on its other pages. Lengths are in inches."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from matplotlib.lines import Line2D

from . import captions
from .atlas import Atlas
from .chart import Chart
from .page import blank_page
from .style import PAPER_MARGIN, PAPERS
from .wording import shortened, wrapped

_LINE = 0.185
_HEAD = 1.6
_SIDE = 0.9
_LINES_A_PAGE = 48


@dataclass
class Line:
    text: str
    page: int  # Counted from 0, at the first page of the contents.
    is_heading: bool = False
    is_indented: bool = False


class Contents:
    def __init__(
        self, atlases: list[tuple[Atlas, list[Chart]]], title: str = "", paper: str = "A4"
    ) -> None:
        headings = [atlas.title or atlas.path.stem for atlas, _ in atlases]
        alone = len(atlases) == 1
        self.title = title or (headings[0] if alone else f"Charts of {len(atlases)} atlases")
        self._size = PAPERS[paper]
        self.lines: list[Line] = []
        count = 0
        for heading, (atlas, charts) in zip(headings, atlases, strict=True):
            grouped = not alone and len(charts) > 1
            if grouped:
                self.lines.append(Line(heading, count, is_heading=True))
            for chart in charts:
                untitled = captions.subject(atlas, chart) if alone or grouped else heading
                self.lines.append(Line(chart.title or untitled, count, is_indented=grouped))
                count += 1
        self._page_count = math.ceil(len(self.lines) / _LINES_A_PAGE)
        for line in self.lines:
            line.page += self._page_count

    def pages(self) -> Iterator[Any]:
        width, height = self._size
        for first in range(0, len(self.lines), _LINES_A_PAGE):
            figure = blank_page(self._size)
            inches = {"transform": figure.dpi_scale_trans}
            title = wrapped(shortened(self.title, 110), 58)
            figure.text(_SIDE, height - 0.95, title, size=14, va="bottom", **inches)
            figure.text(_SIDE, height - 1.28, "Contents", size=10, color="0.35", **inches)
            for number, line in enumerate(self.lines[first : first + _LINES_A_PAGE], start=first):
                _, (left, y, right, _) = self.place_of(number)
                words = shortened(line.text, 92)
                figure.text(left + 0.25 * line.is_indented, y + 0.05, words, size=8.5, **inches)
                if not line.is_heading:
                    figure.text(right, y + 0.05, str(line.page + 1), size=8.5, ha="right", **inches)
                figure.add_artist(Line2D([left, right], [y, y], color="0.88", lw=0.4, **inches))
            yield figure

    def place_of(self, line: int) -> tuple[int, tuple[float, float, float, float]]:
        """Its page, and its left, bottom, right and top."""
        page, row = divmod(line, _LINES_A_PAGE)
        bottom = self._size[1] - _HEAD - row * _LINE
        return page, (_SIDE, bottom, self._size[0] - _SIDE, bottom + _LINE)

    def number_page(self, figure: Any, chart: int) -> None:
        """In the bottom margin. Charts are counted from 0."""
        style = {"size": 8, "color": "0.35", "transform": figure.dpi_scale_trans}
        y, page = PAPER_MARGIN / 2, str(self._page_count + chart + 1)
        figure.text(PAPER_MARGIN, y, shortened(self.title, 90), **style)
        figure.text(figure.get_figwidth() - PAPER_MARGIN, y, page, ha="right", **style)
