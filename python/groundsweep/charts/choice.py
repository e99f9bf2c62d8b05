"""Decides which charts to draw, and fills in what an entry or the flags leave open."""

from dataclasses import replace

from .atlas import Atlas, Axis
from .chart import Chart, Direction
from .messages import InputError, tell

# An axis with fewer values than this reads better as a family of curves than as a scale.
_FEWEST_FOR_A_SCALE = 8


def choose_charts(atlas: Atlas, entries: list[Chart], flags: Chart) -> dict[int, Chart]:
    """Complete charts by their numbers, which count from 1. A chart made by flags has number 0."""
    if flags != Chart(at=flags.at):
        return {0: _with_family(atlas, _complete(atlas, _sliced(flags, flags)))}
    charts = {}
    for number, entry in enumerate(entries, start=1):
        try:
            charts[number] = _complete(atlas, _sliced(entry, flags))
        except InputError as error:
            if not flags.at:
                raise InputError(f"{atlas.path}: chart {number}: {error}") from None
            tell(f"{atlas.path}: chart {number} is left out: {error}")
    return charts or dict(enumerate(_default_charts(atlas, flags), start=len(entries) + 1))


def _sliced(chart: Chart, flags: Chart) -> Chart:
    """The chart at the positions of the flags. An axis given several becomes a family."""
    by, panels = chart.by, chart.panels
    for name, positions in flags.at.items():
        if name in (chart.x.name, chart.y.name, *chart.by_with):
            raise InputError(f"it draws the whole of {name}")
        if len(positions) > 1 and name not in (*by, panels):
            by += (name,)
    return replace(chart, by=by, at=chart.at | flags.at)


def _free_axes(atlas: Atlas, chart: Chart) -> list[Axis]:
    """The axes that the chart does not mention, the best for a scale first."""
    taken = {chart.x.name, chart.y.name, chart.along, *chart.family_axes, *chart.by_with, *chart.at}
    free = [axis for axis in reversed(atlas.axes.values()) if axis.name not in taken]
    return sorted(free, key=lambda axis: (len(axis) == 1, not axis.continuous, -len(axis)))


def _best_axis(atlas: Atlas, chart: Chart, angle: bool = False) -> str:
    for axis in _free_axes(atlas, chart):
        if not angle or axis.units == "deg":
            return axis.name
    raise InputError(f"no {'angle' if angle else 'axis'} is left to draw along")


def _complete(atlas: Atlas, chart: Chart) -> Chart:
    first_output = next(iter(atlas.outputs))
    is_map = bool(chart.z.name) or chart.y.name in atlas.axes
    chart = replace(chart, kind=chart.kind or ("map" if is_map else "curves"))
    if not chart.x.name:
        name = _best_axis(atlas, chart, angle=chart.kind == "polar")
        chart = replace(chart, x=replace(chart.x, name=name))
    if chart.kind == "smith":
        return _with_impedance(atlas, replace(chart, along=chart.x.name))
    if chart.kind != "map":
        along = chart.x.name if chart.x.name in atlas.axes else _best_axis(atlas, chart)
        return replace(chart, y=replace(chart.y, name=chart.y.name or first_output), along=along)
    if chart.x.name not in atlas.axes:
        raise InputError(f"a map needs two axes, and {chart.x.name} is an output")
    return replace(
        chart,
        y=replace(chart.y, name=chart.y.name or _best_axis(atlas, chart)),
        z=replace(chart.z, name=chart.z.name or first_output),
    )


def _with_impedance(atlas: Atlas, chart: Chart) -> Chart:
    """A Smith chart names a complex output. Its real part becomes y, and its imaginary part z."""
    in_ohms = [output.name for output in atlas.outputs.values() if output.units == "ohm"]
    for stem in [chart.y.name] if chart.y.name else [name.removesuffix("_re") for name in in_ohms]:
        if f"{stem}_re" in in_ohms and f"{stem}_im" in in_ohms:
            return replace(chart, y=Direction(f"{stem}_re"), z=Direction(f"{stem}_im"))
    raise InputError("a Smith chart needs both parts of an impedance")


def _with_family(atlas: Atlas, chart: Chart) -> Chart:
    """Curves without a family get the axis that is worst for a scale."""
    free = [axis for axis in _free_axes(atlas, chart) if len(axis) > 1]
    if chart.by or chart.kind == "map" or not free:
        return chart
    return replace(chart, by=(free[-1].name,))


def _default_charts(atlas: Atlas, flags: Chart) -> list[Chart]:
    """Curves of each output, and for the leading one a map and a pattern where they fit."""
    blank = _sliced(Chart(), flags)
    outputs = [output for output in atlas.outputs.values() if output.name != "status"]
    scales = [
        axis
        for axis in _free_axes(atlas, blank)
        if axis.continuous and len(axis) >= _FEWEST_FOR_A_SCALE
    ]
    charts = [replace(blank, y=Direction(output.name)) for output in outputs]
    if len(scales) >= 2:
        charts.append(replace(blank, kind="map"))
    levels = [o for o in outputs if o.units == "dBi" or o.name.endswith(("_db", "_abs"))]
    if levels and any(axis.units == "deg" for axis in scales):
        level = min(levels, key=lambda output: output.units != "dBi")
        charts.append(replace(blank, kind="polar", y=Direction(level.name)))
    try:
        return [_with_family(atlas, _complete(atlas, chart)) for chart in charts]
    except InputError as error:
        raise InputError(f"{atlas.path}: {error}; `groundsweep export` prints points") from None
