"""Families of curves, on plain or on polar axes."""

import math
from typing import Any

import numpy as np

from .lines import draw_curve, family_legends, members
from .panels import Drawing, Panels
from .scales import Scale
from .slices import Slice

_PATTERN_DECIBELS = 30


def draw_curves(data: Slice, panels: Panels) -> Drawing:
    chart = data.chart
    x, y = Scale(data, chart.x), Scale(data, chart.y)
    shown = []
    dashed = gaps = False
    for axes, panel in panels:
        for count, (place, style) in enumerate(members(data, panel)):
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
            draw_curve(axes, xs, ys, status != 0, y.units == "deg", style, count)

    y.fit(np.concatenate(shown), margin=True)
    for axes, _ in panels:
        if chart.kind == "polar":
            _set_up_polar(axes, x, y)
        else:
            x.apply(axes, "x", grid=True)
            y.apply(axes, "y", grid=True)
    remarks = []
    if chart.kind != "polar":
        panels.label(x.label, y.label)
    elif len(panels.all_axes) == 1:
        _label_polar(panels.all_axes[0], x, y)
    else:
        # Small panels have no room for these.
        remarks += [f"Radius: {y.label}.", f"Angle: {x.label}."]

    flag = "Hollow" if x.names else "Dashed"
    remarks += [f"{flag}: outside the method’s range of validity."] if dashed else []
    remarks += ["Gaps: undefined."] if gaps else []
    return Drawing(remarks, family_legends(data))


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
    axes.title.set(x=0.9, horizontalalignment="right")


def _label_polar(axes: Any, angle: Scale, radius: Scale) -> None:
    axes.set_xlabel(radius.label, labelpad=16)
    slanted = {"rotation": -45, "ha": "center", "va": "center"}
    axes.text(0.83, 0.83, angle.label, transform=axes.transAxes, **slanted)
