"""The names of the chart files, and writing them whole or not at all."""

import contextlib
import os
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO

from .atlas import Atlas
from .chart import Chart, number_of
from .wording import quantity

# In bytes, of which file systems allow 255.
_LONGEST_STEM = 200


def flag_suffix(atlas: Atlas, flags: Chart) -> str:
    """What the flags chose, so that one slice does not replace the picture of another."""
    words = [flags.kind, flags.z.name, flags.y.name]
    for joint, names in (("vs", [flags.x.name]), ("by", flags.by), ("panels", [flags.panels])):
        if any(names):
            words += [joint, *names]
    for name, positions in flags.at.items():
        axis = atlas.axes[name]
        units = "" if axis.units == "wl" else axis.units
        values = [str(p) if axis.names else quantity(number_of(p), units, 7) for p in positions]
        words += [name, *(value.replace(" ", "").replace("−", "minus") for value in values)]
    return safe_words(words)


def safe_words(words: Iterable[str]) -> str:
    """Each after a hyphen. A ground's name is the user's text, and must not act as a path."""
    return "".join("-" + re.sub(r"[^\w.-]+", "_", word) for word in words if word)


class FileNames:
    """Hands out each name once."""

    printed = True

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._taken: set[Path] = set()

    def new(self, stem: str, extension: str) -> Path:
        stem = os.fsencode(stem)[:_LONGEST_STEM].decode(errors="ignore")
        path, copy = self._folder / f"{stem}.{extension}", 1
        while path in self._taken:
            copy += 1
            path = self._folder / f"{stem}.{copy}.{extension}"
        self._taken.add(path)
        return path


class ChosenName(FileNames):
    """The one file of `eval --plot`, whose standard output has the rows."""

    printed = False

    def __init__(self, path: Path) -> None:
        self._path = path

    def new(self, stem: str, extension: str) -> Path:
        return self._path


@contextlib.contextmanager
def replacing(path: Path, printed: bool) -> Iterator[BinaryIO]:
    """A file that takes its name once it is complete."""
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        with unfinished.open("wb") as file:
            yield file
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)
    if printed:
        os.write(sys.stdout.fileno(), os.fsencode(path) + b"\n")
