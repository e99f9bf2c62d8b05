"""An atlas as one page of HTML, which needs no network. The folder `web` has its script."""

import base64
import gzip
import html
import importlib.util
import json
import math
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from .atlas import Atlas, Axis, Indices, Variable
from .captions import setting_text
from .chart import Chart
from .messages import InputError, tell
from .slices import evenly, pick
from .wording import NO_BREAK, capitalised, spoken, unit_symbols, with_unit

_WEB = Path(__file__).parent / "web"
_SCRIPTS = ("atlas.js", "state.js", "scales.js", "views.js", "controls.js", "saving.js", "main.js")
# The axis that the first chart draws along keeps this many times as many values as the others.
_FAVOUR = 4
# Ranges are thinned down to this before any list loses a value.
_FEWEST_STEPS = 12


def write_explorer(file: BinaryIO, atlas: Atlas, chart: Chart, most_bytes: float) -> None:
    """The page opens on this chart."""
    head, tail = (_WEB / "page.html").read_text(encoding="utf-8").split("<!-- data -->")
    head = head.replace("/* style */", (_WEB / "page.css").read_text(encoding="utf-8"))
    head = head.replace("<!-- title -->", html.escape(atlas.title or atlas.path.stem))
    script = "".join((_WEB / name).read_text(encoding="utf-8") for name in _SCRIPTS)
    library = _block("library", gzip.compress(_plotly().read_bytes(), 6, mtime=0))
    frame = [head.encode(), library, tail.replace("/* script */", script).encode()]

    whole = {name: range(len(axis)) for name, axis in atlas.axes.items()}
    used = sum(map(len, frame)) + len(_description(atlas, chart, whole, "")) + 4096
    picks, number = _thin(atlas, chart, (most_bytes - used) * 3 / 4)
    if not picks:
        raise InputError(f"{atlas.path}: --max-size: the page needs over {used / 1e6:.1f} MB")

    file.writelines([*frame[:2], _description(atlas, chart, picks, number)])
    for index, (name, axis) in enumerate(atlas.axes.items()):
        file.write(_block(f"axis-{index}", axis.numbers[picks[name]].astype("<f8").tobytes()))
    for index, name in enumerate(atlas.outputs):
        values = atlas.read(name, list(picks.values()))
        stored = values.astype("u1" if name == "status" else f"<{number}")
        file.write(_block(f"output-{index}", stored.tobytes()))
    file.write(frame[2])
    if notice := _notice(atlas, picks, number):
        tell(f"{atlas.path}: {notice} --max-size allows more.")


def _plotly() -> Path:
    """PyPI's package holds the library, and Debian's keeps it apart."""
    package = importlib.util.find_spec("plotly")
    folders = [Path(package.origin).parent] if package and package.origin else []
    places = [folder / "package_data/plotly.min.js" for folder in folders]
    for place in [*places, Path("/usr/share/python3-plotly/plotly.js")]:
        if place.is_file():
            return place
    raise OSError(
        "a page needs Plotly; run `sudo apt install python3-plotly` or `pip install plotly`"
    )


def _block(name: str, content: bytes) -> bytes:
    tag = f'<script type="application/octet-stream" id="{name}">'
    return b"".join([tag.encode(), base64.b64encode(content), b"</script>\n"])


def _thin(atlas: Atlas, chart: Chart, room: float) -> tuple[dict[str, Indices], str]:
    """The most steps of each axis that fit, and the type of number. No steps if none do."""
    axes = atlas.axes.values()

    def counts(most: int) -> list[int]:
        def own(axis: Axis) -> int:
            if axis.spacing == "list" and most >= _FEWEST_STEPS:
                return max(most, 256)
            return most * (_FAVOUR if axis.name == chart.along else 1)

        return [min(len(axis), own(axis)) for axis in axes]

    def fits(most: int, width: int) -> bool:
        shape = counts(most)
        return math.prod(shape) * (width * (len(atlas.outputs) - 1) + 1) + 8 * sum(shape) <= room

    low, high = 0, max(map(len, axes))
    widest = max(array.dtype.itemsize for array in atlas.arrays.values())
    width = 8 if widest == 8 and fits(high, 8) else 4
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if fits(middle, width) else (low, middle - 1)
    if low == 0:
        return {}, ""
    picks = {a.name: _steps(atlas, chart, a, n) for a, n in zip(axes, counts(low), strict=True)}
    return picks, f"f{width}"


def _steps(atlas: Atlas, chart: Chart, axis: Axis, count: int) -> Indices:
    """Evenly spread and in rising order, but moved to take in the values that the chart names."""
    order = np.argsort(axis.numbers, kind="stable")
    ranks = evenly(np.arange(len(axis)), count)
    if axis.name in chart.at:
        for step in pick(atlas, chart, axis):
            rank = np.flatnonzero(order == step)[0]
            ranks[np.abs(ranks - rank).argmin()] = rank
    return order[ranks]


def _notice(atlas: Atlas, picks: dict[str, Any], number: str) -> str:
    shares = [
        f"{len(picks[name]):,} of {len(axis):,} values of {spoken(name)}"
        for name, axis in atlas.axes.items()
        if len(picks[name]) < len(axis)
    ]
    words = []
    if shares:
        factor = math.prod(len(axis) / len(picks[name]) for name, axis in atlas.axes.items())
        words.append(f"The page is thinned {factor:,.1f} times, to {', '.join(shares)}.")
    if number == "f4" and any(array.dtype.itemsize == 8 for array in atlas.arrays.values()):
        words.append("Its values are rounded to seven digits.")
    return " ".join(words)


def _about(variable: Variable) -> dict[str, Any]:
    symbols = unit_symbols(variable.units)
    return {
        "name": variable.name,
        "words": capitalised(spoken(variable.name)),
        "label": with_unit(capitalised(variable.long_name), symbols[0]),
        "longName": capitalised(variable.long_name),
        "units": variable.units,
        "symbols": symbols,
    }


def _description(atlas: Atlas, chart: Chart, picks: dict[str, Any], number: str) -> bytes:
    facts = atlas.facts
    about = {
        "title": atlas.title or atlas.path.stem,
        "stem": atlas.path.stem,
        "model": atlas.model,
        "number": number,
        "notice": _notice(atlas, picks, number),
        "axes": [
            _about(axis)
            | {
                "heading": f"{name}:wl" if axis.units == "wl" else name,
                "names": [axis.names[step] for step in picks[name]] if axis.names else None,
                "continuous": axis.continuous,
                "log": axis.logarithmic,
            }
            for name, axis in atlas.axes.items()
        ],
        "outputs": [
            _about(output)
            | {
                "heading": facts.headings.get(name, name),
                "isLoss": name in facts.losses,
                "idle": facts.idle.get(name, []),
            }
            for name, output in atlas.outputs.items()
        ],
        "fixed": [
            {"name": axis.name, "text": setting_text(axis, 0).replace(NO_BREAK, " ")}
            for axis in atlas.fixed
        ],
        "start": _start(atlas, chart, picks) if number else {},
    }
    # With no "<", no text of the user's can end the element.
    text = json.dumps(about).replace("<", "\\u003c")
    return f'<script type="application/json" id="about">{text}</script>\n'.encode()


def _start(atlas: Atlas, chart: Chart, picks: dict[str, Indices]) -> dict[str, Any]:
    """The first view. It has one family, and the sliders take the place of any other."""
    is_map = chart.kind == "map"
    steps = {}
    for name, axis in atlas.axes.items():
        wanted = axis.numbers[pick(atlas, chart, axis)[0]]
        kept = axis.numbers[picks[name]]
        steps[name] = int(np.where(kept == wanted, 0, np.abs(kept - wanted)).argmin())
    shown = chart.z if is_map else chart.y
    plain = not shown.function and chart.kind != "polar"
    return {
        "view": chart.kind if chart.kind in ("map", "polar") else "curves",
        "output": shown.name,
        "x": chart.x.name if is_map else chart.along,
        "across": chart.y.name if is_map else next(iter(chart.by), ""),
        "scale": shown.scale if plain else "",
        "steps": steps,
        "limits": {shown.name: shown.limits} if plain and shown.limits else {},
    }
