"""The time of the integral equation and of many mixed paths, from Python. Prints rows of JSON."""

import argparse
import importlib
import json
import re
import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

ROUNDS = 5
PATHS = 100_000
_random = np.random.default_rng(1)


def seconds_of(inputs_of_a_round: Callable[[], dict[str, Any]]) -> float:
    """The least of the rounds. Each has new inputs, because a thread remembers its last solves."""
    evaluate = importlib.import_module("groundsweep").evaluate
    times = []
    for inputs in [inputs_of_a_round() for _ in range(ROUNDS)]:
        start = time.perf_counter()
        evaluate("ground-wave", "field_strength", threads=1, **inputs)
        times.append(time.perf_counter() - start)
    return min(times)


def hills(segments: int, tolerance: float, points: int = 1) -> dict[str, Any]:
    rows = np.arange(segments + 1)
    heights = 120 + 70 * np.sin(0.11 * rows) + 30 * np.sin(0.57 * rows + _random.uniform())
    profile = {"distance": 300 * rows, "elevation": heights, "ground": "wet-ground"}
    distances = np.linspace(300 * segments, 300, points)
    return {"frequency": 1e6, "profile": profile, "distance": distances, "tolerance": tolerance}


def level_paths(count: int) -> dict[str, Any]:
    inputs = {"path": "land:20km,sea:30km,dry-ground", "mixing": "integral", "method": "fock"}
    return inputs | {"frequency": _random.uniform(0.5e6, 1.5e6, count), "distance": 1e5}


def radials(threads: int) -> float:
    """The seconds of a sweep of eight profiles, four frequencies and 100 distances."""
    sweep = importlib.import_module("groundsweep").sweep
    times = []
    for _ in range(ROUNDS):
        each = [hills(200, 1e-7, 100) for _ in range(8)]
        heights = [own["profile"]["elevation"] for own in each]
        inputs = each[0] | {"profile": each[0]["profile"] | {"elevation": heights}}
        inputs["frequency"] = np.linspace(0.7e6, 1e6, 4)
        start = time.perf_counter()
        sweep("ground-wave", "field_strength", threads=threads, **inputs)
        times.append(time.perf_counter() - start)
    return min(times)


def gain_of_two_threads() -> tuple[float, str, str]:
    one, two = radials(1), radials(2)
    return one / two, "x", f"{1e3 * two:.0f} ms against {1e3 * one:.0f}"


def scattered(mixed: bool) -> dict[str, Any]:
    ends = np.cumsum(_random.uniform(2e3, 3e4, (PATHS, 5)), axis=1)
    sections = {"distance": np.c_[np.zeros(PATHS), ends]}
    sections["conductivity"] = 10 ** _random.uniform(-3, 0.7, (PATHS, 5))
    path = {"profile": sections, "permittivity": 15, "mixing": "millington"}
    link = {"frequency": 10 ** _random.uniform(5, 7.4, PATHS), "distance": ends[:, -1]}
    return link | (path if mixed else {"ground": "land"})


def milliseconds(inputs: Callable[[], dict[str, Any]], solves: int = 1) -> tuple[float, str, str]:
    return 1e3 * seconds_of(inputs) / solves, "ms", ""


def ratio(*sides: Callable[[], dict[str, Any]]) -> tuple[float, str, str]:
    over, under = map(seconds_of, sides)
    return over / under, "x", f"{1e3 * over:.1f} ms against {1e3 * under:.1f}"


CASES: dict[str, tuple[str, Callable[[], tuple[float, str, str]]]] = {
    "integral, 3 level sections, 1e-7": (
        "<= 0.1",
        partial(milliseconds, partial(level_paths, 500), 500),
    ),
    "integral, 200 segments, 1e-3": ("<= 1.5", partial(milliseconds, partial(hills, 200, 1e-3))),
    "integral, 200 segments, 1e-7": ("<= 6", partial(milliseconds, partial(hills, 200, 1e-7))),
    "integral, 2,000 segments, 1e-3": ("", partial(milliseconds, partial(hills, 2000, 1e-3))),
    "integral, time of 1,000 distances over the last one's": (
        "",
        partial(ratio, partial(hills, 200, 1e-7, 1000), partial(hills, 200, 1e-7)),
    ),
    "integral, a sweep of radials on two threads against one": ("", gain_of_two_threads),
    "millington, time of 1e5 paths of five sections over one ground's": (
        "<= 10",
        partial(ratio, partial(scattered, True), partial(scattered, False)),
    ),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--filter", default="", metavar="REGEX")
    options = parser.parse_args()
    build = ["cmake", "--build", options.build, "--target", "groundsweep_python"]
    subprocess.run(build, check=True, stdout=sys.stderr)
    sys.path.insert(0, str(options.build / "python"))
    warnings.simplefilter("ignore")
    keys = ("name", "target", "value", "unit", "detail")
    rows = [
        dict(zip(keys, (name, target, *measure()), strict=True))
        for name, (target, measure) in CASES.items()
        if re.search(options.filter, name)
    ]
    print(json.dumps(rows))


if __name__ == "__main__":
    main()
