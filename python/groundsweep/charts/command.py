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

from .atlas import Atlas, read_atlas
from .book import write_book
from .chart import read_chart
from .choice import choose_charts
from .contents import Contents
from .explorer import write_explorer
from .facts import read_facts
from .files import ChosenName, FileNames, flag_suffix, replacing, safe_words
from .messages import InputError, collecting, tell
from .page import draw_page
from .pages import Page, pages_of
from .sheets import draw_sheet
from .slices import Slice
from .style import house_style

_UNDATED: dict[str, dict[str, None]] = {
    "png": {},
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
}


@dataclass
class _Job:
    atlas: Atlas
    pages: list[tuple[int, Page]]  # Each with the number of its chart.
    suffix: str

    def paper_of(self, page: Page) -> str:
        return page.chart.paper or self.atlas.facts.paper


def main() -> int:
    request = json.loads(sys.stdin.buffer.read().decode(errors="surrogateescape"))
    try:
        with contextlib.ExitStack() as stack:
            caught = stack.enter_context(warnings.catch_warnings(record=True))
            stack.enter_context(house_style())
            # Infinite and undefined values are expected, and are drawn as gaps.
            stack.enter_context(np.errstate(all="ignore"))
            if "sheet" in request:
                path, [extension] = Path(request["file"]), request["formats"]
                _save(draw_sheet(request["sheet"]), path, extension, request["dpi"], False)
            else:
                _draw([_open(entry, request, stack) for entry in request["atlases"]], request)
    except InputError as error:
        tell(str(error))
        return 2
    except OSError as error:
        place = request.get("file") or error.filename or request["folder"]
        tell(f"{place}: {error.strerror or error}")
        return 1
    _report(caught)
    return 0


def _open(entry: dict[str, Any], request: dict[str, Any], stack: contextlib.ExitStack) -> _Job:
    path = Path(entry["path"])
    source: Any = path
    if "descriptor" in entry:
        source = stack.enter_context(os.fdopen(entry["descriptor"], "rb", buffering=0))
    atlas = read_atlas(path, stack.enter_context(h5py.File(source, "r")), read_facts(entry))
    flags = read_chart(entry["flags"])
    # A page to explore leaves nothing out, whatever its first chart does.
    with collecting() if request["formats"] == ["html"] else contextlib.nullcontext():
        charts = choose_charts(atlas, [read_chart(chart) for chart in entry["charts"]], flags)
    pages = [(number, page) for number, chart in charts.items() for page in pages_of(atlas, chart)]
    return _Job(atlas, pages, flag_suffix(atlas, flags))


def _draw(jobs: list[_Job], request: dict[str, Any]) -> None:
    names = (
        ChosenName(Path(request["file"]))
        if "file" in request
        else FileNames(Path(request["folder"]))
    )
    formats, dpi = request["formats"], request["dpi"]
    if "pdf" in formats:
        _draw_book(jobs, request, names)
    for job in jobs:
        if "html" in formats:
            with replacing(
                names.new(job.atlas.path.stem + job.suffix, "html"), names.printed
            ) as file:
                write_explorer(file, job.atlas, job.pages[0][1].chart, request["max_size"])
        extensions = [name for name in ("png", "svg") if name in formats]
        for number, page in job.pages if extensions else ():
            figure = draw_page(Slice(job.atlas, page.chart))
            stem = job.atlas.path.stem + (f"-{number}" if number else "") + job.suffix
            if sum(other == number for other, _ in job.pages) > 1:
                stem += safe_words(value.replace(" ", "") for value in page.values.values())
            for extension in extensions:
                _save(figure, names.new(stem, extension), extension, dpi, names.printed)


def _save(figure: Any, path: Path, extension: str, dpi: int, printed: bool) -> None:
    with replacing(path, printed) as file:
        figure.savefig(file, format=extension, dpi=dpi, metadata=_UNDATED[extension])


def _draw_book(jobs: list[_Job], request: dict[str, Any], names: FileNames) -> None:
    first = jobs[0]
    charts = [(job.atlas, [page.chart for _, page in job.pages]) for job in jobs]
    contents = Contents(charts, request["title"], first.paper_of(first.pages[0][1]))
    figures = (
        draw_page(Slice(job.atlas, page.chart), job.paper_of(page))
        for job in jobs
        for _, page in job.pages
    )
    stem = (first.atlas.path.stem if len(jobs) == 1 else "charts") + first.suffix
    with replacing(names.new(stem, "pdf"), names.printed) as file:
        write_book(file, contents, figures, request["dpi"])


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
