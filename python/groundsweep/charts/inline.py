"""Puts the name of each curve along it, clear of the other names and as far as may be of the other
curves. Lengths are in pixels."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from .atlas import Floats

_FONT_SIZE = 7
# In heights of the text.
_SPACING = 0.3
_AMPLE_CLEARANCE = 1.2
_MOST_POINTS = 600


@dataclass
class Curve:
    axes: Any
    xs: Floats
    ys: Floats
    name: str
    colour: Any
    usual_place: float = 0.7  # As a share of the way along what is seen of it.
    optional: bool = False  # The caption explains it too.


@dataclass
class _Spots:
    """The places where one name could stand, the best first."""

    text: Any
    centres: Floats
    directions: Floats
    clearances: Floats
    half_length: float


def place_names(curves: list[Curve]) -> float:
    """Returns the least distance from a name's middle line to another curve, in heights of the
    text. It is negative if a name that must be there found no room."""
    worst = math.inf
    for axes in {id(curve.axes): curve.axes for curve in curves}.values():
        worst = min(worst, _place_in(axes, [curve for curve in curves if curve.axes is axes]))
    return worst


def _place_in(axes: Any, curves: list[Curve]) -> float:
    axes.apply_aspect()
    height = _FONT_SIZE * axes.figure.dpi / 72
    tracks = [_track(curve, _SPACING * height) for curve in curves]
    spots = [
        _spots(curve, tracks[i], tracks[:i] + tracks[i + 1 :], height)
        for i, curve in enumerate(curves)
    ]
    taken = np.empty((0, 2))
    worst = math.inf
    # Those with the fewest good places choose first.
    for i in np.argsort([np.sum(each.clearances > 0.6 * height) for each in spots], kind="stable"):
        own = spots[i]
        steps = np.linspace(-1, 1, 2 + int(2 * own.half_length / (_SPACING * height)))
        for centre, direction, clearance in zip(
            own.centres, own.directions, own.clearances, strict=True
        ):
            line = centre + np.outer(steps * own.half_length, direction)
            if _nearest(line, taken).min() > 1.25 * height:
                taken = np.concatenate([taken, line])
                own.text.set_position(axes.transAxes.inverted().transform(centre))
                own.text.set_rotation(math.degrees(math.atan2(direction[1], direction[0])))
                worst = worst if curves[i].optional else min(worst, clearance / height)
                break
        else:
            own.text.remove()
            # A curve that is off the scale needs no name.
            if len(tracks[i]) > 0 and not curves[i].optional:
                worst = -1
    return worst


def _track(curve: Curve, spacing: float) -> Floats:
    """Evenly spaced points on what is seen of it."""
    axes = curve.axes
    points = axes.transData.transform(np.column_stack([curve.xs, curve.ys]))
    points = np.clip(points, axes.bbox.min - 1e4, axes.bbox.max + 1e4)
    starts, moves = points[:-1], np.diff(points, axis=0)
    lengths = np.nan_to_num(np.hypot(*moves.T))
    # Stretches that are wholly beyond one edge take no points.
    for beyond in (points < axes.bbox.min, points > axes.bbox.max):
        lengths[(beyond[:-1] & beyond[1:]).any(axis=1)] = 0
    ends = np.cumsum(lengths)
    if ends.size == 0 or ends[-1] == 0:
        return np.empty((0, 2))
    along = np.arange(0, ends[-1], spacing)[: 20 * _MOST_POINTS]
    stretch = np.searchsorted(ends, along, side="right")
    share = 1 - (ends[stretch] - along) / lengths[stretch]
    track = starts[stretch] + share[:, None] * moves[stretch]
    return np.asarray(track[_is_inside(axes, track, 0)][:_MOST_POINTS])


def _is_inside(axes: Any, points: Floats, margin: float) -> Any:
    outline = axes.patch.get_transform().transform_path(axes.patch.get_path())
    shifts = margin * np.array([[1, 0], [-1, 0], [0, 1], [0, -1]])
    return np.all([outline.contains_points(points + shift) for shift in shifts], axis=0)


def _nearest(points: Floats, others: Floats) -> Floats:
    """The distance from each point to the nearest of the others."""
    if len(others) == 0 or len(points) == 0:
        return np.full(len(points), math.inf)
    squares = np.add.outer((points**2).sum(axis=1), (others**2).sum(axis=1)) - 2 * points @ others.T
    return np.asarray(np.sqrt(np.maximum(squares.min(axis=1), 0)))


def _spots(curve: Curve, track: Floats, others: list[Floats], height: float) -> _Spots:
    axes = curve.axes
    style = {"size": _FONT_SIZE, "color": curve.colour, "ha": "center", "va": "center_baseline"}
    backing = {"boxstyle": "square,pad=0.04", "facecolor": "white", "edgecolor": "none"}
    text = axes.text(0, 0, curve.name, transform=axes.transAxes, zorder=5, in_layout=False, **style)
    text.set(rotation_mode="anchor", bbox=backing)
    half_length = text.get_window_extent(axes.figure.canvas.get_renderer()).width / 2
    count = 2 * math.ceil(half_length / (_SPACING * height)) + 1
    if len(track) < count:
        return _Spots(text, track[:0], track[:0], np.empty(0), half_length)

    windows = np.lib.stride_tricks.sliding_window_view(np.arange(len(track)), count)
    first, last = track[windows[:, 0]], track[windows[:, -1]]
    centres, chords = track[windows].mean(axis=1), np.hypot(*(last - first).T)
    directions = (last - first) / chords[:, None]
    directions *= np.where(directions[:, :1] < 0, -1, 1)
    # A chord that is too short crosses a bend, and one that is too long a gap.
    bends = np.abs(chords / ((count - 1) * _SPACING * height) - 1)
    apart = _nearest(track, np.concatenate([track[:0], *others]))[windows].min(axis=1)
    clearances = np.minimum(apart, _AMPLE_CLEARANCE * height)
    fits = bends < 0.15
    for end in (-1, 1):
        fits &= _is_inside(axes, centres + end * half_length * directions, 0.7 * height)
    way = np.abs(np.linspace(0, 1, len(windows)) - curve.usual_place)
    order = np.argsort(0.25 * way + 10 * bends - clearances / height)
    order = order[fits[order]]
    return _Spots(text, centres[order], directions[order], clearances[order], half_length)
