"""Moment-method reference for straight centre-fed dipoles over a half-space.

The wire is an open tube whose axial current is uniform around it, with a solid wire's skin effect.
The source is a uniform field along a central gap, and the feed current is the mean over that gap.
Galerkin's method, piecewise sinusoids on a graded mesh, exact kernel, exact reflected field.
Time factor exp(+i w t). `Dipole`, `solve` and `pair` take SI units; inside, lengths are radians.
"""

from dataclasses import dataclass

import numpy as np
from numpy import ndarray as Array
from scipy.optimize import brentq
from scipy.special import iv, jv, jve, kv, sici

C0, EPS0 = 299792458.0, 8.8541878128e-12
ETA0 = 1 / (EPS0 * C0)


def gauss(edges: Array, order: int = 16) -> tuple[Array, Array]:
    x, w = np.polynomial.legendre.leggauss(order)
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + x)).ravel(), (half * w).ravel()


def mesh(length: float, radius: float, gap: float, density: float) -> Array:
    """Nodes at equal steps of a measure that crowds them at the tips and the gap's edges."""
    tip, edge = max(radius, length / 1e4), min(max(radius, length / 1e4), gap) / 8

    def measure(x: float, target: float = 0) -> float:
        to_tip = 1.5 * np.arcsinh(np.cbrt((length / 2 - x) / tip))
        return 2 * x + np.arcsinh((x - gap / 2) / edge) / 2 - to_tip - target

    half = []
    for a, b in ((0, gap / 2), (gap / 2, length / 2)):
        steps = np.linspace(measure(a), measure(b), int(density * (measure(b) - measure(a))) + 2)
        half += [brentq(measure, a, b, (u,), xtol=1e-15) for u in steps[1:-1]] + [b]
    return np.r_[-np.flip(half), 0, half]


def spectrum(nodes: Array, s: Array) -> Array:
    """Integral of each basis function (rows) times exp(s z), for each s (columns)."""
    step = np.diff(nodes)[:, None]
    up, down = (np.expm1(p * step) / p for p in (s + 1j + 1e-99, s - 1j + 1e-99))
    scale = np.exp(s * nodes[:-1, None]) / (2j * np.sin(step))
    rising, falling = up - down, np.exp(1j * step) * down - np.exp(-1j * step) * up
    return (scale * rising)[:-1] + (scale * falling)[1:]


def reactance(nodes: Array, radius: float) -> Array:
    """Free-space reactance matrix: the mean over pairs of filaments on the tube."""
    z, index = np.unique(abs(nodes[:, None] - nodes), return_inverse=True)
    potential = np.zeros(z.size)
    for t, w in zip(*gauss(np.array([0.0, 1.0]), 32), strict=True):  # the angle is pi t^4
        rho = 2 * radius * np.sin(np.pi * t**4 / 2)
        far = np.hypot(z, rho) + z
        for sign, (si, ci) in ((1, sici(far)), (-1, sici(rho * rho / far))):
            potential += 4 * t**3 * w * (sign * np.sin(z) * ci - np.cos(z) * si)
    step, matrix = np.diff(nodes)[:, None], potential[index].reshape(nodes.size, -1)
    for _ in range(2):  # f'' + f is three impulses; subtracting neighbours first keeps the digits
        slope, bend = np.diff(matrix, axis=0) / np.sin(step), np.tan(step / 2)
        matrix = (np.diff(slope, axis=0) + (bend[:-1] + bend[1:]) * matrix[1:-1]).T
    return ETA0 / (8 * np.pi) * matrix


def metal_impedance(frequency: float, radius: float, conductivity: float) -> complex:
    """Of a round wire, in ohms per metre, from the Bessel function of the field inside it."""
    inside = np.sqrt(-2j * np.pi * frequency * ETA0 / C0 * conductivity)
    ratio = jve(0, inside * radius) / jve(1, inside * radius)
    return complex(inside / (2 * np.pi * radius * conductivity) * ratio)


def basis(nodes: Array, z: Array) -> Array:
    """Each basis function (rows) at each place (columns)."""
    left, peak, right = nodes[:-2, None], nodes[1:-1, None], nodes[2:, None]
    rising, falling = (
        np.sin(z - left) / np.sin(peak - left),
        np.sin(right - z) / np.sin(right - peak),
    )
    return np.where(z < peak, rising, falling) * (z > left) * (z < right)


def contour(n2: complex, reach: float, depth: float) -> tuple[Array, Array]:
    """Path above the singularities, for an integrand like cos(reach t) exp(-depth t)."""
    n, reach, t = np.sqrt(n2), max(reach, 1e-9), [0.0]
    while t[-1] < np.hypot(1.2, 30 / depth):
        clear_of_n = 1 + abs(n.imag) + max(0, t[-1] - n.real) / 2
        t.append(t[-1] + min(6 / reach, 0.01 + t[-1] / 2, clear_of_n))
    return gauss(t + 1j * np.minimum(np.array(t) / 2, min(0.5, 2 / reach)))


def reflection(n2: complex, u0: Array) -> tuple[Array, Array]:
    """R_TE and R_TM; u0 is i sin(elevation) for a plane wave."""
    u1 = 1j * np.sqrt(n2 - 1 - u0 * u0 - 1e-99j)
    return (n2 - 1) / (u0 + u1) ** 2, (n2 * u0 - u1) / (n2 * u0 + u1)


@dataclass(frozen=True)
class Dipole:
    frequency: float
    length: float
    radius: float
    polarization: str
    permittivity: float = 1.0
    conductivity: float = 0.0  # inf is perfect ground
    gap: float | None = None  # by default length / 50
    density: float = 6.0  # the number of segments is in proportion to it
    wire_conductivity: float = np.inf


class Wire:
    """A dipole in radians, and the blocks of its matrix."""

    def __init__(self, d: Dipole) -> None:
        self.k = k = 2 * np.pi * d.frequency / C0
        self.n2 = complex(d.permittivity, -min(d.conductivity * ETA0 / k, 1e30))
        self.vertical = {"vertical": True, "horizontal": False}[d.polarization]
        self.a, gap = k * d.radius, k * (d.gap or d.length / 50)
        self.nodes = z = mesh(k * d.length, self.a, gap, d.density)
        share = np.tan(np.diff(z) / 2) / gap * (abs(z[1:] + z[:-1]) < gap)
        self.feed = share[:-1] + share[1:]
        t, w = gauss(np.linspace(-1, 1, int(z[-1]) + 2))  # far-field resistance: no cancellation
        f = spectrum(z, 1j * t) * jv(0, self.a * np.sqrt(1 - t * t)) * np.sqrt(w * (1 - t * t))
        self.free = ETA0 / (8 * np.pi) * (f @ f.conj().T).real + 1j * reactance(z, self.a)
        if d.wire_conductivity < np.inf:
            x, w = gauss(z, 4)
            f = basis(z, x)
            self.free += (
                metal_impedance(d.frequency, d.radius, d.wire_conductivity) / k * (f * w) @ f.T
            )

    def reflected(self, h1: float, h2: float, distance: float = 0) -> Array:
        z, a, n2 = self.nodes, self.a, self.n2
        if min(h1, h2) <= (z[-1] if self.vertical else a):
            raise ValueError("the wire touches the ground")
        if self.vertical:
            lam, w = contour(n2, distance + 2 * a, h1 + h2 - 2 * z[-1])
            u0 = np.sqrt(lam * lam - 1)
            w = (
                w
                * lam**3
                / u0
                * reflection(n2, u0)[1]
                * jv(0, lam * distance)
                * jv(0, lam * a) ** 2
            )
            return 1j * ETA0 / (4 * np.pi) * (spectrum(z + h1, -u0) * w) @ spectrum(z + h2, -u0).T
        (kx, w), (ky, wy) = (contour(n2, r, h1 + h2 - 2 * a) for r in (2 * z[-1], distance))
        across = np.zeros_like(kx)
        for y, weight in zip(ky, wy * np.cos(ky * distance), strict=True):
            u0 = np.sqrt(kx * kx + y * y - 1)
            te, tm = reflection(n2, u0)
            mixed = (te * y * y + tm * (u0 * kx) ** 2) / (kx * kx + y * y)
            across += weight * mixed * np.exp(-u0 * (h1 + h2)) / u0
        f = spectrum(z, 1j * kx)
        half = (f * w * across * jv(0, a * np.sqrt(1 - kx * kx)) ** 2) @ f[::-1].T
        return 1j * ETA0 / (4 * np.pi**2) * (half + half.T)

    def gain(self, h: float, current: Array, sine: float, azimuth: Array) -> Array:
        """Power gain for the current that one volt drives; azimuth in radians from the axis."""
        te, tm = np.array(reflection(self.n2, 1j * sine)) * np.exp(-2j * h * sine)
        axial = np.array([sine, -sine]) if self.vertical else np.sqrt(1 - sine**2) * np.cos(azimuth)
        f = current @ spectrum(self.nodes, 1j * axial) * jv(0, self.a * np.sqrt(1 - axial**2))
        if self.vertical:
            power = (1 - sine**2) * abs(f[0] + tm * f[1]) ** 2 * np.ones_like(azimuth)
        else:
            power = (
                abs(f * np.sin(azimuth) * (1 + te)) ** 2
                + abs(f * sine * np.cos(azimuth) * (1 - tm)) ** 2
            )
        return ETA0 / (4 * np.pi) * power / (self.feed @ current).real


def solve(
    dipole: Dipole, height: float, elevation: float = 30, azimuth: float = 90
) -> tuple[complex, float, float]:
    """Impedance in ohms, gain in dBi and efficiency. Height is the centre's; angles in degrees."""
    wire = Wire(dipole)
    h, tip = wire.k * height, wire.nodes[-1]
    current = np.linalg.solve(wire.free + wire.reflected(h, h), wire.feed)
    gain = wire.gain(h, current, np.sin(np.radians(elevation)), np.radians([azimuth]))[0]
    even = np.linspace(0, 1, int((h + tip) / 4) + 3)
    sines, w = gauss(np.r_[0, even[1] * np.geomspace(1e-6, 1, 11), even[2:]])
    around = (np.arange(int(tip) + 8) + 0.5) * np.pi / 2 / (int(tip) + 8)
    efficiency = w @ [wire.gain(h, current, s, around).mean() for s in sines] / 2
    return 1 / (wire.feed @ current), 10 * np.log10(gain), efficiency


def pair(
    dipole: Dipole,
    distance: float,
    tx_height: float,
    rx_height: float,
    source: float = 100,
    load: float = 100,
) -> tuple[Array, float]:
    """Two equal dipoles side by side: impedance matrix, and loss in dB against a direct joint."""
    wire = Wire(dipole)
    d, h1, h2 = (wire.k * x for x in (distance, tx_height, rx_height))
    shift, spacing = (h1 - h2, d) if wire.vertical else (0, np.hypot(d, h1 - h2))
    kx, w = contour(1, 2 * wire.nodes[-1] + abs(shift), spacing - 2 * wire.a)
    f, u = spectrum(wire.nodes, 1j * kx), np.sqrt(kx * kx - 1)
    w = ETA0 / (4j * np.pi**2) * w * (u * iv(0, wire.a * u)) ** 2 * kv(0, spacing * u)
    up, down = ((f * w * np.exp(sign * kx * shift)) @ f[::-1].T for sign in (1j, -1j))
    mutual = up + down.T + wire.reflected(h1, h2, d)
    tx, rx = (wire.free + wire.reflected(h, h) for h in (h1, h2))
    ports = np.kron(np.eye(2), wire.feed)
    z = np.linalg.inv(ports @ np.linalg.solve(np.block([[tx, mutual], [mutual.T, rx]]), ports.T))
    through = z[0, 1] * (source + load) / np.linalg.det(z + np.diag([source, load]))
    return z, -20 * np.log10(abs(through))
