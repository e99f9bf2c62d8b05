"""time_empymod.py TABLE: for each line of input, prints the nanoseconds that empymod takes for six
components at one of the table's points. It runs in the peers' environment.

empymod's stock filters miss the branch point of the air at radio frequencies. So each point gets
Gauss's rule in u0 as a filter of its own, with the fewest nodes that come within 1e-4 of the table.
Making that filter is not timed.
"""

import csv
import sys
import time
from typing import Any

import empymod
import numpy as np
from numpy.typing import NDArray
from scipy.special import j0, j1, roots_legendre

Point = dict[str, float]
TOLERANCE = 1e-4


def gauss_filter(point: Point, nodes: int) -> Any:
    k = 2 * np.pi * point["frequency"] / 299792458
    places, weights = roots_legendre(nodes // 2)
    places, weights = (1 + places) / 2, weights / 2
    reach = 14 / (k * (point["tx_height"] + point["rx_height"]))
    angle, u0 = np.pi / 2 * places, reach * places
    wavenumbers = k * np.r_[np.sin(angle), np.hypot(1, u0)]
    steps = k * np.r_[np.pi / 2 * weights * np.cos(angle), reach * weights * u0 / np.hypot(1, u0)]
    rule = empymod.filters.DigitalFilter("gauss")
    rule.base, rule.factor = wavenumbers * point["distance"], 1
    rule.j0, rule.j1 = (steps * point["distance"] * bessel(rule.base) for bessel in (j0, j1))
    return rule


def fields(point: Point, rule: Any) -> NDArray[np.complex128]:
    """With z up, which empymod takes from depths that fall."""
    azimuth = np.radians(point["azimuth"])
    receiver = [
        point["distance"] * np.cos(azimuth),
        point["distance"] * np.sin(azimuth),
        point["rx_height"],
    ]
    permittivities = [1, point["layer_permittivity"], point["permittivity"]]
    model = {
        "depth": [0, -point["layer_thickness"]],
        "res": [1e20, 1 / point["layer_conductivity"], 1 / point["conductivity"]],
        "epermH": permittivities,
        "epermV": permittivities,
        "freqtime": point["frequency"],
        "htarg": {"dlf": rule},
        "xdirect": True,
        "verb": 0,
    }
    source = [0, 0, point["tx_height"]]
    return np.array(
        [empymod.dipole(source, receiver, ab=10 * part + 1, **model) for part in range(1, 7)]
    )


def cheapest_filter(point: Point) -> Any:
    names = [field + axis for field in "eh" for axis in "xyz"]
    expected = np.array([complex(point[f"{name}_re"], point[f"{name}_im"]) for name in names])
    for nodes in np.geomspace(20, 4000, 30).astype(int):
        rule = gauss_filter(point, nodes)
        # Its signs are those of a frame with z down.
        found = fields(point, rule)
        misses = np.minimum(abs(found - expected), abs(found + expected)).reshape(2, 3)
        sizes = np.linalg.norm(expected.reshape(2, 3), axis=1)
        if all(np.linalg.norm(misses, axis=1) < TOLERANCE * sizes):
            return rule
    sys.exit(f"empymod does not come within {TOLERANCE} at {point['distance']} m")


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    labels = ("source", "method")
    points = [{name: float(row[name]) for name in row if name not in labels} for row in rows]
    rules = [cheapest_filter(point) for point in points]
    for _ in sys.stdin:
        start = time.process_time()
        for point, rule in zip(points, rules, strict=True):
            fields(point, rule)
        print(1e9 * (time.process_time() - start) / len(points), flush=True)


if __name__ == "__main__":
    main()
