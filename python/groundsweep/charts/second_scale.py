"""The scale on the right of a chart, in another unit."""

import math
from typing import Any

import numpy as np
from matplotlib import ticker

from .facts import Facts
from .scales import Scale
from .wording import number, power_form, with_unit

_MOST_TICKS = 16


def add_second_scale(axes: Any, y: Scale, unit: str, facts: Facts, labelled: bool) -> None:
    own = y.variable.units
    is_level, from_level = (facts.units[each].decibels_per_decade > 0 for each in (unit, own))
    low, high = sorted(y.value_at(place) for place in y.limits)
    if is_level and not from_level and not y.log:
        # Decibels crowd together towards the top of a linear scale, and never reach its zero.
        low = max(low, high / 20)
    low, high = facts.convert(np.array([low, high]), own, unit)
    if not math.isfinite(low + high):
        return

    minor = np.empty(0)
    if not is_level and (from_level or y.log) and high > 5 * low > 0:
        decades = np.arange(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        stride = math.ceil(len(decades) / _MOST_TICKS)
        steps = [1, 2, 5] if len(decades) <= 4 else [1]
        major = np.outer(10.0 ** decades[decades % stride == 0], steps).ravel()
        minor = np.outer(10.0**decades, np.arange(2, 10) if stride == 1 else [1]).ravel()
    else:
        major = ticker.MaxNLocator(9, steps=[1, 2, 5, 10]).tick_values(low, high)
    major, minor = (
        each[(each >= low - 1e-9 * abs(low)) & (each <= high + 1e-9 * abs(high))]
        for each in (major, minor)
    )

    right = axes.secondary_yaxis("right")
    plain = all(value == 0 or 1e-4 <= abs(value) < 1e6 for value in major)
    names = [
        number(value) if plain or value in (0, 1, 10) else power_form(value) for value in major
    ]
    right.yaxis.set_major_locator(ticker.FixedLocator(y.place(facts.convert(major, unit, own))))
    right.yaxis.set_major_formatter(ticker.FixedFormatter(names))
    right.yaxis.set_minor_locator(ticker.FixedLocator(y.place(facts.convert(minor, unit, own))))
    right.yaxis.set_minor_formatter(ticker.NullFormatter())
    right.tick_params(labelright=labelled)
    if labelled:
        right.set_ylabel(with_unit(y.name, unit) if len(axes.figure.axes) == 1 else unit)
