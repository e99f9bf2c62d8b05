"""Tabulates Barrick's impedance of a rough sea, and Fock's V over it, at random points.

It integrates his formula as he wrote it, over the sea waves' own direction and wavenumber, by
adaptive quadrature.
"""

import numpy as np
import sphere
from make_impedance import over_sphere, rng, rows, spread
from scipy.integrate import quad
from tables import write_table


def integral(function, edges):
    """Each stretch is mapped so that a root or a near pole at either end does no harm."""

    def part(take, low, high):
        def mapped(u):
            place, slope = np.sin(np.pi / 2 * u) ** 2, np.pi / 2 * np.sin(np.pi * u)
            return take(function(low + (high - low) * place)) * slope * (high - low)

        return quad(mapped, 0, 1, epsabs=1e-13, epsrel=1e-10, limit=200)[0]

    stretches = list(zip(edges, edges[1:], strict=False))
    return sum(part(np.real, *ends) + 1j * part(np.imag, *ends) for ends in stretches)


def mean_response(rho, delta):
    """Over direction, by Gauss's rule on panels that halve towards the wave at grazing."""
    nodes, weights = np.polynomial.legendre.leggauss(10)
    grazing = np.arccos(max(-rho / 2, -1))
    shrinking = np.r_[0.5 ** np.arange(46), 0]
    edges = np.r_[grazing * (1 - shrinking), grazing + (np.pi - grazing) * shrinking[-2::-1]]
    half = np.diff(edges)[:, None] / 2
    angle = edges[:-1, None] + half * (1 + nodes)
    p = rho * np.cos(angle)
    b = -1j * np.sqrt(rho * rho + 2 * p + 0j)
    response = (p * p + b * delta * (rho * rho - p)) / (b + delta * (b * b + 1))
    return np.sum(half * weights * response) / np.pi


def rough_impedance(frequency, permittivity, conductivity, wind, is_phillips):
    n2 = complex(permittivity, -conductivity / (2 * np.pi * frequency * sphere.EPS0))
    delta, peak = np.sqrt(n2 - 1) / n2, 9.81 / wind**2 * sphere.C0 / (2 * np.pi * frequency)

    def by_logarithm(log_rho):
        rho = np.exp(log_rho)
        level = 0.005 if is_phillips else 0.00405 * np.exp(-0.74 * (peak / rho) ** 2)
        return level / rho**2 * mean_response(rho, delta)

    first = peak if is_phillips else peak / 8
    edges = sorted({first, max(first, 2), 30 * max(peak, 2), 1e11})
    return complex(delta + integral(by_logarithm, np.log(edges)))


def any_sea():
    frequency, wind, is_phillips = spread(3e5, 3e7), spread(2, 25), rng.random() < 0.5
    water = [(80, 4), (70, 5), (80, 1)][rng.integers(3)]
    delta = rough_impedance(frequency, *water, wind, is_phillips)
    sea = {
        "permittivity": water[0],
        "conductivity": water[1],
        "wind_speed": wind,
        "sea_spectrum": "phillips" if is_phillips else "pierson-moskowitz",
    }
    return over_sphere(frequency, sea | {"expected_impedance": delta}, delta)


if __name__ == "__main__":
    write_table("ground-wave.rough-sea.csv", rows(any_sea, 60))
