"""Decides which charts to draw, and fills in what an entry or the flags leave open."""

import math
from dataclasses import replace

from .atlas import Atlas, Axis
from .chart import Chart, Direction, overlaid
from .marks import fitting_marks
from .messages import InputError, tell
from .slices import pick
from .wording import value_names

# An axis with fewer values than this reads better as a family of curves than as a scale.
_FEWEST_FOR_A_SCALE = 8
_MOST_UNASKED_PANELS = 12
_MOST_UNASKED_CURVES = 256


def choose_charts(atlas: Atlas, entries: list[Chart], flags: Chart) -> dict[int, Chart]:
    """Complete charts by their numbers, which count from 1. A chart made by flags has number 0."""
    if flags.says_what_to_draw:
        chart = _with_families(atlas, _complete(atlas, _sliced(Chart(), flags), as_pattern=True))
        return {0: fitting_marks(atlas, [chart], flags)[0]}
    charts = {}
    for number, entry in enumerate(entries, start=1):
        try:
            # An entry that names its x and no kind is drawn as curves.
            charts[number] = _complete(atlas, _sliced(entry, flags), as_pattern=not entry.x.name)
        except InputError as error:
            if not flags.at and not flags.pages:
                raise InputError(f"{atlas.path}: chart {number}: {error}") from None
            tell(f"{atlas.path}: chart {number} is left out: {error}")
    charts = charts or dict(enumerate(_default_charts(atlas, flags), start=len(entries) + 1))
    return dict(zip(charts, fitting_marks(atlas, list(charts.values()), flags), strict=True))


def _sliced(chart: Chart, flags: Chart) -> Chart:
    """The chart as the flags change it. An axis that is given several values becomes a family."""
    chart = overlaid(chart, flags)
    for name in (*flags.at, *flags.pages):
        if name in (chart.x.name, chart.y.name, *chart.by_with) or (
            name in flags.pages and chart.by_with and name == chart.by[0]
        ):
            raise InputError(f"it draws the whole of {name}")
    by = [name for name in chart.by if name not in chart.pages]
    panels = "" if chart.panels in chart.pages else chart.panels
    by += [
        n for n, each in flags.at.items() if len(each) > 1 and n not in (*by, panels, *chart.pages)
    ]
    # A chart that held an axis at one value now has a page for each.
    held = {
        name for name in flags.pages if name not in flags.at and len(chart.at.get(name, "")) == 1
    }
    at = {name: positions for name, positions in chart.at.items() if name not in held}
    return replace(chart, by=tuple(by), panels=panels, at=at)


def _free_axes(atlas: Atlas, chart: Chart) -> list[Axis]:
    """The axes that the chart does not mention, the best for a scale first."""
    taken = {chart.x.name, chart.y.name, chart.along, *chart.family_axes, *chart.by_with}
    taken |= {*chart.at, *chart.pages}
    free = [axis for axis in reversed(atlas.axes.values()) if axis.name not in taken]
    return sorted(free, key=lambda axis: (len(axis) == 1, not axis.continuous, -len(axis)))


def _best_axis(atlas: Atlas, chart: Chart, angle: bool = False) -> str:
    for axis in _free_axes(atlas, chart):
        if not angle or axis.units == "deg":
            return axis.name
    raise InputError(f"no {'angle' if angle else 'axis'} is left to draw along")


def _complete(atlas: Atlas, chart: Chart, as_pattern: bool) -> Chart:
    first_output = next(iter(atlas.outputs))
    is_map = bool(chart.z.name) or chart.y.name in atlas.axes
    as_pattern = as_pattern and not chart.kind
    chart = replace(chart, kind=chart.kind or ("map" if is_map else "curves"))
    if not chart.x.name:
        name = _best_axis(atlas, chart, angle=chart.kind == "polar")
        chart = replace(chart, x=replace(chart.x, name=name))
    if chart.kind == "smith":
        return _with_impedance(atlas, replace(chart, along=chart.x.name))
    if chart.kind != "map":
        along = chart.x.name if chart.x.name in atlas.axes else _best_axis(atlas, chart)
        chart = replace(chart, y=replace(chart.y, name=chart.y.name or first_output), along=along)
        return replace(chart, kind="polar") if as_pattern and _is_pattern(atlas, chart) else chart
    if chart.x.name not in atlas.axes:
        raise InputError(f"a map needs two axes, and {chart.x.name} is an output")
    return replace(
        chart,
        y=replace(chart.y, name=chart.y.name or _best_axis(atlas, chart)),
        z=replace(chart.z, name=chart.z.name or first_output),
    )


def _is_pattern(atlas: Atlas, chart: Chart) -> bool:
    """A gain against an angle, with nothing that only straight scales can show."""
    units = atlas.variable(chart.x.name).units, atlas.variable(chart.y.name).units
    needs_scales = chart.x.function or chart.x.scale == "log" or chart.y_also
    return units == ("deg", "dBi") and chart.x.name in atlas.axes and not needs_scales


def _with_impedance(atlas: Atlas, chart: Chart) -> Chart:
    """A Smith chart names a complex output. Its real part becomes y, and its imaginary part z."""
    in_ohms = [output.name for output in atlas.outputs.values() if output.units == "ohm"]
    for stem in [chart.y.name] if chart.y.name else [name.removesuffix("_re") for name in in_ohms]:
        if f"{stem}_re" in in_ohms and f"{stem}_im" in in_ohms:
            return replace(chart, y=Direction(f"{stem}_re"), z=Direction(f"{stem}_im"))
    raise InputError("a Smith chart needs both parts of an impedance")


def _with_families(atlas: Atlas, chart: Chart) -> Chart:
    """Gives curves, then panels, to the axes that are worst for a scale. Says what is left out."""
    free = [axis for axis in _free_axes(atlas, chart) if len(axis) > 1]
    if free and not chart.by and chart.kind != "map":
        chart = replace(chart, by=(free.pop().name,))
    curves = math.prod(len(pick(atlas, chart, atlas.axes[name])) for name in chart.by)
    if free and not chart.panels and (chart.kind != "map" or curves == 1):
        panelled = replace(chart, panels=free[-1].name)
        count = len(pick(atlas, panelled, free[-1]))
        if count <= _MOST_UNASKED_PANELS and count * curves <= _MOST_UNASKED_CURVES:
            chart = panelled
            free.pop()
    for axis in [*free, *(atlas.axes[name] for name in chart.family_axes if name not in chart.at)]:
        shown = pick(atlas, chart, axis)
        if len(shown) < len(axis):
            values = ", ".join(value_names(axis, shown))
            tell(
                f"{atlas.path}: of {len(axis)} values of {axis.name}, a chart shows only {values}; "
                f"`plot` takes {axis.name}=VALUE or --pages {axis.name}, and HTML shows them all"
            )
    return chart


def _default_charts(atlas: Atlas, flags: Chart) -> list[Chart]:
    """Curves of each output, and for the leading one a map and a pattern where they fit."""
    blank = _sliced(Chart(), flags)
    outputs = [output for output in atlas.outputs.values() if output.name != "status"]
    scales = [
        axis
        for axis in _free_axes(atlas, blank)
        if axis.continuous and len(axis) >= _FEWEST_FOR_A_SCALE
    ]
    charts = [replace(blank, y=replace(blank.y, name=output.name)) for output in outputs]
    if len(scales) >= 2:
        charts.append(replace(blank, kind="map"))
    levels = [o for o in outputs if o.units == "dBi" or o.name.endswith(("_db", "_abs"))]
    if levels and any(axis.units == "deg" for axis in scales):
        level = min(levels, key=lambda output: output.units != "dBi")
        charts.append(replace(blank, kind="polar", y=replace(blank.y, name=level.name)))
    try:
        complete = [
            _with_families(atlas, _complete(atlas, each, as_pattern=True)) for each in charts
        ]
        return complete[:-1] if complete[-1] in complete[:-1] else complete
    except InputError as error:
        raise InputError(f"{atlas.path}: {error}; `groundsweep export` prints points") from None
