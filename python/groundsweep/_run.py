"""Sweeps into atlases."""

import json
import numbers
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from . import _native
from ._arguments import path_bytes, require_plain, thread_count, units_of, with_units
from ._notes import tell

_DICT_ORIGIN = "config"
# Deeper than any config, so a dict that holds itself ends here.
_MOST_NESTING = 16


def run(
    config: str | os.PathLike[str] | Mapping[str, Any],
    atlas: str | os.PathLike[str],
    *,
    overrides: Mapping[str, Any] | None = None,
    threads: int | None = None,
    force: bool = False,
    resume: bool = False,
) -> Path:
    """Fills an atlas, as `groundsweep run` does, and returns its path.

    `config` is the path of a TOML config, or a dict of the same form, in which a list may be a
    NumPy array. `overrides` maps dotted keys to values, as `--set` does.

    Raises ValueError for bad input, before any work, and RuntimeError if the run fails. Then, and
    after Ctrl-C, the finished work is saved, and `resume=True` goes on from there.
    """
    is_dict = isinstance(config, Mapping)
    try:
        _native.run(
            _DICT_ORIGIN.encode() if isinstance(config, Mapping) else path_bytes(config),
            _as_toml(config) if isinstance(config, Mapping) else None,
            [f"{key}={_toml_value(value, [key])}" for key, value in (overrides or {}).items()],
            path_bytes(atlas),
            thread_count(threads),
            bool(force),
            bool(resume),
            tell,
        )
    except ValueError as error:
        raise ValueError(_without_line(str(error)) if is_dict else str(error)) from None
    return Path(atlas)


def _without_line(message: str) -> str:
    """A dict has no lines, and the key says where."""
    return re.sub(rf"^{_DICT_ORIGIN}:\d+:", f"{_DICT_ORIGIN}:", message)


def _as_toml(config: Mapping[str, Any]) -> str:
    return "\n".join(_toml_pairs(config, []))


def _toml_pairs(table: Mapping[str, Any], path: list[str]) -> list[str]:
    return [
        f"{_toml_text(str(key))} = {_toml_value(value, [*path, str(key)])}"
        for key, value in table.items()
    ]


def _toml_text(text: str) -> str:
    """A JSON string is a TOML string too, but for DEL, which TOML wants escaped."""
    return json.dumps(text.encode().decode(), ensure_ascii=False).replace("\x7f", r"\u007f")


def _toml_value(value: Any, path: list[str]) -> str:
    place = f"{_DICT_ORIGIN}: {'.'.join(path)}"
    require_plain(place, value)
    units = units_of(value)
    if hasattr(value, "__array__"):
        value = value.__array__().tolist()
    if units:
        value = with_units(value, units)
    if isinstance(value, str):
        return _toml_text(value)
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return repr(float(value))
    if isinstance(value, Mapping) and len(path) < _MOST_NESTING:
        return "{" + ", ".join(_toml_pairs(value, path)) + "}"
    if isinstance(value, Sequence) and not isinstance(value, bytes) and len(path) < _MOST_NESTING:
        items = (_toml_value(item, [*path, str(i)]) for i, item in enumerate(value))
        return "[" + ",\n".join(items) + "]"
    raise ValueError(
        f"{place}: takes a number, a text, a list or a dict, not {type(value).__name__}"
    )
