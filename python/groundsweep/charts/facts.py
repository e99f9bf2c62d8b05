"""What the program knows of a sweep, beyond what its atlas says. See engine/charts/facts.cpp."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Unit:
    quantity: str
    size: float  # In the base unit. For a level, that of 0 dB.
    decibels_per_decade: float  # 0 if it is no level.

    def to_base(self, values: Any) -> Any:
        per_decade = self.decibels_per_decade
        return self.size * (np.power(10.0, values / per_decade) if per_decade else values)

    def from_base(self, values: Any) -> Any:
        per_decade = self.decibels_per_decade
        return per_decade * np.log10(values / self.size) if per_decade else values / self.size


@dataclass(frozen=True)
class Section:
    ground: str
    start: float
    elevation: float


@dataclass(frozen=True)
class Facts:
    units: dict[str, Unit] = field(default_factory=dict)
    idle: dict[str, list[str]] = field(default_factory=dict)  # Inputs that an output ignores.
    eirp: dict[str, dict[float, float]] = field(default_factory=dict)  # Each value's factor in it.
    paths: dict[str, list[Section]] = field(default_factory=dict)
    losses: list[str] = field(default_factory=list)
    headings: dict[str, str] = field(default_factory=dict)
    paper: str = "A4"

    def are_alike(self, first: str, second: str) -> bool:
        """Whether two units measure the same thing."""
        known = first in self.units and second in self.units
        return known and self.units[first].quantity == self.units[second].quantity

    def convert(self, values: Any, given: str, wanted: str) -> Any:
        return self.units[wanted].from_base(self.units[given].to_base(values))


def read_facts(entry: dict[str, Any]) -> Facts:
    facts = entry["facts"]
    return Facts(
        units={symbol: Unit(**unit) for symbol, unit in facts["units"].items()},
        idle=facts["idle"],
        eirp={
            name: dict(zip(table["values"], table["factors"], strict=True))
            for name, table in facts["eirp"].items()
        },
        paths={name: [Section(**each) for each in path] for name, path in facts["paths"].items()},
        losses=facts["losses"],
        headings=facts["headings"],
        paper=entry["paper"],
    )
