"""Tabulates Fock's V over surface impedances and over layers, at random points.

A row is kept if two sizes of panel agree to 1e-9. The integral has an absolute error of about
1e-13, so deep shadow is left out.
"""

import impedance
import numpy as np
import sphere
from tables import write_table

rng = np.random.default_rng(24)


def spread(low, high):
    return float(f"{np.exp(rng.uniform(np.log(low), np.log(high))):.6g}")


def over_sphere(frequency, ground, delta):
    """A random link over it, or None."""
    k, radius = 2 * np.pi * frequency / sphere.C0, spread(7e6, 1.1e7)
    m = np.cbrt(k * radius / 2)
    heights = [0.0 if rng.random() < 0.3 else min(spread(0.003, 20) * m / k, 1e3) for _ in "ab"]
    y1, y2, q = k * heights[0] / m, k * heights[1] / m, -1j * m * delta
    x = spread(max(0.01, (y1 + y2) ** 2 / 300), 6 + np.sqrt(y1) + np.sqrt(y2))
    if abs(q) > 20:
        return None
    value = impedance.fock(x, y1, y2, q)
    if not (abs(value) > 1e-3 and abs(impedance.fock(x, y1, y2, q, 0.7) / value - 1) < 1e-9):
        return None
    link = {"distance": x * radius / m, "tx_height": heights[0], "rx_height": heights[1]}
    return {"frequency": frequency, "earth_radius": radius} | link | ground | {"fock": value}


def any_impedance():
    """Most are in the band where a root leaves the row of the others."""
    frequency = spread(1e5, 3e7)
    m = np.cbrt(np.pi * frequency / sphere.C0 * 8.5e6)
    degrees = rng.choice([rng.uniform(-90, 90), rng.uniform(50, 75), 90 - spread(1e-3, 20)])
    size = spread(1, 5) if rng.random() < 0.6 else spread(0.05, 20)
    delta = complex(size / m * np.exp(1j * np.radians(degrees)))
    return over_sphere(frequency, {"surface_impedance": delta}, delta)


def any_layer():
    frequency, base = spread(1e5, 3e7), [(70, 5), (30, 0.01)][rng.integers(2)]
    layer = (
        spread(0.003, 0.5) * sphere.C0 / (2 * np.pi * frequency),
        spread(3, 8),
        spread(1e-5, 3e-3),
    )
    names = (
        "layer_thickness",
        "layer_permittivity",
        "layer_conductivity",
        "permittivity",
        "conductivity",
    )
    ground = dict(zip(names, (*layer, *base), strict=True))
    return over_sphere(frequency, ground, impedance.of_layers(frequency, [layer, (0, *base)]))


def rows(draw, count):
    found = []
    while len(found) < count:
        if row := draw():
            found.append(row)
    return found


if __name__ == "__main__":
    write_table("ground-wave.impedance.csv", rows(any_impedance, 240))
    write_table("ground-wave.layers.csv", rows(any_layer, 60))
