"""One chart as a figure: title, panels, legends and caption."""

import io
import math
import textwrap
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from . import captions
from .curves import draw_curves
from .maps import draw_maps
from .panels import Legend, Panels
from .slices import Slice
from .smith import draw_smith
from .style import MARGIN, PAGE_WIDTH, house_style
from .wording import NO_BREAK, shortened

_LEGEND_ROWS = 24
_DRAWERS = {"curves": draw_curves, "polar": draw_curves, "map": draw_maps, "smith": draw_smith}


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


def blank_page(height: float) -> Any:
    figure = _Page((PAGE_WIDTH, height))
    FigureCanvasAgg(figure)
    return figure


def draw_page(data: Slice) -> Any:
    figure = blank_page(1)
    panels = Panels(figure, data)
    drawing = _DRAWERS[data.chart.kind](data, panels)
    legends = [_add_legend(figure, legend) for legend in drawing.legends]
    title = _add_paragraph(figure, captions.title(data.atlas, data.chart), 3, size=11, va="top")
    words = captions.caption(data, drawing.remarks)
    caption = _add_paragraph(figure, words, 40, size=7.5, va="bottom", color="0.25")

    # In inches. The figure grows with its words, so that the panels keep their size.
    above, below = (_size(text)[1] + 1.5 * MARGIN for text in (title, caption))
    middle = max(panels.height, sum(_size(legend)[1] + MARGIN for legend in legends))
    right = PAGE_WIDTH - max((_size(legend)[0] for legend in legends), default=0) - MARGIN / 2
    height = above + middle + below
    figure.set_figheight(height)
    title.set_position((MARGIN, height - MARGIN))
    caption.set_position((MARGIN, MARGIN))
    top = below + middle - (0.2 if len(panels.all_axes) > 1 else 0)
    for legend in legends:
        legend.set_bbox_to_anchor((right, top), figure.dpi_scale_trans)
        top -= _size(legend)[1] + MARGIN

    panels.arrange(MARGIN * 0.75, below, right, below + middle)
    return figure


def _size(artist: Any) -> tuple[float, float]:
    box = artist.get_window_extent(artist.figure.canvas.get_renderer())
    return box.width / artist.figure.dpi, box.height / artist.figure.dpi


def _add_paragraph(figure: Any, words: str, most_lines: int, **style: Any) -> Any:
    text = figure.text(0, 0, "", transform=figure.dpi_scale_trans, linespacing=1.35, **style)
    room = PAGE_WIDTH - 2 * MARGIN
    characters = round(150 * room / style["size"])
    while True:
        lines = textwrap.wrap(
            words, characters, max_lines=most_lines, placeholder=" …", break_on_hyphens=False
        )
        text.set_text("\n".join(lines).replace(NO_BREAK, " "))
        if _size(text)[0] <= room:
            return text
        characters = characters * 24 // 25


def _add_legend(figure: Any, legend: Legend) -> Any:
    drawn = figure.legend(
        legend.handles,
        ["name"] * len(legend.names),
        title=textwrap.fill(legend.title, 16, break_long_words=False),
        loc="upper left",
        alignment="left",
        borderaxespad=0,
        ncols=min(math.ceil(len(legend.names) / _LEGEND_ROWS), 2),
    )
    # Set afterwards, because Matplotlib would drop a name that starts with an underscore.
    for text, name in zip(drawn.get_texts(), legend.names, strict=True):
        text.set_text(shortened(name, 32))
    return drawn
