"""Norton's field of a vertical dipole, as a careful user would sweep it with NumPy and SciPy.

The geometry is computed once, the ground's part once for each frequency, and each plane of heights
and distances is one array that stays in cache. Nothing is written to a file.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.constants import c, epsilon_0
from scipy.special import wofz

Reals = NDArray[np.float64]


def factor_db(
    grounds: Sequence[tuple[float, float]],
    frequencies: Reals,
    tx_height: float,
    rx_heights: Reals,
    distances: Reals,
) -> NDArray[np.float32]:
    """20 log10 |E/E0| over ground, frequency, height and distance. A ground is (ε, σ)."""
    heights = rx_heights[:, np.newaxis]
    direct = np.hypot(distances, tx_height - heights)
    reflected = np.hypot(distances, tx_height + heights)
    sine = (tx_height + heights) / reflected
    sine_squared = sine**2
    direct_ray = (distances / direct) ** 2
    reflected_ray = (distances / reflected) ** 2 * direct / reflected
    path_difference = reflected - direct
    root_reflected = np.sqrt(reflected)

    result = np.empty((len(grounds), len(frequencies), *direct.shape), np.float32)
    for i, (permittivity, conductivity) in enumerate(grounds):
        for j, frequency in enumerate(frequencies):
            k = 2 * np.pi * frequency / c
            n2 = permittivity - 1j * conductivity / (2 * np.pi * frequency * epsilon_0)
            delta = np.sqrt(sine_squared + (n2 - 1)) * (1 / n2)
            total = sine + delta
            reflection = (sine - delta) / total
            v = np.sqrt(-0.5j * k) * root_reflected * total
            attenuation = 1 - 1j * np.sqrt(np.pi) * v * wofz(-v)
            reflection += (1 - reflection) * attenuation
            factor = direct_ray + reflection * reflected_ray * np.exp(-1j * k * path_difference)
            result[i, j] = 20 * np.log10(np.abs(factor))
    return result
