"""Impedances on a Smith chart."""

from typing import Any

import numpy as np

from .atlas import Floats
from .inline import Curve
from .lines import draw_curve, family_legends, members, named_curve
from .panels import Drawing, Panels
from .slices import Slice
from .wording import number, quantity, spoken, value_names

_USUAL_REFERENCE = 50.0
_GRID_STEPS = (0.2, 0.5, 1, 2, 5)
_DOTS = 5
# Of the chart's radius. Labels of dots that are closer than this would run into each other.
_LABEL_SPACING = 0.2


def draw_smith(data: Slice, panels: Panels) -> Drawing:
    chart = data.chart
    picks = data.picks[chart.along]
    dots = np.unique(np.linspace(0, len(picks) - 1, _DOTS).round().astype(np.intp))
    names = value_names(data.atlas.axes[chart.along], picks[dots])
    references = set()
    named: list[Curve] = []
    dashed = gaps = outside = False
    for axes, panel in panels:
        _draw_grid(axes)
        for count, (place, style) in enumerate(members(data, panel)):
            impedance = data.member(chart.y.name, place) + 1j * data.member(chart.z.name, place)
            reference = _reference(data, place)
            points = _reflection(impedance / reference)
            flagged = data.member("status", place) != 0
            draw_curve(axes, points.real, points.imag, flagged, False, style, count)
            axes.plot(points.real[dots], points.imag[dots], ".", color=style["color"], markersize=6)
            named += named_curve(data, place, axes, points.real, points.imag, style)
            if count == 0 and len(panels.all_axes) == 1:
                _label_dots(axes, points[dots], names)
            references.update(reference.tolist())
            dashed |= bool((flagged & np.isfinite(points)).any())
            gaps |= bool(np.isnan(points).any())
            outside |= bool((impedance.real < 0).any())

    unit = quantity(references.pop(), "ohm") if len(references) == 1 else "the line impedance"
    remarks = [f"The grid is in units of {unit}. Dots: {spoken(chart.along)} {', '.join(names)}."]
    remarks += ["Dashed: outside the method’s range of validity."] if dashed else []
    remarks += ["Gaps: undefined."] if gaps else []
    remarks += ["A negative resistance lies outside the chart."] if outside else []
    return Drawing(remarks, family_legends(data), named)


def _reference(data: Slice, place: dict[str, int]) -> Floats:
    """The impedance at the centre of the chart, for one curve."""
    name = "line_impedance"
    if name in data.atlas.axes:
        values = data.values(name)
        return values if name == data.chart.along else values[[data.step_of(name, place)]]
    fixed = [axis.numbers for axis in data.atlas.fixed if axis.name == name]
    return fixed[0] if fixed else np.array([_USUAL_REFERENCE])


def _reflection(normalized: Any) -> Any:
    return (normalized - 1) / (normalized + 1)


def _draw_grid(axes: Any) -> None:
    axes.set(xlim=(-1.12, 1.12), ylim=(-1.12, 1.12), aspect="equal")
    axes.set_axis_off()

    def line(normalized: Any, colour: str = "0.82") -> None:
        points = _reflection(normalized)
        axes.plot(points.real, points.imag, color=colour, linewidth=0.6, zorder=1)

    reach = np.tan(np.linspace(-np.pi / 2, np.pi / 2, 721))
    line(1j * reach, "0.3")
    line(reach[reach >= 0] + 0j)
    words = {"size": 6.5, "color": "0.4", "zorder": 1}
    for step in _GRID_STEPS:
        line(step + 1j * (1 + step) * reach)
        axes.text(_reflection(step), 0.015, number(step), ha="right", va="bottom", **words)
        for reactance in (step, -step):
            line((1 + step) * reach[reach >= 0] + 1j * reactance)
            rim = 1.07 * _reflection(1j * reactance)
            axes.text(
                rim.real, rim.imag, f"{number(reactance)}i", ha="center", va="center", **words
            )


def _label_dots(axes: Any, points: Any, names: list[str]) -> None:
    labelled: list[complex] = []
    for point, name in zip(points, names, strict=True):
        if np.isfinite(point) and all(abs(point - other) > _LABEL_SPACING for other in labelled):
            labelled.append(point)
            offset = {"xytext": (-5, 3), "textcoords": "offset points", "in_layout": False}
            box = {"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 0.5}
            axes.annotate(name, (point.real, point.imag), size=7, ha="right", bbox=box, **offset)
