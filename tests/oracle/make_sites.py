"""Tabulates `reflection`, `standard-field` and `site-attenuation` from their printed formulas.

The first two are in radians (k = 1), with q the loss term of n2 = permittivity - i q.
"""

import random

import mpmath as mp
import numpy as np
from make_antennas import random_ground, spread
from models import field
from scipy.optimize import minimize_scalar
from tables import write_table

POLARIZATIONS = ["vertical", "horizontal"]


def reflection_row(polarization):
    """Burrows's Appendix II, and Table III from a - ib = 2 / delta."""
    ground = random_ground()
    elevation = random.choice([spread(1e-12, 1), spread(0.1, 90), 90 - spread(1e-9, 30)])
    n2, sine = mp.mpc(ground["permittivity"], -ground["q"]), mp.sin(mp.radians(elevation))
    vertical = polarization == "vertical"
    delta = mp.sqrt(n2 - 1 + sine**2) / (n2 if vertical else 1)
    r = (sine - delta) / (sine + delta)
    return ground | {
        "elevation": elevation,
        "polarization": polarization,
        "coefficient": complex(r),
        "one_minus_k": 1 - abs(r),
        "psi": mp.degrees(mp.arg(-r)),
        "low_angle": complex((1 + r) * (mp.cos(mp.radians(elevation)) if vertical else 1)),
        "a": (2 / delta).real,
        "b": -(2 / delta).imag,
    }


def standard_field_row():
    """Greene and Solow's eqs. 12 and 16 to 19, over 60 pi l I / wavelength."""
    lengths = {
        "tx_height": spread(1e-6, 1e4),
        "rx_height": spread(1e-6, 1e4),
        "distance": spread(1e-3, 1e7),
    }
    ground = random_ground()
    h1, h2, d = map(mp.mpf, lengths.values())
    r1, r2 = mp.hypot(d, h1 - h2), mp.hypot(d, h1 + h2)
    sine = (h1 + h2) / r2
    delta = mp.sqrt(mp.mpc(ground["permittivity"], -ground["q"]) - 1 + sine**2)
    gamma = (sine - delta) / (sine + delta)
    rho, lag, path = abs(gamma), -mp.arg(gamma), r2 - r1
    v = mp.sqrt(-0.5j * r2) * (sine + delta)
    surface = 1 - 1j * mp.sqrt(mp.pi) * v * mp.exp(-v * v) * mp.erfc(1j * v)
    cross = 4 * rho / (r1 * r2)
    formulas = {
        "two-ray": mp.sqrt((1 / r1 + rho / r2) ** 2 - cross * mp.sin((path + lag) / 2) ** 2),
        "lossless": mp.sqrt((1 / r1 - rho / r2) ** 2 + cross * mp.sin(path / 2) ** 2),
        "sine": 2 / d * abs(mp.sin(h1 * h2 / d)),
        "linear": 2 * h1 * h2 / d**2,
        "norton": abs(1 / r1 + (gamma + (1 - gamma) * surface) * mp.expj(-path) / r2),
    }
    return lengths | ground | formulas


def site_row(polarization):
    """The exact field on a dense scan from 1 to 4 m, with each of its maxima polished."""
    site = {
        "frequency": spread(2e7, 1e9),
        "distance": random.choice([1, 3, 10, 30]),
        "tx_height": spread(0.3, 2.75),
        "permittivity": spread(2, 80),
        "conductivity": random.choice([0, spread(1e-4, 5)]),
        "polarization": polarization,
    }

    def nsa(height):
        slant = np.hypot(site["distance"], height - site["tx_height"])
        strength = np.sqrt(49.2) * abs(field(rx_height=height, **site)) / slant
        return 20 * np.log10(279.1e6 / site["frequency"] / strength)

    heights = np.linspace(1, 4, 20 + int(site["frequency"] / 1e7))
    levels = np.array([np.inf, *map(nsa, heights), np.inf])
    found = [(levels[1], 1), (levels[-2], 4)]
    for j in np.flatnonzero((levels[1:-1] < levels[:-2]) & (levels[1:-1] < levels[2:])):
        span = heights[max(j - 1, 0)], heights[min(j + 1, len(heights) - 1)]
        polished = minimize_scalar(nsa, bounds=span, method="bounded")
        found.append((polished.fun, polished.x))
    return site | dict(zip(["nsa", "peak_height"], min(found), strict=True))


def main():
    random.seed(1937)
    mp.mp.dps = 120
    write_table("reflection.domain.csv", map(reflection_row, POLARIZATIONS * 150))
    write_table("standard-field.domain.csv", (standard_field_row() for _ in range(300)))
    write_table("site-attenuation.exact.csv", map(site_row, POLARIZATIONS * 10))


if __name__ == "__main__":
    main()
