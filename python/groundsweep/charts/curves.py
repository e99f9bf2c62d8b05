"""Families of curves, on plain or on polar axes."""

import itertools
import math
from typing import Any

import matplotlib
import numpy as np
from matplotlib.lines import Line2D

from .atlas import Floats
from .panels import Drawing, Legend, Panels
from .scales import Scale
from .slices import Slice
from .style import COLOURS, MARKERS

Style = dict[str, Any]
# A curve with no more points than this shows each of them.
_FEW_POINTS = 12
_PATTERN_DECIBELS = 30
_DASHES = (0, (3, 2))


def draw_curves(data: Slice, panels: Panels) -> Drawing:
    chart = data.chart
    x, y = Scale(data, chart.x), Scale(data, chart.y)
    styles = _family_styles(data)
    shown = []
    dashed = gaps = False
    for axes, panel in panels:
        for count, member in enumerate(itertools.product(*(range(len(s)) for s in styles))):
            place = panel | dict(zip(chart.by, member, strict=True))
            style: Style = {"color": COLOURS[0]}
            for family, index in zip(styles, member, strict=True):
                style |= family[index]
            xs = x.place(data.member(chart.x.name, place))
            ys = y.place(data.member(chart.y.name, place))
            status = data.member("status", place)
            visible = (xs >= min(x.limits)) & (xs <= max(x.limits)) & np.isfinite(ys)
            shown.append(ys[visible])
            dashed |= bool((status[visible] != 0).any())
            gaps |= bool(np.isnan(data.member(chart.y.name, place)).any())
            if chart.kind == "polar":
                xs = np.radians(xs)
            if x.names:
                style = {"linestyle": "none"} | style
            _draw_curve(axes, xs, ys, status != 0, y.units == "deg", style, count)

    y.fit(np.concatenate(shown), margin=True)
    for axes, _ in panels:
        if chart.kind == "polar":
            _set_up_polar(axes, x, y)
        else:
            x.apply(axes, "x", grid=True)
            y.apply(axes, "y", grid=True)
    if chart.kind != "polar":
        panels.label(x.label, y.label)

    flag = "Hollow" if x.names else "Dashed"
    remarks = [f"{flag}: outside the method’s range of validity."] if dashed else []
    remarks += ["Gaps: undefined."] if gaps else []
    return Drawing(remarks, _legends(data, styles))


def _family_styles(data: Slice) -> list[list[Style]]:
    """For each axis of `by`, what each of its values adds to a curve's look.

    Dashes are kept for the status, so the second axis has markers and any more have widths.
    """
    families: list[list[Style]] = []
    for rank, name in enumerate(data.chart.by):
        count = len(data.picks[name])
        only = len(data.chart.by) == 1
        if rank == 1:
            families.append([_marker(i) for i in range(count)])
        elif rank > 1:
            families.append([{"linewidth": width} for width in np.linspace(0.8, 2.4, count)])
        elif count <= len(COLOURS):
            families.append([{"color": colour} for colour in COLOURS[:count]])
        elif only and data.atlas.axes[name].names:
            laps = (divmod(i, len(COLOURS)) for i in range(count))
            families.append([{"color": COLOURS[i]} | _marker(lap) for lap, i in laps])
        else:
            ramp = matplotlib.colormaps["viridis"](np.linspace(0, 0.9, count))
            families.append([{"color": tuple(colour)} for colour in ramp])
    return families


def _marker(index: int) -> Style:
    lap, shape = divmod(index - 1, len(MARKERS) - 1)
    if index == 0:
        return {}
    return {"marker": MARKERS[shape + 1], "markersize": 3.5 + 2 * lap}


def _draw_curve(
    axes: Any, xs: Floats, ys: Floats, flagged: Any, is_angle: bool, style: Style, count: int
) -> None:
    if is_angle:
        # A phase that wraps round does not pass through the values in between.
        wraps = np.flatnonzero(np.abs(np.diff(ys)) > 270) + 1
        xs, ys = np.insert(xs, wraps, np.nan), np.insert(ys, wraps, np.nan)
        flagged = np.insert(flagged, wraps, False)
    known = np.isfinite(xs) & np.isfinite(ys)
    line = {key: value for key, value in style.items() if not key.startswith("marker")}
    joined = style.get("linestyle") != "none"
    if joined:
        axes.plot(xs, np.where(flagged, np.nan, ys), **line)
    if joined and flagged.any():
        axes.plot(xs, np.where(flagged | _beside(flagged), ys, np.nan), linestyle=_DASHES, **line)

    marked = known.copy() if len(xs) <= _FEW_POINTS or not joined else known & ~_beside(known)
    if "marker" in style:
        step = max(len(xs) // 10, 1)
        # Staggered, so that curves which coincide still show each marker.
        marked[(count * 3 * step // 8) % step :: step] = True
    marks = {"marker": "o", "markersize": 3} | style | {"linestyle": "none"}
    for chosen, face in ((marked & ~flagged, style["color"]), (marked & flagged, "white")):
        if chosen.any():
            axes.plot(xs[chosen], ys[chosen], markerfacecolor=face, **marks)


def _beside(marked: Any) -> Any:
    """Which points have a marked neighbour."""
    padded = np.pad(marked, 1)
    return padded[:-2] | padded[2:]


def _set_up_polar(axes: Any, angle: Scale, radius: Scale) -> None:
    automatic = not radius.has_own_limits
    if automatic and radius.units.startswith("dB"):
        top = 5 * math.ceil(radius.limits[1] / 5)
        radius.limits = (top - _PATTERN_DECIBELS, top)
    elif automatic and not radius.log:
        radius.limits = (min(0, radius.limits[0]), radius.limits[1])
    for line in axes.lines:
        # Below the centre, a radius would come out on the other side.
        line.set_ydata(np.maximum(line.get_ydata(), min(radius.limits)))
    radius.apply(axes, "y", grid=True)
    axes.set_thetalim(*np.radians(angle.limits if angle.has_own_limits else (0, 90)))
    axes.set_xlabel(radius.label, labelpad=16)
    slanted = {"rotation": -45, "ha": "center", "va": "center"}
    axes.text(0.83, 0.83, angle.label, transform=axes.transAxes, **slanted)


def _legends(data: Slice, styles: list[list[Style]]) -> list[Legend]:
    legends = []
    for name, family in zip(data.chart.by, styles, strict=True):
        handles = [Line2D([], [], **({"color": "0.3"} | style)) for style in family]
        heading, names = data.family(name)
        legends.append(Legend(heading, handles, names))
    return legends
