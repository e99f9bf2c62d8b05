"""A `[[chart]]` entry, whose names and values the program has already checked."""

from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeVar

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
    pages: tuple[str, ...] = ()
    labels: str = ""
    reference: str = ""
    y_also: str = ""
    levels: tuple[Position, ...] = ()  # Numbers in the output's unit, or texts with their own.
    paper: str = ""
    along: str = ""  # The axis that a curve follows: x, unless x is an output.

    @property
    def says_what_to_draw(self) -> bool:
        """Flags that do make a chart of their own. Others change the charts that there are."""
        return any((self.kind, self.x.name, self.y.name, self.z.name, self.by, self.panels))

    @property
    def output(self) -> str:
        return self.z.name if self.kind == "map" else self.y.name

    @property
    def drawn_axes(self) -> tuple[str, ...]:
        """The axes of one curve, or the rows and columns of one map."""
        return (self.y.name, self.x.name) if self.kind == "map" else (self.along,)

    @property
    def family_axes(self) -> tuple[str, ...]:
        """The axes that give each of their values a curve or a panel."""
        return (*self.by, self.panels) if self.panels else self.by


_Keys = TypeVar("_Keys", Chart, Direction)


def overlaid(below: _Keys, above: _Keys) -> _Keys:
    """The first, with each key that the second gives."""
    changes = {}
    for key in fields(below):
        old, new = getattr(below, key.name), getattr(above, key.name)
        if isinstance(new, Direction):
            changes[key.name] = overlaid(old, new)
        elif new:
            changes[key.name] = old | new if isinstance(new, dict) else new
    return replace(below, **changes)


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
        pages=tuple(_as_list(entry.get("pages", []))),
        labels=entry.get("labels", ""),
        reference=entry.get("reference", ""),
        y_also=entry.get("y_also", ""),
        levels=tuple(_as_list(entry.get("levels", []))),
        paper=entry.get("paper", ""),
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
