"""The integrals of dyadic.py over a half-space at 1,000 radians and more, in 40 digits.

With lam = sin(alpha), the wave is exp(-i r cos(alpha - theta)), and cos(alpha - theta) = 1 - i s^2
makes it a Gaussian in s. Sommerfeld's pole lies at an argument of s between -45 and 0 degrees, so a
path that is tilted the other way clears it. The wave through the ground is the integral around the
cut from n. This holds for a permittivity from 2 and for z up to 3 rho.
"""

from typing import NamedTuple

import mpmath as mp
import numpy as np
from dyadic import integrands

_DEAD = 60  # exp(-60) is lost even beside a field that has cancelled to 1e-14


def _half_hankels(x):
    """H2/2 of orders 0, 1 and 2, by Hankel's expansion (DLMF 10.17.6), for |x| over 100."""
    values = []
    for order in (0, 1):
        total, term, k = 0, mp.mpc(1), 0
        while abs(term) > 1e-30:
            total, k = total + term, k + 1
            term *= -1j * (4 * order**2 - (2 * k - 1) ** 2) / (8 * k * x)
        values.append(total * 1j**order * mp.expj(mp.pi / 4 - x) / mp.sqrt(2 * mp.pi * x))
    return np.array([*values, 2 * values[1] / x - values[0]])


class Descent(NamedTuple):
    tilt: float  # of the path in s, in radians

    def _nodes(self, r, nearest):
        """The trapezoid rule in asinh(s), which crowds its nodes to the scale `nearest`."""
        reach = mp.sqrt(_DEAD / (r * mp.cos(2 * self.tilt)))
        scale, step = min(nearest, reach / 8), 2 * mp.pi * self.tilt / 48
        count = int(mp.asinh(reach / scale) / step) + 1
        turned = scale * mp.expj(self.tilt)
        for v in (step * (i + 0.5) for i in range(-count, count)):
            yield turned * mp.sinh(v), turned * mp.cosh(v) * step

    def integrals(self, loop, rho, z, media):
        [(_, n2)] = media

        def terms(lam, u, below):
            a, b = (-2 * below / (n2 * u + below), 2 * u / (u + below))[:: -1 if loop else 1]
            bessel = _half_hankels(lam * rho) * (lam * mp.exp(-u * z))
            return np.array(integrands(a, b, lam, u, bessel))

        with mp.workdps(40):
            n, r, theta = mp.sqrt(n2), mp.hypot(rho, z), mp.atan2(rho, z)
            root = mp.expjpi(0.25) / mp.sqrt(2)  # sin((alpha - theta)/2) = root s
            total = 0
            for s, weight in self._nodes(r, 0.2 / abs(n)):
                alpha = theta + 2 * mp.asin(root * s)
                lam, cosine = mp.sin(alpha), mp.cos(alpha)
                slope = 2 * root / mp.sqrt(1 - (root * s) ** 2) * cosine
                total += terms(lam, 1j * cosine, 1j * mp.sqrt(n2 - lam * lam)) * (slope * weight)
            if mp.sqrt(n2 - mp.mpf(1)).real * z - n.imag * rho < _DEAD:
                for s, weight in self._nodes(rho, 0.2 / abs(n) ** 1.5):
                    lam = n - 1j * s * s
                    below = mp.expjpi(-0.25) * s * mp.sqrt(lam + n)
                    total += terms(lam, mp.sqrt(lam * lam - 1), below) * (-2j * s * weight)
            return list(total)


FIRST, SECOND = Descent(0.3), Descent(0.4)
