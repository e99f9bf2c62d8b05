"""A mast that is solved as a wire, on radials that lie on the earth. SI units and degrees.

With its image, the mast is a dipole of wire.py in free space. The compensation theorem adds the
ground's surface to the reaction between each two basis functions, and the whole system is solved.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import j0, j1
from wire import ETA0, Array, Dipole, Wire, basis, gauss


@dataclass(frozen=True)
class Mast:
    frequency: float
    height: float
    radius: float
    gap: float
    wire_conductivity: float
    radials: float
    radial_length: float
    radial_radius: float
    permittivity: float
    conductivity: float


def magnetic(nodes: Array, x: Array) -> Array:
    """2 pi x H on the plane of symmetry, for each basis function (rows) and radius (columns)."""
    wave, step = np.exp(-1j * np.sqrt(x * x + nodes[:, None] ** 2)), np.diff(nodes)[:, None]
    slope, bend = np.diff(wave, axis=0) / np.sin(step), np.tan(step / 2)
    return 0.5j * (np.diff(slope, axis=0) + (bend[:-1] + bend[1:]) * wave[1:-1])


def solve(mast: Mast, elevation: float) -> dict[str, complex | float]:
    wire = Wire(
        Dipole(
            mast.frequency,
            2 * mast.height,
            mast.radius,
            "vertical",
            mast.permittivity,
            mast.conductivity,
            2 * mast.gap,
            density=9,
            wire_conductivity=mast.wire_conductivity,
        )
    )
    nodes, n2, top = wire.nodes, wire.n2, wire.nodes[-1]
    rim, parted = wire.k * mast.radial_length, wire.k * mast.radials * mast.radial_radius
    solid = min(max(parted, wire.a), rim)
    edges = np.r_[
        0, solid + (rim - solid) * np.r_[0, np.geomspace(1e-7, 1, 40)], np.arange(0, rim, 2)
    ]
    x, w = gauss(np.unique(edges))
    grid = 1j * x / mast.radials * np.log(x / parted) * (x > solid)
    t, v = gauss(np.r_[0, np.geomspace(min(rim, 1) / 4, 20 + top, 30)])
    outside = rim + t * (1 - 1j)  # the rest of the earth, along a ray on which the field dies
    earth = np.sqrt(n2 - 1) / n2
    inner, outer = magnetic(nodes, x), magnetic(nodes, outside)
    surface = (inner * w * grid / (grid + earth) / x) @ inner.T
    surface += (outer * (1 - 1j) * v / outside) @ outer.T
    current = np.linalg.solve(wire.free + ETA0 / np.pi * earth * surface, wire.feed)
    impedance = 0.5 / (wire.feed @ current)
    perfect = 0.5 / (wire.feed @ np.linalg.solve(wire.free, wire.feed))
    current /= wire.feed @ current

    z, u = gauss(nodes[nodes >= 0], 4)
    moments, field = u * (current @ basis(nodes, z)), current @ inner

    def pattern(s: float) -> tuple[float, complex]:
        """The gain, and the ground's reflection."""
        c, delta = np.sqrt(1 - s * s), np.sqrt(n2 - 1 + s * s) / n2
        r = (s - delta) / (s + delta)
        own = c * j0(wire.a * c) * moments @ (np.exp(1j * z * s) + r * np.exp(-1j * z * s))
        screen = 1j * w @ (delta * delta / (delta + grid) * field * j1(c * x))
        return ETA0 / (4 * np.pi) * abs(own + (1 + r) * screen) ** 2 / impedance.real, r

    sines, weights = gauss(
        np.r_[0, np.geomspace(1e-6, 0.1, 11), np.linspace(0.2, 1, 5 + int(top + rim))]
    )
    grazing, reflection = pattern(1e-7)
    return {
        "impedance": complex(impedance),
        "impedance_change": complex(impedance - perfect),
        "gain": 10 * np.log10(pattern(np.sin(np.radians(elevation)))[0]),
        "efficiency": weights @ [pattern(sine)[0] for sine in sines] / 2,
        "field_at_1km": np.sqrt(ETA0 / np.pi * 1e3 * grazing)
        / abs(1 + reflection)
        / 1e3,  # of 1 kW
    }
