"""`field` beside LFMF's own library, on AVX-512 and on AVX2. Prints rows of JSON.

The paths have four grounds, 0.3 to 30 MHz, 5 m to 8 km, and receivers up to 40 m with the source at
7 m. With --chart it draws time against tolerance instead.
"""

import argparse
import itertools
import json
import re
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

import lfmf
import numpy as np
import numpy_norton
from races import Goals, Race, simd_targets


class Case(NamedTuple):
    method: str
    frequencies: int
    heights: int
    distances: int
    targets: dict[str, Goals]  # For each tolerance that is measured.
    scattered: bool = False


TOLERANCES = {"default": 1e-7, "1e-3": 1e-3, "1e-10": 1e-10}
SCATTERED_GOALS = {"default": Goals(2, 4), "1e-3": Goals(3.5, 6.5), "1e-10": Goals(0.9, 1.7)}
CASES = {
    "exact, scattered": Case("exact", 2, 2, 2, SCATTERED_GOALS, scattered=True),
    "exact, a chart": Case("exact", 64, 1, 200, {"default": Goals(3, 4), "1e-3": Goals()}),
    "exact, dense": Case("exact", 32, 64, 1024, {"default": Goals(12, 18), "1e-3": Goals()}),
    "norton": Case("norton", 32, 64, 1024, {"default": Goals()}),
}
GROUNDS = {"sea": (70, 5), "wet-ground": (30, 1e-2), "dry-ground": (7, 3e-4), "cold-ice": (3, 1e-5)}


def race(build: Path, case: Case, tolerance: float, polarization: str, simd: str) -> Race:
    heights = (
        f'axes.rx_height = "0..40:{case.heights}"' if case.heights > 1 else "fixed.rx_height = 2"
    )
    config = f"""
        model = "field"
        outputs = ["field_strength"]
        storage.precision = "float32"
        axes.ground = {json.dumps(list(GROUNDS))}
        axes.frequency = "0.3MHz..30MHz:{case.frequencies}:log"
        {heights}
        axes.distance = "5m..8km:{case.distances}:log"
        fixed.tx_height = 7
        fixed.method = "{case.method}"
        fixed.tolerance = {tolerance}
        fixed.polarization = "{polarization}"
    """
    return lfmf.race(build, config, case.scattered, simd)


def measure(build: Path, pattern: str) -> list[dict[str, str | float]]:
    rows = []
    for (label, case), polarization, simd in itertools.product(
        CASES.items(), "VH", simd_targets(build)
    ):
        for tolerance, goals in case.targets.items():
            name = f"field {label}, {polarization}/{simd}, {tolerance}"
            if re.search(pattern, name):
                result = race(build, case, TOLERANCES[tolerance], polarization, simd)
                rows.append(result.row(name, goals.target(simd)))
    return rows


def numpy_nanoseconds() -> float:
    axes = np.geomspace(3e5, 3e7, 4), 7.0, np.linspace(0, 40, 64), np.geomspace(5, 8000, 1024)
    start = time.process_time()
    points = numpy_norton.factor_db(list(GROUNDS.values()), *axes).size
    return 1e9 * (time.process_time() - start) / points


def draw_chart(build: Path, path: Path) -> None:
    from matplotlib.figure import Figure

    simd = simd_targets(build)[0]
    tolerances = np.geomspace(1e-10, 1e-3, 8).round(12)
    figure = Figure((7, 4.2), layout="constrained")
    axes = figure.add_subplot(xscale="log", yscale="log", xlabel="Tolerance")
    theirs = []
    for label, case in CASES.items():
        if case.method == "exact":
            races = [race(build, case, tolerance, "V", simd) for tolerance in tolerances]
            axes.plot(tolerances, [median(each.ours) for each in races], "o-", label=label)
            theirs += races[0].theirs
    # The peers have no tolerance. Our status flags such formulas from an error of 3.5%.
    for label, nanoseconds, marker in (
        ("LFMF, approximate", median(theirs), "s"),
        ("Norton's formula in NumPy", numpy_nanoseconds(), "^"),
    ):
        axes.plot([0.035], [nanoseconds], marker, color="black", label=label)
    axes.set(ylabel="Nanoseconds for a point", title=f"The model field on one core, with {simd}")
    axes.grid(color="0.87")
    axes.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
    figure.savefig(path, dpi=110)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--filter", default="", metavar="REGEX")
    parser.add_argument("--chart", type=Path, metavar="FILE")
    options = parser.parse_args()
    if options.chart:
        draw_chart(options.build, options.chart)
    else:
        print(json.dumps(measure(options.build, options.filter)))


if __name__ == "__main__":
    main()
