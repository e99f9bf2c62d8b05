"""Charts that have no atlas behind them. engine/cli/sheets.cpp writes what they read."""

from collections.abc import Callable
from typing import Any

from .contours import draw_contours
from .page import blank_page, lay_out
from .panels import Drawing, Frame
from .readings import draw_readings
from .style import PAGE_WIDTH
from .wording import NO_BREAK, input_text

_DRAWERS: dict[str, Callable[[Any, Any], tuple[str, Frame, Drawing]]] = {
    "contours": draw_contours,
    "fit": draw_readings,
}


def draw_sheet(sheet: dict[str, Any]) -> Any:
    figure = blank_page((PAGE_WIDTH, 1.0))
    title, frame, drawing = _DRAWERS[sheet["kind"]](figure, sheet)
    held = ", ".join(input_text(**each).replace(" ", NO_BREAK) for each in sheet["held"])
    caption = " ".join([f"Model {sheet['model']}{': ' if held else ''}{held}.", *drawing.remarks])
    lay_out(frame, title, caption, drawing.legends)
    return figure
