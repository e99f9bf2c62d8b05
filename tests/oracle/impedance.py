"""Fock's V for any passive surface impedance, and the impedance of layers. It finds no root.

The variables are those of sphere.py. The path stays above the real axis until it has passed the
pole of a trapped wave, which is near t = q^2, so it is slow for a large q and loses deep shadow.
"""

import numpy as np
import sphere
from sommerfeld import gauss


def fock(x: float, y1: float, y2: float, q: complex, fine: float = 1) -> complex:
    """V over an ordinary ground, plus the integral of what the true ground changes in it."""
    ordinary, lift = -1j, min(1, 1 / x)
    saddle = -(((y1 + y2) / (2 * x)) ** 2) - 1
    clear = max(y1, y2) + 3 + (1.3 * abs(q) ** 2 if q.real > 0 else 0)
    step = fine * min(lift, 4 / (x + y1 + y2))

    def ray(length: float) -> np.ndarray:
        edges = [0.0]
        while edges[-1] < length:
            edges.append(edges[-1] + min(fine * 4 / x, step + 0.1 * fine * edges[-1]))
        return np.array(edges)

    level = np.linspace(0, clear - saddle, 2 + int((clear - saddle) / step))
    change = 0j
    for start, direction, edges, sign in (
        (saddle, np.exp(-0.75j * np.pi), ray(60 / x + 20 * np.sqrt(-saddle / x)), -1),
        (saddle, 1, level, 1),
        (clear, np.exp(-0.125j * np.pi), ray(120 / x), 1),
    ):
        along, weights = gauss(edges)
        t = start + 1j * lift + direction * along
        (a, first), (_, second) = (sphere._wave(t, y, sphere.TURN, False) for y in (y1, y2))
        waves = np.exp(first + second - 1j * x * t) * (1 / (a - q) - 1 / (a - ordinary))
        change += sign * direction * np.sum(weights * waves)
    return sphere.fock(x, y1, y2, ordinary) + complex(np.sqrt(1j * x / np.pi) * change)


def of_layers(frequency: float, media: list[tuple[float, float, float]]) -> complex:
    """Delta at grazing, by summing echoes. `media` are (thickness, eps, sigma), downwards."""
    k, delta = 2 * np.pi * frequency / sphere.C0, None
    for thickness, permittivity, conductivity in reversed(media):
        n2 = complex(permittivity, -conductivity / (2 * np.pi * frequency * sphere.EPS0))
        own = np.sqrt(n2 - 1) / n2
        echo = 0 if delta is None else (delta - own) / (delta + own)
        echo *= np.exp(-2j * k * thickness * np.sqrt(n2 - 1))
        delta = own * (1 + echo) / (1 - echo)
    return complex(delta)
