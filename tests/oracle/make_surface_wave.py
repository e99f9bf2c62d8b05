"""Tabulates Wise's series, as Burrows prints them, in arithmetic wide enough to lose nothing.

The points cover the whole domain, and crowd where the kernel changes from one form to another.
"""

import math
import random

import mpmath as mp
from models import C0, EPS0
from tables import write_table

FREQUENCY = 1e6


def power_series(x, n2):
    """A and D of eqs. 37 and 40."""
    tau, k, pole2 = 1 / mp.sqrt(n2), 1 / (n2 + 1), n2 / (n2 + 1)
    terms = int(60 + 6 * abs(x / tau))
    d = [1, mp.sqrt(pole2) * mp.atanh(mp.sqrt(pole2))]
    for n in range(2, terms):
        d.append(((2 * n - 3) * d[-1] - pole2 * d[-2]) / (n - 1) ** 2)
    with mp.extradps(int(terms * (1 - mp.log10(abs(k))))):  # What eq. 43 loses.
        a = [1, mp.atanh(mp.sqrt(k)) / mp.sqrt(k)]
        for n in range(2, terms):
            a.append((2 * n - 1) * (2 * n - 3) * (a[-1] - a[-2]) / ((n - 1) ** 2 * k))
    sum_a = sum((1j * x * k) ** n * a[n] / mp.fac2(2 * n - 1) for n in range(terms))
    sum_d = sum(d[n] * (1j * x / tau) ** n for n in range(terms))
    return sum_a / (1 - tau**4), -(tau**2) * mp.expj(x * (1 - 1 / tau)) * sum_d / (1 - tau**4)


def asymptotic_series(z, k):
    """The sum in eqs. 39 and 41, to its smallest term."""
    c, total, smallest = [1, 1], 0, mp.inf
    for n in range(1, 200):
        term = mp.fac2(2 * n - 1) * c[n] / (-z) ** n
        if abs(term) >= smallest:
            break
        total, smallest = total + term, abs(term)
        c.append(c[n] - n * n * k * c[n - 1] / ((2 * n + 1) * (2 * n - 1)))
    return total


def series_b(x, n2):
    z = x * mp.sqrt(n2 / (n2 + 1))
    hankel = 2j / mp.pi * mp.besselk(0, 1j * z)
    return mp.pi / mp.sqrt(n2) * z * hankel * mp.expj(x) / (1 - n2**-2)


@mp.workdps(30)
def end_wave(c1, c2):
    """What C and F are asymptotic to, on a path tilted away from the pole."""
    tilt = mp.expj(mp.pi / 4)
    scales = [abs(c1) * 10**j for j in range(int(-mp.log10(abs(c1))) + 1)] if abs(c1) < 1 else []

    def integrand(t):
        t *= tilt
        return mp.exp(-t) * (1 - 1 / (mp.sqrt(1 + t / c1) * mp.sqrt(1 + t / c2)))

    return tilt * mp.quad(integrand, [0, *scales, 2, 10, 35, 90], method="gauss-legendre")


@mp.workdps(120)
def row(distance, permittivity, conductivity):
    x = 2 * mp.pi * FREQUENCY * distance / C0
    n2 = mp.mpc(permittivity, -conductivity / (2 * mp.pi * FREQUENCY * EPS0))
    n, pole, scale = mp.sqrt(n2), mp.sqrt(n2 / (n2 + 1)), 1 / (1 - n2**-2)
    ground = mp.expj(x * (1 - n)) / n2
    b = series_b(x, n2)
    if abs(x * n) < 60:
        a, d = power_series(x, n2)
    else:
        a = scale * end_wave(1j * x * (1 - pole), 1j * x * (1 + pole)) + b / 2
        d = -scale * ground * end_wave(1j * x * (n - pole), 1j * x * (n + pole)) - b / 2
    u = 1 / (1j * x)
    burrows = (a + d) * pole**2 + scale * (u + u * u)
    v = mp.sqrt(-0.5j * x) * mp.sqrt(n2 - 1) / n2
    values = {
        "attenuation": burrows - scale * ground * (n * u + u * u),
        "burrows": burrows,
        "norton": 1 - 1j * mp.sqrt(mp.pi) * v * mp.exp(-v * v) * mp.erfc(1j * v),
        "far": scale * (n2 + 1) * u * (1 - ground * pole**2 / n**3),
        "series_a": a,
        "series_b": b,
        "series_c": -scale * asymptotic_series(1j * x / (n2 + 1), 1 / (n2 + 1)),
        "series_d": d,
        "series_f": scale * ground * asymptotic_series(1j * x * n * pole**2, pole**2),
    }
    inputs = {"distance": distance, "permittivity": permittivity, "conductivity": conductivity}
    return inputs | {name: complex(value) for name, value in values.items()}


def log_uniform(low, high):
    return math.exp(random.uniform(math.log(low), math.log(high)))


def random_point():
    permittivity = 1 + random.choice(
        [log_uniform(1e-8, 1), log_uniform(0.1, 2), log_uniform(1, 999)]
    )
    q = random.choice([0, log_uniform(1e-9, 1), log_uniform(0.1, 100), log_uniform(1, 2e15)])
    n2 = complex(permittivity, -q)
    n, pole = n2**0.5, (n2 / (n2 + 1)) ** 0.5
    crossovers = [14, 12 / abs(n + pole), 3 / abs(n - 1), 800 * abs(n2)]
    crossovers += [gap / abs(n - pole) for gap in (6, 14, 32)]
    near_crossover = random.choice(crossovers) * random.uniform(0.97, 1.03)
    x = near_crossover if random.random() < 0.5 else log_uniform(1e-4, 1e7)
    distance = min(x, 1e7) * C0 / (2 * math.pi * FREQUENCY)
    conductivity = q * 2 * math.pi * FREQUENCY * EPS0
    return float(f"{distance:.6g}"), float(f"{permittivity:.10g}"), float(f"{conductivity:.6g}")


if __name__ == "__main__":
    random.seed(17)
    write_table("surface-wave.series.csv", (row(*random_point()) for _ in range(500)))
