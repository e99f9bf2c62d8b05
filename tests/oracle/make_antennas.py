"""Tabulates the antenna models over their whole domains, and the special functions that they use.

Lengths are in radians (k = 1), and q is the loss term of n2 = permittivity - i q.
"""

import math
import random

import mpmath as mp
import numpy as np
from models import ETA0
from scipy.special import erfc, j1
from sommerfeld import gauss
from tables import write_table


def spread(low, high):
    """Even in the logarithm, and short to print."""
    return float(f"{math.exp(random.uniform(math.log(low), math.log(high))):.5g}")


def random_ground():
    permittivity = 1 + random.choice([0, spread(1e-6, 1), spread(1, 999), spread(1, 999), 999])
    q = random.choice([0, spread(1e-6, 1), spread(0.1, 3e3), spread(1, 2e15)])
    return {"permittivity": permittivity, "q": q} if permittivity + q > 1 else random_ground()


def special_row(x):
    functions = {"si": mp.si, "ci": mp.ci, "j0": mp.j0, "j1": mp.j1}
    values = {name: function(x) for name, function in functions.items()}
    return {"x": x, "cin": mp.euler + mp.log(x) - mp.ci(x)} | values


def carter(spacing):
    far = mp.hypot(spacing, mp.pi) + mp.pi
    terms = mp.e1(1j * far) + mp.e1(1j * mp.mpf(spacing) ** 2 / far) - 2 * mp.e1(1j * spacing)
    return complex(ETA0 / (4 * mp.pi) * terms)


def azimuth_means(lam):
    """Brute force up to lam = 160. Round 120 they fade into the means without their ripple."""
    smooth = np.pi / np.sqrt(lam * lam - 1) * np.array([np.ones_like(lam), lam**-2])
    near = lam.real < 160
    cosine = np.cos((np.arange(180) + 0.5) * np.pi / 360)
    kx = lam[near, None] * cosine
    weight = (np.pi * np.sinc((1 - kx) / 2) / (1 + kx)) ** 2
    whole = np.array([weight.mean(axis=1), (weight * cosine**2).mean(axis=1)])
    fade = erfc((120 - lam[near]) / 5) / 2
    smooth[:, near] = whole * (1 - fade) + smooth[:, near] * fade
    return smooth


def impedance_path():
    """Nodes, weights and means on a path above the real axis, for every height and ground."""
    rise = np.r_[0, np.geomspace(1e-3, 0.5, 20)] * (1 + 1j)
    level = np.r_[np.arange(1, 40, 0.5), np.arange(40, 160, 4), np.geomspace(160, 1e28, 200)]
    lam, weight = gauss(np.r_[rise, level + 0.5j])
    return lam, weight, *azimuth_means(lam)


def impedance_row(path):
    lam, weight, total, along = path
    height = random.choice([spread(1e-25, 1e-3), spread(1e-3, 1), spread(0.3, 20), spread(4, 1e4)])
    ground = random_ground()
    n2 = complex(ground["permittivity"], -ground["q"])
    u0, u1 = np.sqrt(lam * lam - 1), np.sqrt(lam * lam - n2)
    te = (n2 - 1) / (u0 + u1) ** 2
    tm = (n2 - 1) * (u0 + 1 / (u0 + u1)) / (n2 * u0 + u1)
    terms = lam / u0 * (te * (total - along) + tm * u0 * u0 * along) * np.exp(-2 * height * u0)
    change = complex(1j * ETA0 / (4 * np.pi) * np.sum(weight * terms))
    return {"height": height} | ground | {"change": change, "mutual": carter(2 * height)}


def ring_sum(ka, cosine):
    """The integral in Omega. The phase is split in two, to keep its digits."""
    panels = int(ka / 8) + 8
    edges = ka * np.unique(np.r_[np.arange(panels + 1), 0.25, 0.5]) / panels
    x, w = (part.real for part in gauss(edges))
    excess = (np.pi / 2) ** 2 / (np.hypot(x, np.pi / 2) + x)
    return np.sum(w * np.exp(-1j * x) * np.exp(-1j * excess) * j1(x * cosine))


def screen_row(ka):
    elevation = random.choice(
        [spread(1e-9, 1), spread(0.1, 90), spread(30, 90), 90 - spread(1e-7, 3), spread(59, 61)]
    )
    ground = random_ground()
    n2, b = mp.mpc(ground["permittivity"], -ground["q"]), mp.pi / 2
    s, c = mp.sin(mp.radians(elevation)), mp.cos(mp.radians(elevation))
    per_delta = (1j * (mp.sin(b * s) - s) / s - c * ring_sum(ka, float(c))) / mp.cos(b * s)
    delta = mp.sqrt(n2 - c * c) / n2
    factor = s / (s + delta) * (1 + delta * per_delta)
    return (
        {"ka": ka, "elevation": elevation}
        | ground
        | {
            "factor": complex(factor),
            "gain": 10 * mp.log10(3.28 * abs(factor * mp.cos(b * s) / c) ** 2),
            "earth_loss": 20 * mp.log10(abs((1 + s * per_delta) / 2 / factor)),
        }
    )


def schelkunoff_current(k0, terms):
    """Eqs. 34 and 35 of Greene and Solow as a function of r/l."""
    b = mp.pi / 2

    def riccati(bessel, n, x):
        return mp.sqrt(mp.pi * x / 2) * bessel(n + 0.5, x)

    modes = {
        n: (4 * n + 2)
        / mp.mpf(n * n + n)
        * (riccati(mp.bessely, n, b) + 1j * riccati(mp.besselj, n, b))
        for n in range(1, 2 * terms, 2)
    }

    def current(position):
        x, taper = b * position, -mp.log(position) - 1
        m = 60 * ((1 - mp.cos(2 * x)) * taper + mp.log(2 * x) - mp.ci(2 * x) + mp.euler) / k0
        n = 60 * (taper * mp.sin(2 * x) + mp.si(2 * x)) / k0
        sin, cos = mp.sin(x), mp.cos(x)
        principal = cos - m * cos + n * sin - 1j * (73.2 + 42.5j) / k0 * (sin + m * sin + n * cos)
        return principal + 60 * sum(w * riccati(mp.besselj, n, x) for n, w in modes.items()) / k0

    return current


@mp.workdps(20)
def current_row(k0, terms):
    current, position = schelkunoff_current(k0, terms), round(random.uniform(0.001, 1), 4)
    edges = [0, *(4.0**-j for j in range(7, 0, -1)), *(1 - 2.0**-j for j in range(1, 18)), 1]
    length = mp.quad(lambda p: abs(current(p)), edges, method="gauss-legendre", maxdegree=3)
    return {
        "k0": k0,
        "terms": terms,
        "position": position,
        "current": complex(current(position)),
        "increase": 100 * (length * mp.pi / 2 - 1),
    }


def main():
    random.seed(1950)
    mp.mp.dps = 50
    arguments = [spread(1, 30) for _ in range(120)] + [spread(1e-12, 8e8) for _ in range(60)]
    write_table("real-functions.csv", map(special_row, sorted([*arguments, 3.499, 3.5, 7.999, 8])))
    path = impedance_path()
    write_table("dipole-impedance.domain.csv", (impedance_row(path) for _ in range(400)))
    radii = [spread(*ends) for ends in [(1e-4, 4), (3, 48), (44, 60), (48, 3e4)] for _ in range(75)]
    write_table("antenna-gain.domain.csv", map(screen_row, [*radii, 3e5, 1e6]))
    dipoles = [(100, 2), (400, 1), (400, 2), (650, 3), (650, 20), (1200, 2), (3e3, 5), (1e5, 2)]
    write_table("dipole-current.csv", (current_row(*dipole) for dipole in dipoles))


if __name__ == "__main__":
    main()
