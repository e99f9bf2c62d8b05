"""How values map to one direction of a chart: unit, logarithm, limits, ticks and label."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib import markers, ticker
from matplotlib.lines import Line2D

from .atlas import Axis, Floats
from .chart import Direction
from .slices import Slice
from .wording import (
    capitalised,
    engineering_unit,
    number,
    power_form,
    shortened,
    value_names,
    with_unit,
)

_FUNCTIONS: dict[str, Callable[[Floats], Any]] = {
    "abs": np.abs,
    "sin": lambda degrees: np.sin(np.radians(degrees)),
    "tan": lambda degrees: np.tan(np.radians(degrees)),
}
_FUNCTION_LABELS = {"abs": "magnitude of {}", "sin": "sine of {}", "tan": "tangent of {}"}
# A positive output that spans more than this gets a log scale.
_LOG_FROM_RATIO = 300
# Errors below this are rounding, and would only stretch the scale.
_SMALLEST_ERROR = 1e-9
_MARGIN = 0.04
_MOST_DIVIDED_DECADES = 9
# No receiver spans more, and a pattern's nulls tell nothing from much less.
_MOST_DECIBELS = 160
_MOST_DECIBELS_OF_GAIN = 60
# The minor steps in a major one, by its leading digits.
_DIVISIONS = {1.5: 3, 2: 4, 3: 3, 4.5: 3}


class Scale:
    def __init__(self, data: Slice, direction: Direction) -> None:
        variable = self.variable = data.atlas.variable(direction.name)
        self._direction = direction
        self.has_own_limits = direction.limits is not None
        self._factor = 1.0
        self._is_loss = direction.name in data.atlas.facts.losses
        self.cut = ""  # Where the values go on beyond it, if they go far.
        self.log = False
        self.names: list[str] = []
        is_axis = isinstance(variable, Axis)
        if isinstance(variable, Axis) and not variable.continuous:
            self.names = value_names(variable, data.picks[variable.name])
        values = self.place(data.values(direction.name))
        values = values[np.isfinite(values)]
        self.log = not self.names and self._wants_log(values)
        if self.log:
            values = values[values > 0]
        self.units = "1" if direction.function in ("sin", "tan") or self.names else variable.units

        ends = np.array(direction.limits) if direction.limits else values
        self._factor, symbol = engineering_unit(self._typical_size(ends), self.units)
        self.name = direction.label or capitalised(
            _FUNCTION_LABELS.get(direction.function, "{}").format(variable.long_name)
        )
        self.label = with_unit(self.name, symbol)
        self.limits = (0.0, 1.0)
        self.fit(values / self._factor, margin=not is_axis)

    def place(self, values: Floats) -> Floats:
        """Where values go on this scale. NaN for those that have no place on it."""
        if self._direction.function:
            values = _FUNCTIONS[self._direction.function](values)
        shown = np.isfinite(values) & (values > 0) if self.log else np.isfinite(values)
        return np.where(shown, values / self._factor, np.nan)

    def value_at(self, place: float) -> float:
        return place * self._factor

    def share_of(self, place: float) -> float:
        """How far along the scale a place is, from 0 to 1."""
        places = np.array([*self.limits, place])
        low, high, own = np.log(places) if self.log else places
        return float((own - low) / (high - low))

    def fit(self, places: Floats, margin: bool) -> None:
        """Sets the limits around these places, unless the chart gives its own."""
        places = places[np.isfinite(places)]
        if self.names:
            self.limits = (-0.5, len(self.names) - 0.5)
        elif self._direction.limits:
            low, high = self._direction.limits
            self.limits = (low / self._factor, high / self._factor)
        elif places.size == 0:
            self.limits = (1.0, 10.0) if self.log else (0.0, 1.0)
        elif self.log:
            low, high = _widened(*self._ends(np.log10(places)), margin)
            self.limits = (10**low, 10**high)
        else:
            self.limits = _widened(*self._ends(places), margin)

    def include(self, places: list[float]) -> None:
        """Widens the limits to these, unless the chart gives its own."""
        if places and not self.has_own_limits:
            self.limits = (min(self.limits[0], *places), max(self.limits[1], *places))

    def apply(self, axes: Any, which: str, grid: bool = False, inches: float = 0) -> None:
        """Sets up the "x" or the "y" of Matplotlib axes, but for its label.

        A long one, whose length is given, gets a grid that a value can be read from.
        """
        axes.set(**{f"{which}scale": "log" if self.log else "linear"})
        axes.set(**{f"{which}lim": self.limits})
        axis = getattr(axes, f"{which}axis")
        axis.grid(grid)
        if self.names:
            slant = {"rotation": 30, "ha": "right"} if which == "x" else {}
            axis.set_ticks(range(len(self.names)), [shortened(n) for n in self.names], **slant)
        elif self.log:
            self._set_log_ticks(axis, inches)
            low, high = np.log10(sorted(self.limits))
            decades = np.arange(math.floor(low), math.ceil(high))
            if axes.name != "polar" and len(decades) <= max(_MOST_DIVIDED_DECADES, 1.6 * inches):
                self._draw_minor_ticks(axes, which, np.outer(10.0**decades, range(2, 10)), grid)
        else:
            self._set_linear_ticks(axes, which, inches)

    def _set_linear_ticks(self, axes: Any, which: str, inches: float) -> None:
        axis = getattr(axes, f"{which}axis")
        in_degrees = self.units == "deg" and abs(self.limits[1] - self.limits[0]) >= 60
        steps = [1, 1.5, 3, 4.5, 10 if inches else 9] if in_degrees else [1, 2, 5]
        if inches or in_degrees:
            bins = round(inches * (2.4 if which == "y" else 1.8)) or "auto"
            axis.set_major_locator(ticker.MaxNLocator(bins, steps=sorted({*steps, 10})))
        if inches:
            major = axis.get_major_locator().tick_values(*self.limits)
            parts = _DIVISIONS.get(float(f"{major[1] - major[0]:.1e}"[:3]), 5)
            minor = np.add.outer(major, np.arange(1, parts) * (major[1] - major[0]) / parts)
            self._draw_minor_ticks(axes, which, minor, grid=True)

    def tick_label(self, value: float) -> str:
        """One form for all the ticks of a log scale."""
        plain = min(self.limits) > 0.99e-4 and max(self.limits) < 1e6
        return number(value) if plain or value in (1, 10) else power_form(value)

    def _set_log_ticks(self, axis: Any, inches: float) -> None:
        decades = abs(math.log10(self.limits[1] / self.limits[0]))
        if decades < 0.7:
            axis.set_major_locator(ticker.AutoLocator())
        elif decades < max(2, inches / 1.1):
            axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5), numticks=99))
        elif decades < 2.5 * inches:
            axis.set_major_locator(ticker.LogLocator(numticks=99))
        axis.set_major_formatter(ticker.FuncFormatter(lambda value, _: self.tick_label(value)))
        axis.set_minor_locator(ticker.NullLocator())

    def _draw_minor_ticks(self, axes: Any, which: str, places: Floats, grid: bool) -> None:
        """As two artists. Matplotlib's five for each tick would triple the time of a chart."""
        low, high = sorted(self.limits)
        places = places[(places >= low) & (places <= high)]
        order = slice(None, None, 1 if which == "x" else -1)
        style = {"transform": getattr(axes, f"get_{which}axis_transform")(), "in_layout": False}
        mark = {"marker": markers.TICKDOWN if which == "x" else markers.TICKLEFT, "markersize": 2}
        mark |= {"linestyle": "none", "color": "black", "markeredgewidth": 0.6, "clip_on": False}
        axes.add_artist(Line2D(*(places, 0 * places)[order], **mark, **style))
        if grid:
            ends = places.repeat(3), np.tile([0, 1, np.nan], len(places))
            axes.add_artist(Line2D(*ends[order], color="0.89", lw=0.4, zorder=0.4, **style))

    def _wants_log(self, values: Floats) -> bool:
        variable = self.variable
        if self._direction.scale:
            return self._direction.scale == "log"
        if self._direction.limits and min(self._direction.limits) <= 0:
            return False
        if isinstance(variable, Axis):
            return variable.logarithmic
        if values.size == 0 or variable.units.startswith(("dB", "deg", "%")):
            return False
        if variable.name == "error":
            return bool(values.max() > 0)
        # A few deep nulls do not make a curve span decades.
        return bool(values.min() > 0 and values.max() > _LOG_FROM_RATIO * np.percentile(values, 5))

    def _typical_size(self, values: Floats) -> float:
        if values.size == 0:
            return 1.0
        if self.log:
            return float(max(3 * np.sqrt(values.min()) * np.sqrt(values.max()), values.max() / 20))
        return float(np.abs(values).max()) / 1.1

    def _ends(self, places: Floats) -> tuple[float, float]:
        low, high = float(places.min()), float(places.max())
        if self.variable.name == "error" and self.log:
            return max(low, min(math.log10(_SMALLEST_ERROR), high - 1)), high
        if self.units.startswith("dB") and not isinstance(self.variable, Axis):
            # A null that happens to fall on a point may be hundreds of decibels deep.
            inner_low, inner_high = np.percentile(places, [1, 99])
            reach = max(0.25 * (inner_high - inner_low), 10)
            low, high = max(low, inner_low - reach), min(high, inner_high + reach)
            most = _MOST_DECIBELS_OF_GAIN if self.units == "dBi" else _MOST_DECIBELS
            if high - low > most:
                self.cut = "top" if self._is_loss else "foot"
                return (low, low + most) if self._is_loss else (high - most, high)
        return low, high


def _widened(low: float, high: float, margin: bool) -> tuple[float, float]:
    if high - low <= 1e-12 * abs(high):
        reach = 0.1 * abs(high) or 1.0
    else:
        reach = _MARGIN * (high - low) if margin else 0
    return low - reach, high + reach
