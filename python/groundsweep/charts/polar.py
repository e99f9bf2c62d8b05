"""Families of curves as patterns."""

import math
from typing import Any

import numpy as np
from matplotlib import ticker

from . import marks
from .atlas import Floats
from .inline import Curve
from .lines import draw_curve, family_legends, members, named_curve
from .panels import Drawing, Panels
from .scales import Scale
from .slices import Slice
from .wording import number, quantity

_PATTERN_DECIBELS = 30


def draw_polar(data: Slice, panels: Panels) -> Drawing:
    chart = data.chart
    angle, radius = Scale(data, chart.x), Scale(data, chart.y)
    # Every antenna that has an elevation is the same seen from behind.
    whole_sky = chart.x.name == "elevation" and not angle.has_own_limits
    sector = (0.0, 180.0) if whole_sky else _sector(angle, data.values(chart.x.name))
    _fit_radius(radius)
    centre = min(radius.limits)
    levels = marks.levels_on(data, radius)
    named: list[Curve] = []
    dashed = gaps = clipped = False
    for axes, panel in panels:
        for count, (place, style) in enumerate(members(data, panel)):
            turns = np.radians(angle.place(data.member(chart.x.name, place)))
            values, flagged = data.member(chart.y.name, place), data.member("status", place) != 0
            # Below the centre, a radius would come out on the other side.
            radii = np.where(values == -np.inf, centre, np.maximum(radius.place(values), centre))
            for side in [turns, np.pi - turns][: 1 + whole_sky]:
                draw_curve(axes, side, radii, flagged, radius.units == "deg", style, count)
            named += named_curve(data, place, axes, turns, radii, style)
            dashed |= bool((flagged & np.isfinite(radii)).any())
            gaps |= bool(np.isnan(values).any())
            clipped |= bool((radius.place(values) < centre).any())
        named += marks.draw_levels(axes, levels, np.radians(np.linspace(*sector, 181)))
        radius.apply(axes, "y", grid=True)
        _set_up_angles(axes, sector, whole_sky, len(panels.all_axes) == 1)
    panels.sector = sector

    remarks = [f"Radius: {radius.label}.", f"Angle: {angle.label}."]
    remarks += ["The left half is the opposite bearing."] if whole_sky else []
    if clipped:
        remarks.append(f"The centre is {quantity(radius.value_at(centre), radius.units)} or less.")
    remarks += ["Dashed: outside the method’s range of validity."] if dashed else []
    remarks += ["Gaps: undefined."] if gaps else []
    return Drawing(remarks, family_legends(data), named)


def _sector(angle: Scale, degrees: Floats) -> tuple[float, float]:
    """All the angles that there are, or those that the chart asks for."""
    low, high = sorted(angle.limits)
    if not angle.has_own_limits:
        low, high = 30 * math.floor(degrees.min() / 30), 30 * math.ceil(degrees.max() / 30)
    if high - low >= (360 if angle.has_own_limits else 210):
        return (-180.0, 180.0) if -180 <= low < 0 and high <= 180 else (0.0, 360.0)
    return low, max(high, low + 30)


def _fit_radius(radius: Scale) -> None:
    if radius.has_own_limits:
        return
    if radius.units.startswith("dB"):
        top = 5 * math.ceil(radius.limits[1] / 5)
        radius.limits = (top - _PATTERN_DECIBELS, top)
    elif not radius.log:
        radius.limits = (min(0, radius.limits[0]), radius.limits[1])


def _set_up_angles(axes: Any, sector: tuple[float, float], whole_sky: bool, alone: bool) -> None:
    low, high = sector
    step = (10 if high - low <= 90 else 15 if high - low <= 180 else 30) if alone else 30
    ticks = np.arange(step * math.ceil(low / step), high + (high - low < 360), step)
    names = [number(min(tick, 180 - tick) if whole_sky else tick) + "°" for tick in ticks]
    axes.set_xticks(np.radians(ticks), names)
    axes.set_thetalim(*np.radians(sector))
    axes.tick_params(axis="x", pad=1)
    if axes.get_yscale() == "linear":
        # On a small circle, the rim's number would run into an angle's.
        prune = "upper" if high - low >= 360 and not alone else None
        rings = ticker.MaxNLocator(6 if alone else 3, steps=[1, 2, 5, 10], prune=prune)
        axes.yaxis.set_major_locator(rings)
    if high - low >= 360:
        axes.set_rlabel_position(75)
