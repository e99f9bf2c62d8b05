"""Filled contour maps of an output over two axes."""

import math
from typing import Any

import matplotlib
import numpy as np
from matplotlib import colors, patheffects, ticker

from . import marks
from .atlas import Floats
from .panels import Drawing, Panels
from .scales import Scale
from .slices import Slice
from .style import UNDEFINED_COLOUR

_LEVELS = 12
_LUMINANCE = np.array([0.2126, 0.7152, 0.0722])
# What is drawn below zero is stored as pixels, which keeps a map of many lobes small.
_FILL_ORDER = -2
_HATCH_ORDER = -1
_HATCH = "///"


class _Shades:
    """The bands of colour that all panels share."""

    def __init__(self, z: Scale, values: Floats) -> None:
        self._z = z
        known = z.place(values)
        z.fit(known, margin=False)
        self.cyclic = z.variable.name.endswith("_phase") and abs(np.diff(z.limits)[0]) > 270
        self.levels = self._choose_levels()
        known = self.place(values)
        below, above = bool((known < self.levels[0]).any()), bool((known > self.levels[-1]).any())
        self.extend = [["neither", "max"], ["min", "both"]][below][above]
        self.colours = matplotlib.colormaps["twilight" if self.cyclic else "viridis"]
        self.norm = colors.BoundaryNorm(self.levels, self.colours.N, extend=self.extend)

    def place(self, values: Floats) -> Floats:
        """Like Scale.place, but in logarithms if the scale is, and with zeros and infinities."""
        places = self._z.place(values)
        if self._z.log:
            places = np.log10(places)
        low, high = self.levels[0], self.levels[-1]
        beyond = np.where(values > 0, np.inf, -np.inf)
        places = np.where(np.isnan(places) & ~np.isnan(values), beyond, places)
        return np.clip(places, 2 * low - high, 2 * high - low)

    def hatching(self, places: Floats, flagged: Any) -> list[tuple[str, Any]]:
        """The regions to hatch and their colours: white on dark shades, and black on light ones."""
        if not flagged.any():
            return []
        shades = self.colours(self.norm(np.nan_to_num(places)))
        dark = shades[..., :3] @ _LUMINANCE < 0.42
        regions = [("white", flagged & dark), ("black", flagged & ~dark)]
        return [(colour, region) for colour, region in regions if region.any()]

    def add_bar(self, panels: Panels) -> None:
        shades = matplotlib.cm.ScalarMappable(self.norm, self.colours)
        bar = panels.figure.colorbar(shades, ax=panels.all_axes, pad=0.02, aspect=28)
        bar.set_label(self._z.label)
        bar.minorticks_off()
        if self._z.log:
            whole = self.levels[np.isclose(self.levels, self.levels.round())]
            ticks = whole if len(whole) > 1 else self.levels
            bar.set_ticks(ticks, labels=[self._z.tick_label(10.0**tick) for tick in ticks])
        else:
            bar.set_ticks(self.levels)

    def _choose_levels(self) -> Floats:
        if self._z.variable.name == "status":
            return np.array([-0.5, 0.5, 1.5, 2.5])
        if self.cyclic:
            return np.linspace(-180, 180, _LEVELS + 1)
        low, high = sorted(self._z.limits)
        if self._z.log:
            low, high = math.log10(low), math.log10(high)
        locator = ticker.MaxNLocator(_LEVELS, steps=[1, 2, 5, 10])
        if self._z.log and 2 <= high - low <= _LEVELS / 2:
            return np.arange(math.floor(2 * low + 1e-9), math.ceil(2 * high - 1e-9) + 1) / 2
        return np.asarray(locator.tick_values(low, high), dtype=float)


def draw_maps(data: Slice, panels: Panels) -> Drawing:
    chart = data.chart
    x, y, z = (Scale(data, direction) for direction in (chart.x, chart.y, chart.z))
    shades = _Shades(z, data.values(chart.z.name))
    xs, ys = x.place(data.values(chart.x.name)), y.place(data.values(chart.y.name))
    inside = np.ix_(np.isfinite(ys), np.isfinite(xs))
    xs, ys = xs[np.isfinite(xs)], ys[np.isfinite(ys)]
    # Contours would invent values between names, between flags, and where a phase wraps round.
    cells = bool(x.names or y.names or shades.cyclic) or chart.z.name == "status"
    cells |= min(len(xs), len(ys)) < 2
    hatched = gaps = coasts = False
    levels = marks.levels_on(data, z)
    for axes, place in panels:
        values = shades.place(data.member(chart.z.name, place))[inside]
        flagged = (data.member("status", place)[inside] != 0) & ~np.isnan(values)
        flagged &= chart.z.name != "status"
        hatched |= bool(flagged.any())
        gaps |= bool(np.isnan(values).any())
        x.apply(axes, "x")
        y.apply(axes, "y")
        axes.set_facecolor(UNDEFINED_COLOUR)
        axes.set_rasterization_zorder(0)
        if np.isnan(values).all():
            continue
        if cells:
            _draw_cells(axes, _edges(xs, x), _edges(ys, y), values, flagged, shades)
        else:
            _draw_contours(axes, xs, ys, values, flagged, shades)
        if levels and min(len(xs), len(ys)) > 1:
            _draw_levels(axes, xs, ys, z.place(data.member(chart.z.name, place))[inside], levels)
        for scale, across in ((x, "x"), (y, "y")):
            if scale.variable.name == "distance":
                coasts |= marks.draw_coasts(axes, marks.path_of(data, place), scale, across)
    panels.label(x.label, y.label)
    shades.add_bar(panels)
    remarks = ["Hatched: outside the method’s range of validity."] if hatched else []
    remarks += ["Dotted lines: where the ground changes."] if coasts else []
    return Drawing(remarks + (["Grey: undefined."] if gaps else []), [])


def _draw_levels(
    axes: Any, xs: Floats, ys: Floats, places: Floats, levels: dict[float, str]
) -> None:
    """Black with a white edge, which shows on every shade."""
    crossed = sorted(level for level in levels if (places < level).any() and (places > level).any())
    if not crossed:
        return
    edged = [patheffects.withStroke(linewidth=2.2, foreground="white")]
    with matplotlib.rc_context({"path.effects": edged}):
        lines = axes.contour(
            xs, ys, places, crossed, colors="black", linewidths=0.8, linestyles="solid"
        )
    for label in axes.clabel(lines, fmt=levels, fontsize=7, inline=False):
        label.set_bbox({"boxstyle": "square,pad=0.1", "facecolor": "white", "edgecolor": "none"})


def _draw_contours(
    axes: Any, xs: Floats, ys: Floats, values: Floats, flagged: Any, shades: _Shades
) -> None:
    fill = {"cmap": shades.colours, "norm": shades.norm, "zorder": _FILL_ORDER}
    axes.contourf(xs, ys, values, shades.levels, extend=shades.extend, **fill)
    for colour, region in shades.hatching(values, flagged):
        _hatch(axes, xs, ys, region, colour)


def _draw_cells(
    axes: Any, x_edges: Floats, y_edges: Floats, values: Floats, flagged: Any, shades: _Shades
) -> None:
    fill = {"cmap": shades.colours, "norm": shades.norm, "zorder": _FILL_ORDER}
    axes.pcolormesh(x_edges, y_edges, values, **fill)
    for colour, region in shades.hatching(values, flagged):
        # Each cell twice, once at each of its edges, so that the hatching follows them.
        corners = region.repeat(2, axis=0).repeat(2, axis=1)
        _hatch(axes, x_edges.repeat(2)[1:-1], y_edges.repeat(2)[1:-1], corners, colour)


def _hatch(axes: Any, xs: Floats, ys: Floats, region: Any, colour: str) -> None:
    with matplotlib.rc_context({"hatch.color": colour}):
        style = {"colors": "none", "hatches": [_HATCH], "zorder": _HATCH_ORDER}
        axes.contourf(xs, ys, region.astype(float), [0.5, 1.5], **style)


def _edges(centres: Floats, scale: Scale) -> Floats:
    """The borders of the cells, half way between their centres."""
    between = np.sqrt(centres[1:] * centres[:-1]) if scale.log else (centres[1:] + centres[:-1]) / 2
    low, high = sorted(scale.limits)
    if len(centres) > 1 and not scale.names:
        low, high = centres[0], centres[-1]
    return np.concatenate([[low], between, [high]])
