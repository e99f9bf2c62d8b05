"""Families of curves, on plain axes."""

from typing import Any

import numpy as np

from . import marks, terrain
from .inline import Curve
from .lines import draw_curve, family_legends, members, named_curve
from .panels import Drawing, Panels
from .scales import Scale
from .second_scale import add_second_scale
from .slices import Slice


def draw_curves(data: Slice, panels: Panels) -> Drawing:
    chart = data.chart
    x, y = Scale(data, chart.x), Scale(data, chart.y)
    levels = marks.levels_on(data, y)
    shown = [np.array(list(levels))]
    named: list[Curve] = []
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
            if x.names:
                style = {"linestyle": "none"} | style
            draw_curve(axes, xs, ys, status != 0, y.units == "deg", style, count)
            named += named_curve(data, place, axes, xs, ys, style)

    y.fit(np.concatenate(shown), margin=True)
    y.include(list(levels))
    varies = {"path", "profile"} & {*chart.by, *chart.by_with}
    along_one_path = chart.x.name == "distance" and not varies
    lands = [marks.rows_of(data, panel) if along_one_path else [] for _, panel in panels]
    if any(map(terrain.has_relief, lands)):
        terrain.make_room(y)
    remarks = []
    for count, (axes, panel) in enumerate(panels):
        width, height = panels.size_if_alone
        x.apply(axes, "x", grid=True, inches=width)
        y.apply(axes, "y", grid=True, inches=height)
        named += marks.draw_levels(axes, levels, np.array(x.limits))
        if chart.reference:
            xs, places = x.place(data.values("distance")), [p for p, _ in members(data, panel)]
            named += [
                marks.draw_reference(axes, xs, ys) for ys in marks.references(data, places, y)
            ]
            remarks.append("Long dashes: the unattenuated field, which falls as 1/distance.")
        if chart.y_also:
            add_second_scale(axes, y, chart.y_also, data.atlas.facts, panels.ends_row(count))
        if terrain.has_relief(lands[count]):
            remarks.append(terrain.draw_terrain(axes, lands[count], x))
        if along_one_path and marks.draw_coasts(axes, marks.path_of(data, panel), x):
            remarks.append("Dotted lines: where the ground changes.")
        if chart.x.name == "distance" and varies:
            remarks += _mark_coasts(data, axes, panel, x, y)
    panels.label(x.label, y.label)

    flag = "Hollow" if x.names else "Short dashes" if chart.reference else "Dashed"
    remarks += [f"{flag}: outside the method’s range of validity."] if dashed else []
    remarks += ["Gaps: undefined."] if gaps else []
    remarks += [f"The curves go on beyond the {y.cut} of the scale."] if y.cut else []
    return Drawing(list(dict.fromkeys(remarks)), family_legends(data), named)


def _mark_coasts(data: Slice, axes: Any, panel: dict[str, int], x: Scale, y: Scale) -> list[str]:
    xs, drawn = x.place(data.values("distance")), False
    for place, style in members(data, panel):
        ys = y.place(data.member(data.chart.y.name, place))
        drawn |= marks.mark_coasts(axes, marks.path_of(data, place), x, xs, ys, style["color"])
    return ["Diamonds: where the ground changes."] * drawn
