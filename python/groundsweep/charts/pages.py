"""A chart with `pages`, as a chart for each value."""

import itertools
import math
import re
from dataclasses import dataclass, replace

from .atlas import Atlas
from .captions import title
from .chart import Chart, Position
from .messages import InputError
from .slices import pick
from .wording import spoken, value_names

_MOST_PAGES = 1000


@dataclass(frozen=True)
class Page:
    chart: Chart
    values: dict[str, str]  # Of the axes of `pages`, in words.


def pages_of(atlas: Atlas, chart: Chart) -> list[Page]:
    axes = [atlas.axes[name] for name in chart.pages]
    picks = [pick(atlas, chart, axis) for axis in axes]
    if (count := math.prod(map(len, picks))) > _MOST_PAGES:
        raise InputError(
            f"{atlas.path}: {count} pages are too many; "
            f"pick at most {_MOST_PAGES} with `at` or AXIS=VALUE"
        )
    members: list[list[tuple[Position, str]]] = [
        [
            (name if axis.names else float(axis.numbers[step]), name)
            for step, name in zip(steps, value_names(axis, steps), strict=True)
        ]
        for axis, steps in zip(axes, picks, strict=True)
    ]
    return [
        _page(atlas, chart, dict(zip(chart.pages, member, strict=True)))
        for member in itertools.product(*members)
    ]


def _page(atlas: Atlas, chart: Chart, member: dict[str, tuple[Position, str]]) -> Page:
    if not member:
        return Page(chart, {})
    values = {name: words for name, (_, words) in member.items()}

    def filled(text: str) -> str:
        return re.sub(r"\{(\w+)\}", lambda found: values.get(found[1], found[0]), text)

    # Each page needs a title of its own in the contents.
    heading = title(atlas, chart)
    unnamed = [
        words if atlas.axes[name].names else f"{spoken(name)} {words}"
        for name, words in values.items()
        if f"{{{name}}}" not in heading
    ]
    heading = filled(heading) + (f": {', '.join(unnamed)}" if unnamed else "")
    at = chart.at | {name: [position] for name, (position, _) in member.items()}
    return Page(replace(chart, title=heading, note=filled(chart.note), at=at, pages=()), values)
