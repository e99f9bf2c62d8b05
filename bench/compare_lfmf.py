"""Compares `ground-wave` with LFMF from PyPI at random points, and prints a table in decibels."""

import argparse
import csv
import ctypes
import io
import math
import subprocess
from pathlib import Path

import lfmf
import numpy as np
from numpy.typing import NDArray

Column = NDArray[np.float64]


class Result(ctypes.Structure):
    _fields_ = (
        ("loss", ctypes.c_double),
        ("field", ctypes.c_double),
        ("received", ctypes.c_double),
        ("method", ctypes.c_int),
    )


def draw(count: int, seed: int) -> dict[str, Column]:
    """Points throughout LFMF's domain from 1 km on, half of them on the ground."""
    rng = np.random.default_rng(seed)

    def spread(low: float, high: float) -> Column:
        logarithms: Column = rng.uniform(math.log(low), math.log(high), count)
        return np.exp(logarithms)

    raised = rng.integers(2, size=count)
    return {
        "frequency": spread(1e4, 3e7),
        "distance": spread(1e3, 1e7),
        "tx_height": raised * rng.uniform(0, 50, count),
        "rx_height": raised * rng.uniform(0, 50, count),
        "permittivity": spread(2, 80),
        "conductivity": spread(1e-5, 5),
        "refractivity": rng.uniform(250, 400, count),
        "polarization": rng.integers(2, size=count).astype(np.float64),
    }


def our_losses(program: Path, points: dict[str, Column], method: str) -> tuple[Column, Column]:
    """The basic transmission loss and the status."""
    lines = [",".join(points)]
    for *numbers, vertical in zip(*points.values(), strict=True):
        lines.append(",".join([*map(str, numbers), "vertical" if vertical else "horizontal"]))
    command = [str(program), "eval", "ground-wave", f"method={method}", "--input", "-"]
    command += ["--outputs", "basic_transmission_loss,status", "--format", "csv"]
    text = subprocess.check_output(command, input="\n".join(lines), text=True)
    rows = list(csv.DictReader(io.StringIO(text)))
    loss = np.array([float(row["basic_transmission_loss"]) for row in rows])
    return loss, np.array([float(row["status"]) for row in rows])


def their_losses(library: Path, points: dict[str, Column]) -> tuple[Column, Column]:
    """The same loss, and 1 where LFMF summed residues."""
    function = ctypes.CDLL(str(library)).LFMF
    function.argtypes = [*8 * [ctypes.c_double], ctypes.c_int, ctypes.POINTER(Result)]
    results = []
    for hertz, metres, tx, rx, epsilon, sigma, ns, vertical in zip(*points.values(), strict=True):
        result = Result()
        arguments = tx, rx, hertz / 1e6, 1e3, ns, metres / 1e3, epsilon, sigma, int(vertical)
        failed = function(*arguments, result)
        results.append((math.nan if failed else result.loss, result.method))
    loss, method = np.array(results).T
    return loss, method


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path(__file__).parents[1] / "build")
    parser.add_argument("--points", type=int, default=20_000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()

    points = draw(options.points, options.seed)
    theirs, by_residues = their_losses(lfmf.library(options.build), points)
    heights = points["tx_height"] + points["rx_height"]
    height_phase = math.pi * points["frequency"] / 299792458 * heights**2 / points["distance"]
    flat = by_residues == 0
    regions = {
        "residue series": ~flat,
        "flat earth, on the ground": flat & (heights == 0),
        "flat earth, raised, Φ under 0.01": flat & (heights > 0) & (height_phase < 0.01),
        "flat earth, raised, Φ from 0.01": flat & (height_phase >= 0.01),
    }
    # Elsewhere `full` has waves that LFMF's theory leaves out.
    far = points["distance"] * points["frequency"] / 299792458 > 8
    comparable = {
        "fock": np.full(options.points, True),
        "full": far & (points["polarization"] == 1),
    }
    print("| Ours | LFMF's regime | Points | Median, dB | Worst, dB |\n|---|---|---|---|---|")
    for method, chosen in comparable.items():
        ours, status = our_losses(options.build / "groundsweep", points, method)
        for name, inside in regions.items():
            # LFMF's field underflows in deep shadow.
            gaps = abs(ours - theirs)[chosen & inside & (status == 0) & np.isfinite(theirs)]
            if gaps.size:
                figures = f"{gaps.size:,} | {np.median(gaps):.2g} | {gaps.max():.2g}"
                print(f"| `{method}` | {name} | {figures} |")


if __name__ == "__main__":
    main()
