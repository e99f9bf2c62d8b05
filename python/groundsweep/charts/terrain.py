"""The profile of the land, in a strip under the curves."""

from typing import Any

import numpy as np

from .facts import Section
from .scales import Scale
from .wording import number

# Of the height of the axes.
_SHARE = 0.18


def has_relief(rows: list[Section]) -> bool:
    return len({row.elevation for row in rows}) > 1


def make_room(y: Scale) -> None:
    """Lowers the foot of the scale, unless the chart gives its own."""
    if not y.has_own_limits:
        low, high = y.limits
        share = _SHARE / (1 - _SHARE)
        y.limits = (low * (low / high) ** share if y.log else low - share * (high - low), high)


def draw_terrain(axes: Any, rows: list[Section], x: Scale) -> str:
    """Returns the words for the caption."""
    starts, elevations = np.array([(row.start, row.elevation) for row in rows]).T
    # A log scale bends the straight lines between rows.
    ends = [x.value_at(limit) for limit in x.limits]
    steps = np.geomspace(ends[0], ends[1], 500) if x.log else np.array(ends)
    distances = np.union1d(starts, steps)
    distances = distances[(distances >= min(ends)) & (distances <= min(max(ends), starts[-1]))]
    heights = np.interp(distances, starts, elevations)
    low, high = min(elevations.min(), 0), elevations.max()
    shares = _SHARE * (0.1 + 0.85 * (heights - low) / (high - low))
    style = {"facecolor": "0.8", "edgecolor": "0.4", "linewidth": 0.6, "zorder": 1.6}
    axes.fill_between(x.place(distances), shares, transform=axes.get_xaxis_transform(), **style)
    return f"Grey: the land, from {number(low)} to {number(high)} m above the sea."
