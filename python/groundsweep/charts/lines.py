"""How the curves of a family are told apart, and how one of them is drawn."""

import itertools
from collections.abc import Iterator
from typing import Any

import matplotlib
import numpy as np
from matplotlib.lines import Line2D

from .atlas import Floats
from .inline import Curve
from .panels import Legend
from .slices import Slice
from .style import COLOURS, LABELLED_COLOURS, MARKERS

Style = dict[str, Any]
# A curve with no more points than this shows each of them.
_FEW_POINTS = 12
_DASHES = (0, (3, 2))


def members(data: Slice, panel: dict[str, int]) -> Iterator[tuple[dict[str, int], Style]]:
    """The place and the look of each curve in a panel."""
    styles = _family_styles(data)
    for member in itertools.product(*(range(len(family)) for family in styles)):
        style: Style = {"color": COLOURS[0]}
        for family, index in zip(styles, member, strict=True):
            style |= family[index]
        yield panel | dict(zip(data.chart.by, member, strict=True)), style


def family_legends(data: Slice) -> list[Legend]:
    legends = []
    for name, family in zip(data.chart.by, _family_styles(data), strict=True):
        handles = [Line2D([], [], **({"color": "0.3"} | style)) for style in family]
        heading, names = data.family(name)
        legends.append(Legend(heading, handles, names))
    return legends[1:] if data.chart.labels == "inline" else legends


def named_curve(
    data: Slice, place: dict[str, int], axes: Any, xs: Floats, ys: Floats, style: Style
) -> list[Curve]:
    """The curve with its name, if it is to carry that."""
    if data.chart.labels != "inline" or not data.chart.by:
        return []
    return [Curve(axes, xs, ys, inline_names(data)[1][place[data.chart.by[0]]], style["color"])]


def inline_names(data: Slice) -> tuple[str, list[str]]:
    """What the names along the curves are, and those. In a crowd only the ends repeat a unit."""
    heading, names = data.family(data.chart.by[0])
    numbers, _, units = zip(*(name.partition(" ") for name in names), strict=True)
    is_quantity = all(each.replace(".", "").isdigit() for each in numbers) and units[0]
    if len(names) <= len(COLOURS) or len(set(units)) > 1 or not is_quantity or data.chart.by_with:
        return heading.lower(), names
    return f"{heading.lower()}, in {units[0]}", [names[0], *numbers[1:-1], names[-1]]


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
        elif data.chart.labels == "inline" and count > len(COLOURS):
            colours = itertools.islice(itertools.cycle(LABELLED_COLOURS), count)
            families.append([{"color": colour, "linewidth": 0.9} for colour in colours])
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


def draw_curve(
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
