"""One chart as a figure: title, panels, legends and caption. Lengths are in inches."""

import copy
import io
import math
import textwrap
from dataclasses import replace
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from . import captions
from .curves import draw_curves
from .inline import place_names
from .lines import inline_names
from .maps import draw_maps
from .messages import tell
from .panels import Frame, Legend, Panels
from .polar import draw_polar
from .slices import Slice
from .smith import draw_smith
from .style import COLOURS, MARGIN, PAGE_WIDTH, PAPER_MARGIN, PAPERS, house_style
from .wording import NO_BREAK, wrapped

_DRAWERS = {"curves": draw_curves, "polar": draw_polar, "map": draw_maps, "smith": draw_smith}
_MOST_NAMED_CURVES = 64
# In heights of the text. A name that is nearer to another curve might be taken for that one's.
_CLEAR_ENOUGH = 0.3
# A legend that is wider than this, or taller than the panels, goes below them.
_WIDEST_BESIDE = 1.9


class _Page(Figure):  # type: ignore[misc]
    def draw(self, renderer: Any) -> None:
        # Tick labels are made only now, and a caller's own style might take them for markup.
        with house_style():
            super().draw(renderer)

    def _repr_png_(self) -> bytes:
        """For notebooks."""
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=110)
        return picture.getvalue()


def blank_page(size: tuple[float, float]) -> Any:
    figure = _Page(size)
    FigureCanvasAgg(figure)
    return figure


def draw_page(data: Slice, paper: str = "") -> Any:
    """On a sheet of that paper, or else as tall as it needs to be."""
    chart = data.chart
    curves = math.prod(len(data.picks[name]) for name in chart.by)
    asked = chart.labels == "inline"
    # Unasked, names go along the curves once the colours no longer tell those apart.
    suits = not chart.labels and chart.kind == "curves" and len(chart.by) == 1
    suits = suits and curves > len(COLOURS)
    if chart.by and chart.kind != "map" and (asked or suits):
        if curves <= _MOST_NAMED_CURVES:
            figure, clearance = _compose(_labelled(data, "inline"), paper)
            if clearance >= (0 if asked else _CLEAR_ENOUGH):
                return figure
        if asked:
            tell(f"{data.atlas.path}: a chart has no room for its names along the curves")
    return _compose(_labelled(data, "legend"), paper)[0]


def _labelled(data: Slice, labels: str) -> Slice:
    data = copy.copy(data)
    data.chart = replace(data.chart, labels=labels)
    return data


def _compose(data: Slice, paper: str) -> tuple[Any, float]:
    """The figure, and what place_names() says of it."""
    panels = Panels(blank_page(PAPERS[paper] if paper else (PAGE_WIDTH, 1.0)), data)
    drawing = _DRAWERS[data.chart.kind](data, panels)
    if data.chart.labels == "inline":
        drawing.remarks.insert(0, f"Curves: {inline_names(data)[0]}.")
    heading, words = captions.title(data.atlas, data.chart), captions.caption(data, drawing.remarks)
    lay_out(panels, heading, words, drawing.legends, bool(paper))
    return panels.figure, place_names(drawing.named)


def lay_out(
    panels: Frame, heading: str, words: str, legends: list[Legend], paper: bool = False
) -> None:
    """Puts the words and the legends round the panels. Only paper has a fixed height."""
    figure = panels.figure
    width, height = figure.get_size_inches()
    margin = PAPER_MARGIN if paper else MARGIN
    room = width - 2 * margin
    title = _add_paragraph(figure, heading, room, 3, size=12 if paper else 11, va="top")
    caption = _add_paragraph(figure, words, room, 40, size=7.5, va="bottom", color="0.25")
    beside, under = _add_legends(figure, legends, room, panels.height(room))

    # The figure grows with its words, so that the panels keep their size.
    above, below = (_size(text)[1] + MARGIN / 2 for text in (title, caption))
    below += sum(_size(legend)[1] + MARGIN for legend in under)
    right = width - margin + MARGIN / 2 - max((_size(legend)[0] for legend in beside), default=0)
    middle = panels.height(right - margin)
    if paper:
        most = max(height - 2 * margin - above - below, 2)
        middle = most if panels.is_tall else min(middle * (1 if panels.sector else 1.25), most)
    else:
        height = 2 * margin + above + middle + below
        figure.set_figheight(height)
    top = height - margin - above
    title.set_position((margin, height - margin))
    caption.set_position((margin, top - middle - below))
    _stack(beside, right, top - (0.2 if len(panels.all_axes) > 1 else 0))
    _stack(under, margin, top - middle - MARGIN / 2)
    panels.arrange(margin - MARGIN / 4, top - middle, right, top)


def _size(artist: Any) -> tuple[float, float]:
    box = artist.get_window_extent(artist.figure.canvas.get_renderer())
    return box.width / artist.figure.dpi, box.height / artist.figure.dpi


def _stack(legends: list[Any], left: float, top: float) -> None:
    for legend in legends:
        legend.set_bbox_to_anchor((left, top), legend.figure.dpi_scale_trans)
        top -= _size(legend)[1] + MARGIN


def _add_paragraph(figure: Any, words: str, room: float, most_lines: int, **style: Any) -> Any:
    text = figure.text(0, 0, "", transform=figure.dpi_scale_trans, linespacing=1.35, **style)
    characters = round(150 * room / style["size"])
    while True:
        lines = textwrap.wrap(
            words, characters, max_lines=most_lines, placeholder=" …", break_on_hyphens=False
        )
        text.set_text("\n".join(lines).replace(NO_BREAK, " "))
        if _size(text)[0] <= room:
            return text
        characters = characters * 24 // 25


def _add_legends(
    figure: Any, legends: list[Legend], room: float, height: float
) -> tuple[list[Any], list[Any]]:
    """Those that go beside the panels, and those that go under them."""
    beside, under = [], []
    for legend in legends:
        drawn = _add_legend(figure, legend, 1)
        width, length = _size(drawn)
        if width <= _WIDEST_BESIDE and length <= height:
            beside.append(drawn)
            height -= length + MARGIN
            continue
        drawn.remove()
        under.append(_add_legend(figure, legend, max(1, int(room / (width + 0.2)))))
    return beside, under


def _add_legend(figure: Any, legend: Legend, columns: int) -> Any:
    drawn = figure.legend(
        legend.handles,
        ["name"] * len(legend.names),
        title=textwrap.fill(legend.title, 16 * columns, break_long_words=False),
        loc="upper left",
        alignment="left",
        borderaxespad=0,
        ncols=columns,
    )
    # Set afterwards, because Matplotlib would drop a name that starts with an underscore.
    for text, name in zip(drawn.get_texts(), legend.names, strict=True):
        text.set_text(wrapped(name, 56))
    return drawn
