"""An atlas's charts as figures, for a program or a notebook."""

import base64
from typing import Any

import numpy as np

from .atlas import Atlas
from .chart import read_chart
from .choice import choose_charts
from .messages import collecting
from .page import draw_page
from .pages import pages_of
from .slices import Slice
from .style import house_style


class Figures(list[Any]):
    """A list that a notebook shows as its pictures."""

    def _repr_html_(self) -> str:
        pictures = (base64.b64encode(figure._repr_png_()).decode() for figure in self)
        return "".join(f'<img src="data:image/png;base64,{picture}">' for picture in pictures)


def draw_figures(atlas: Atlas, entry: dict[str, Any]) -> tuple[Figures, list[str]]:
    """The figures, and what the user should be told."""
    with collecting() as messages, house_style(), np.errstate(all="ignore"):
        own = [read_chart(chart) for chart in entry["charts"]]
        charts = choose_charts(atlas, own, read_chart(entry["flags"]))
        pages = (page.chart for chart in charts.values() for page in pages_of(atlas, chart))
        return Figures(draw_page(Slice(atlas, page), page.paper) for page in pages), messages
