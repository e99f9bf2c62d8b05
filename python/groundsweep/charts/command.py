"""Carries out the request that engine/cli/plot.cpp writes to standard input."""

import contextlib
import json
import os
import sys
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from matplotlib.backends.backend_pdf import PdfPages

from .atlas import Atlas, read_atlas
from .chart import Chart, read_chart
from .choice import choose_charts
from .contents import Contents
from .files import ChosenName, FileNames, flag_suffix, replacing
from .messages import InputError, tell
from .page import draw_page
from .slices import Slice
from .style import house_style

_UNDATED: dict[str, dict[str, None]] = {"png": {}, "svg": {"Date": None}}


@dataclass
class _Job:
    atlas: Atlas
    charts: dict[int, Chart]
    suffix: str


def main() -> int:
    request = json.loads(sys.stdin.buffer.read().decode(errors="surrogateescape"))
    try:
        with contextlib.ExitStack() as stack:
            caught = stack.enter_context(warnings.catch_warnings(record=True))
            stack.enter_context(house_style())
            # Infinite and undefined values are expected, and are drawn as gaps.
            stack.enter_context(np.errstate(all="ignore"))
            _draw([_open(entry, stack) for entry in request["atlases"]], request)
    except InputError as error:
        tell(str(error))
        return 2
    except OSError as error:
        place = request.get("file") or error.filename or request["folder"]
        tell(f"{place}: {error.strerror or error}")
        return 1
    _report(caught)
    return 0


def _open(entry: dict[str, Any], stack: contextlib.ExitStack) -> _Job:
    path = Path(entry["path"])
    source: Any = path
    if "descriptor" in entry:
        source = stack.enter_context(os.fdopen(entry["descriptor"], "rb", buffering=0))
    atlas = read_atlas(path, stack.enter_context(h5py.File(source, "r")))
    flags = read_chart(entry["flags"])
    charts = choose_charts(atlas, [read_chart(chart) for chart in entry["charts"]], flags)
    return _Job(atlas, charts, flag_suffix(atlas, flags))


def _draw(jobs: list[_Job], request: dict[str, Any]) -> None:
    names = (
        ChosenName(Path(request["file"]))
        if "file" in request
        else FileNames(Path(request["folder"]))
    )
    dpi = request["dpi"]
    contents = Contents([(job.atlas, list(job.charts.values())) for job in jobs])
    with contextlib.ExitStack() as stack:
        book = None
        if "pdf" in request["formats"]:
            stem = (jobs[0].atlas.path.stem if len(jobs) == 1 else "charts") + jobs[0].suffix
            file = stack.enter_context(replacing(names.new(stem, "pdf"), names.printed))
            metadata = {"Title": contents.title, "Creator": "groundsweep", "CreationDate": None}
            book = stack.enter_context(PdfPages(file, metadata=metadata))
            for figure in contents.pages():
                book.savefig(figure)
        charts = ((job, *item) for job in jobs for item in job.charts.items())
        for count, (job, number, chart) in enumerate(charts):
            figure = draw_page(Slice(job.atlas, chart))
            stem = job.atlas.path.stem + (f"-{number}" if number else "") + job.suffix
            for extension in (name for name in _UNDATED if name in request["formats"]):
                with replacing(names.new(stem, extension), names.printed) as file:
                    figure.savefig(file, format=extension, dpi=dpi, metadata=_UNDATED[extension])
            if book is not None:
                contents.number_page(figure, count)
                book.savefig(figure, dpi=dpi)


def _report(caught: list[warnings.WarningMessage]) -> None:
    """Matplotlib's warnings, once each and without its source lines."""
    messages = (
        "the font lacks some characters, which show as boxes in PNG and PDF; SVG keeps them"
        if "missing from" in str(warning.message)
        else f"Matplotlib: {warning.message}"
        for warning in caught
        if issubclass(warning.category, UserWarning)
    )
    for message in dict.fromkeys(messages):
        tell(message)
