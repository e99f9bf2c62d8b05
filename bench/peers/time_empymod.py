"""time_empymod.py JOB TABLE WORK: for each line of input, prints the nanoseconds that empymod takes
for the components that are not zero, at one of the table's distances. JOB is the JSON of a Job of
vector_field.py, and WORK is "scattered" or "tiles". It runs in the peers' environment.

Every setting is checked to come within 1e-4 of the table. empymod's stock filters do that only in
the sea, since at radio frequencies they miss the branch point of the air. There each point gets
Gauss's rule in u0 as a filter of its own, with the fewest nodes that serve. Making that filter is
not timed.
"""

import csv
import json
import sys
import time
from itertools import product
from typing import Any

import empymod
import numpy as np
from numpy.typing import NDArray
from scipy.special import j0, j1, roots_legendre

Job = dict[str, Any]
Transform = dict[str, Any]
Distances = NDArray[np.float64]
Fields = NDArray[np.complex128]  # A row for each component, and a column for each distance.
TOLERANCE = 1e-4
COMPONENTS = [field + axis for field in "eh" for axis in "xyz"]
# empymod's number for each source, and those of the components that it has.
SOURCES = {"horizontal-dipole": (1, [1, 2, 3, 4, 5, 6]), "horizontal-loop": (6, [1, 2, 4, 5, 6])}
SPLINED_IN_A_DECADE = 160


def gauss_filter(job: Job, distance: float, inner: int, outer: int, nepers: float) -> Transform:
    """`inner` nodes lie before the air's branch point. The others reach to where the integrand has
    fallen by `nepers` on its way between the ends."""
    k = 2 * np.pi * job["frequency"] / 299792458
    reach = nepers / (k * (abs(job["tx_height"]) + abs(job["rx_height"])))
    (angle, turns), (u0, steps) = (
        (length * (1 + places) / 2, length * weights / 2)
        for (places, weights), length in (
            (roots_legendre(inner), np.pi / 2),
            (roots_legendre(outer), reach),
        )
    )
    rule = empymod.filters.DigitalFilter("gauss")
    rule.base, rule.factor = k * distance * np.r_[np.sin(angle), np.hypot(1, u0)], 1
    weights = k * distance * np.r_[turns * np.cos(angle), steps * u0 / np.hypot(1, u0)]
    rule.j0, rule.j1 = (weights * bessel(rule.base) for bessel in (j0, j1))
    return {"dlf": rule}


def fields(job: Job, distances: Distances, transform: Transform) -> Fields:
    """With z down, so that empymod too puts a point on an interface in the medium above."""
    azimuth = np.radians(job["azimuth"])
    receivers = [distances * np.cos(azimuth), distances * np.sin(azimuth), -job["rx_height"]]
    thicknesses, permittivities, conductivities = zip(*job["media"], strict=True)
    model = {
        "depth": np.cumsum([0, *thicknesses[:-1]]),
        "res": [1e20, *(1 / sigma for sigma in conductivities)],
        "epermH": [1, *permittivities],
        "epermV": [1, *permittivities],
        "freqtime": job["frequency"],
        "htarg": transform,
        "xdirect": True,
        "verb": 0,
    }
    source, parts = SOURCES[job["source"]]
    found = np.zeros((len(COMPONENTS), len(distances)), complex)
    for part in parts:
        found[part - 1] = empymod.dipole(
            [0, 0, -job["tx_height"]], receivers, ab=10 * part + source, **model
        )
    # Its magnetic source is a magnetic current, which is iωμ0 times a loop's moment.
    found *= 8e-7j * np.pi**2 * job["frequency"] if source > 3 else 1
    return found


def serves(job: Job, distances: Distances, transform: Transform, expected: Fields) -> bool:
    # Its signs are those of a frame with z down.
    found = fields(job, distances, transform)
    misses = np.minimum(abs(found - expected), abs(found + expected)).reshape(2, 3, -1)
    sizes = np.linalg.norm(expected.reshape(2, 3, -1), axis=1)
    return bool(np.all(np.linalg.norm(misses, axis=1) < TOLERANCE * sizes))


def cheapest_transform(job: Job, distances: Distances, expected: Fields) -> Transform:
    if job["stock_filter"]:
        splined = SPLINED_IN_A_DECADE if len(distances) > 1 else 0
        transforms = iter([{"dlf": job["stock_filter"], "pts_per_dec": splined}])
    else:
        counts = np.geomspace(20, 4000, 30)
        transforms = (
            gauss_filter(job, distances[0], int(count * share), int(count * (1 - share)), nepers)
            for count, share, nepers in product(counts, (0.2, 0.5, 0.7), (14, 20, 30))
        )
    for transform in transforms:
        if serves(job, distances, transform, expected):
            return transform
    sys.exit(f"empymod does not come within {TOLERANCE} from {distances[0]} m")


def main() -> None:
    job, table, work = json.loads(sys.argv[1]), sys.argv[2], sys.argv[3]
    with open(table, encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    distances = np.array([float(row["distance"]) for row in rows])
    expected = np.array(
        [
            [complex(float(row[f"{name}_re"]), float(row[f"{name}_im"])) for row in rows]
            for name in COMPONENTS
        ]
    )
    # A filter that is made for one distance cannot share work along a sweep.
    if work == "tiles" and job["stock_filter"]:
        calls = [np.arange(len(rows))]
    else:
        calls = [np.array([row]) for row in np.linspace(0, len(rows) - 1, 16).astype(int)]
    transforms = [cheapest_transform(job, distances[call], expected[:, call]) for call in calls]
    for _ in sys.stdin:
        start = time.process_time()
        for call, transform in zip(calls, transforms, strict=True):
            fields(job, distances[call], transform)
        print(1e9 * (time.process_time() - start) / sum(map(len, calls)), flush=True)


if __name__ == "__main__":
    main()
