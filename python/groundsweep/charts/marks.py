"""What is drawn beside the data, to read it by: levels, the unattenuated field and coasts."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from .atlas import Atlas, Floats
from .chart import Chart, Position, number_of
from .facts import Section
from .inline import Curve
from .messages import InputError
from .scales import Scale
from .slices import Slice
from .wording import number, quantity, shortened

# η0/4π, in ohms: the square of the field at 1 m, for an EIRP of 1 W.
_SQUARED_FIELD_PER_WATT = 29.9792458
_MOST_COASTS = 60
_LEVEL_STYLE = {"color": "0.15", "linewidth": 0.8, "linestyle": (0, (6, 2, 1, 2)), "zorder": 1.8}
_REFERENCE_STYLE = {"color": "0.15", "linewidth": 0.9, "linestyle": (0, (8, 3)), "zorder": 1.9}
_COAST_STYLE = {"color": "0.25", "linewidth": 0.8, "linestyle": (0, (1, 2)), "zorder": 1.7}


def fitting_marks(atlas: Atlas, charts: list[Chart], flags: Chart) -> list[Chart]:
    """A mark that a flag asks for goes on the charts that it fits, and must fit one."""
    fitted = list(charts)
    for key, blank in (("reference", ""), ("y_also", ""), ("levels", ())):
        misfits = [_misfit(atlas, chart, key) for chart in charts]
        if any(misfits) and (all(misfits) or not getattr(flags, key)):
            raise InputError(f"{atlas.path}: {key}: {next(filter(None, misfits))}")
        changes: dict[str, Any] = {key: blank}
        fitted = [
            replace(chart, **changes) if misfit else chart
            for chart, misfit in zip(fitted, misfits, strict=True)
        ]
    return fitted


def _misfit(atlas: Atlas, chart: Chart, key: str) -> str:
    """Why the chart cannot have the mark. Empty if it can, or does not ask for it."""
    if not getattr(chart, key):
        return ""
    if chart.kind == "smith" or (key != "levels" and chart.kind != "curves"):
        return f"a chart of the kind {chart.kind} has no place for it"
    wanted = {"reference": ["V/m"], "y_also": [chart.y_also], "levels": map(_unit_of, chart.levels)}
    for unit in filter(None, wanted[key]):
        if not atlas.facts.are_alike(unit, atlas.outputs[chart.output].units):
            return f"{chart.output} cannot be given in {unit}"
    if key == "reference" and (chart.x.name, atlas.variable(chart.x.name).units) != (
        "distance",
        "m",
    ):
        return "it needs curves along a distance that is not in wavelengths"
    if key == "reference" and not atlas.facts.eirp:
        return "it needs the transmitter's power to be given"
    return ""


def _unit_of(level: Position) -> str:
    return level.partition(" ")[2] if isinstance(level, str) else ""


def levels_on(data: Slice, scale: Scale) -> dict[float, str]:
    """The place of each level on the scale of the output, and its name."""
    own = scale.variable.units
    levels = {}
    for level in data.chart.levels:
        value, unit = number_of(level), _unit_of(level)
        name = f"{number(value)} {unit}" if unit else quantity(value, own)
        converted = data.atlas.facts.convert(value, unit, own) if unit else value
        place = float(scale.place(np.array(converted)))
        if math.isfinite(place):
            levels[place] = name
    return levels


def draw_levels(axes: Any, levels: dict[float, str], xs: Floats) -> list[Curve]:
    """`xs` run across the whole chart."""
    curves = [
        Curve(axes, xs, np.full(len(xs), place), name, "0.15", usual_place=0.05, optional=True)
        for place, name in levels.items()
    ]
    for curve in curves:
        axes.plot(curve.xs, curve.ys, **_LEVEL_STYLE)
    return curves


def references(data: Slice, places: list[dict[str, int]], y: Scale) -> list[Floats]:
    """The unattenuated field of each different power among these curves, as places on `y`."""
    facts, distances = data.atlas.facts, data.values("distance")

    def eirp(place: dict[str, int]) -> float:
        held = ((data.setting(name, place), factors) for name, factors in facts.eirp.items())
        return math.prod(factors[each[0].numbers[each[1]]] for each, factors in held if each)

    fields = (
        np.sqrt(_SQUARED_FIELD_PER_WATT * watts) / distances for watts in set(map(eirp, places))
    )
    lines = [y.place(facts.convert(field, "V/m", y.variable.units)) for field in fields]
    return sorted(lines, key=lambda line: float(np.nansum(line)))


def draw_reference(axes: Any, xs: Floats, ys: Floats) -> Curve:
    axes.plot(xs, ys, **_REFERENCE_STYLE)
    return Curve(axes, xs, ys, "inverse distance", "0.15", optional=True)


def rows_of(data: Slice, place: dict[str, int]) -> list[Section]:
    """The sections under one curve or one map, if it runs along a path or a profile in metres."""
    held = data.setting("path", place) or data.setting("profile", place)
    distance = data.atlas.axes.get("distance")
    if held is None or distance is None or distance.units != "m":
        return []
    return data.atlas.facts.paths.get(held[0].names[held[1]], [])


def path_of(data: Slice, place: dict[str, int]) -> list[Section]:
    """Those of them that start another ground, unless they are too many to mark."""
    runs = itertools.groupby(rows_of(data, place), lambda section: section.ground)
    firsts = [next(run) for _, run in runs]
    return firsts if len(firsts) <= _MOST_COASTS else []


def _coasts(path: list[Section], scale: Scale) -> Iterator[tuple[float, Section]]:
    for section in path[1:]:
        place = float(scale.place(np.array(section.start)))
        if min(scale.limits) < place < max(scale.limits):
            yield place, section


def draw_coasts(axes: Any, path: list[Section], scale: Scale, across: str = "x") -> bool:
    """A line at each change of ground, and the grounds' names where there is room for them."""
    places = [place for place, _ in _coasts(path, scale)]
    for place in places:
        (axes.axvline if across == "x" else axes.axhline)(place, **_COAST_STYLE)
    if not places or across != "x":
        return bool(places)
    shares = [scale.share_of(float(scale.place(np.array(each.start)))) for each in path[1:]]
    edges = np.clip([-math.inf, *shares, math.inf], 0, 1)
    letters = 95 * axes.get_position().width
    for section, start, end in zip(path, edges, edges[1:], strict=False):
        name = shortened(section.ground, 24)
        if len(name) < letters * abs(end - start):
            style = {"size": 7, "color": "0.25", "ha": "center", "va": "top", "in_layout": False}
            axes.text((start + end) / 2, 0.985, name, transform=axes.transAxes, **style)
    return True


def mark_coasts(
    axes: Any, path: list[Section], scale: Scale, xs: Floats, ys: Floats, colour: Any
) -> bool:
    """A diamond on one curve at each change of its own ground."""
    places = [place for place, _ in _coasts(path, scale)]
    if places:
        axes.plot(places, np.interp(places, xs, ys), "D", color=colour, markersize=4.5, zorder=3)
    return bool(places)
