"""A `[[chart]]` entry, whose names and values the program has already checked."""

from dataclasses import dataclass, field
from typing import Any

Position = float | str


@dataclass(frozen=True)
class Direction:
    """What goes along x, y or z, and how. Whatever is empty is still to be chosen."""

    name: str = ""
    label: str = ""
    scale: str = ""
    function: str = ""
    limits: tuple[float, float] | None = None


@dataclass(frozen=True)
class Chart:
    title: str = ""
    note: str = ""
    kind: str = ""
    x: Direction = Direction()
    y: Direction = Direction()
    z: Direction = Direction()
    by: tuple[str, ...] = ()
    by_with: tuple[str, ...] = ()  # Axes that go in step with the first of `by`.
    panels: str = ""
    at: dict[str, list[Position]] = field(default_factory=dict)
    along: str = ""  # The axis that a curve follows: x, unless x is an output.

    @property
    def drawn_axes(self) -> tuple[str, ...]:
        """The axes of one curve, or the rows and columns of one map."""
        return (self.y.name, self.x.name) if self.kind == "map" else (self.along,)

    @property
    def family_axes(self) -> tuple[str, ...]:
        """The axes that give each of their values a curve or a panel."""
        return (*self.by, self.panels) if self.panels else self.by


def number_of(value: Position) -> float:
    """A number in an axis's own units. Wavelengths come as "0.5 wl", and infinity as text too."""
    return float(value.split()[0]) if isinstance(value, str) else value


def read_chart(entry: dict[str, Any]) -> Chart:
    return Chart(
        title=entry.get("title", ""),
        note=entry.get("note", ""),
        kind=entry.get("kind", ""),
        x=_read_direction(entry, "x"),
        y=_read_direction(entry, "y"),
        z=_read_direction(entry, "z"),
        by=tuple(_as_list(entry.get("by", []))),
        by_with=tuple(_as_list(entry.get("by_with", []))),
        panels=entry.get("panels", ""),
        at={axis: _as_list(values) for axis, values in entry.get("at", {}).items()},
    )


def _read_direction(entry: dict[str, Any], key: str) -> Direction:
    ends = entry.get(f"{key}_range")
    return Direction(
        name=entry.get(key, ""),
        label=entry.get(f"{key}_label", ""),
        scale=entry.get(f"{key}_scale", ""),
        function=entry.get(f"{key}_function", ""),
        limits=(number_of(ends[0]), number_of(ends[1])) if ends else None,
    )


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]
