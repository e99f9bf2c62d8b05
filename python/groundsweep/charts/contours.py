"""Contours round a site, with north up."""

from typing import Any

import matplotlib
import numpy as np
from matplotlib import ticker
from matplotlib.lines import Line2D

from .atlas import Floats
from .lines import Style, draw_curve
from .panels import Drawing, Frame, Legend
from .style import COLOURS
from .wording import engineering_unit, number, shortened

_MOST_NAMED = 12


def draw_contours(figure: Any, sheet: dict[str, Any]) -> tuple[str, Frame, Drawing]:
    axes = figure.add_subplot(polar=True)
    frame = Frame(figure, [axes])
    frame.sector = (0.0, 360.0)
    names = [contour["name"] for contour in sheet["contours"]]
    tables = [np.array(contour["radials"], float) for contour in sheet["contours"]]
    furthest = max(np.nanmax(table[:, 1], initial=0) for table in tables) or 1e3
    factor, symbol = engineering_unit(furthest, "m")
    styles = _styles(len(tables))
    remarks = ["Bearings are from true north."]
    if "site" in sheet:
        remarks.append(f"The centre is at {_position(*sheet['site'])}.")
    for name, table, style in zip(names, tables, styles, strict=True):
        bearings, distances, flagged = table.T
        _draw_ring(axes, bearings, distances / factor, flagged != 0, style)
        if np.isnan(distances).any():
            remarks.append(f"{shortened(name)} has no solution {_listed(bearings, distances)}.")
    if any(table[:, 2].any() for table in tables):
        remarks.append("Dashed: outside the method’s range of validity.")

    axes.set_theta_zero_location("N")
    axes.set_theta_direction(-1)
    compass = {0: "N", 90: "E", 180: "S", 270: "W"}
    ticks = range(0, 360, 30)
    axes.set_xticks(np.radians(ticks), [compass.get(tick, f"{tick}°") for tick in ticks])
    axes.set_ylim(0, 1.06 * furthest / factor)
    axes.yaxis.set_major_locator(ticker.MaxNLocator(6, steps=[1, 2, 5, 10], prune="lower"))
    axes.yaxis.set_major_formatter(lambda value, _: f"{number(value)} {symbol}")
    axes.set_rlabel_position(15)
    legend = Legend("Contour", [Line2D([], [], **style) for style in styles], names)
    title = ", ".join(["Contours", *(shortened(text) for text in sheet["shared"])])
    return title, frame, Drawing(remarks, [legend])


def _styles(count: int) -> list[Style]:
    if count <= len(COLOURS):
        return [{"color": colour} for colour in COLOURS[:count]]
    ramp = matplotlib.colormaps["viridis"](np.linspace(0, 0.9, count))
    return [{"color": tuple(colour)} for colour in ramp]


def _draw_ring(axes: Any, bearings: Floats, radii: Floats, flagged: Any, style: Style) -> None:
    """It is open beside a radial with no solution, and across over half a turn with no radial."""
    bearings = np.append(bearings, bearings[0] + 360)
    radii, flagged = np.append(radii, radii[0]), np.append(flagged, flagged[0])
    gaps = np.flatnonzero(np.diff(bearings) > 180) + 1
    turns, radii = np.insert(np.radians(bearings), gaps, np.nan), np.insert(radii, gaps, np.nan)
    draw_curve(axes, turns, radii, np.insert(flagged, gaps, False), False, style, 0)


def _listed(bearings: Floats, distances: Floats) -> str:
    unsolved = [f"{number(bearing)}°" for bearing in bearings[np.isnan(distances)]]
    if len(unsolved) == len(bearings):
        return "on any radial"
    more = len(unsolved) - _MOST_NAMED
    return "at " + ", ".join(unsolved[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")


def _position(latitude: float, longitude: float) -> str:
    north, east = "N" if latitude >= 0 else "S", "E" if longitude >= 0 else "W"
    return f"{number(abs(latitude), 7)}° {north}, {number(abs(longitude), 8)}° {east}"
