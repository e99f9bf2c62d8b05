"""Tabulates the closed forms of Burrows's Part II as printed, to 60 digits, over the domain."""

import random

import models
import mpmath as mp
from make_field import log_uniform, random_ground, to_inputs
from tables import write_table

mp.mp.dps = 60


def closed_forms(n2, d, h1, h2, polarization):
    """Lengths are in radians."""
    r1, r2 = mp.hypot(d, h1 - h2), mp.hypot(d, h1 + h2)
    vertical = polarization == "vertical"
    sine = (h1 + h2) / r2
    delta = mp.sqrt(n2 - 1 + sine**2) / (n2 if vertical else 1)
    r = (sine - delta) / (sine + delta)
    delay = mp.expj(-2 * h1 * h2 / d)

    def eq_28(ab):
        return 2j * h1 * h2 / d * (1 + ab / (2j * h1)) * (1 + ab / (2j * h2))

    dielectric = 2 * (n2.real if vertical else 1) / mp.sqrt(n2.real - 1)
    root = mp.sqrt(mp.mpc(0, n2.imag))
    return {
        "plane_wave": 1 + r * mp.expj(r1 - r2),
        "burrows_27": 1 + (r + (r + 1) ** 2 * d / (2j * (h1 + h2) ** 2)) * delay,
        "burrows_35": 1 + (r + (2 / delta) ** 2 / (2j * d)) * delay,
        "low_height": eq_28(2 / delta),
        "low_height_dielectric": eq_28(dielectric),
        "low_height_conductor": eq_28(2 * root if vertical else 2 / root),
    }


def eq_26(n2, d, h1, h2, orders=24):
    """As printed, with sin² in its last line, and cut after its smallest term."""
    r1, r2 = mp.hypot(d, h1 - h2), mp.hypot(d, h1 + h2)
    s, c2, length = (h1 + h2) / r2, (d / r2) ** 2, 2 * orders + 4

    # Taylor series in the sine, about s.
    def times(a, b):
        return [mp.fdot(a[: j + 1], b[j::-1]) for j in range(length)]

    def slope(a):
        return [j * a[j] for j in range(1, length)] + [0]

    sine, cosine2 = [s, 1] + [0] * length, [c2, -2 * s, -1] + [0] * length
    radicand, root, r = [n2 - 1 + s * s, 2 * s, 1] + [0] * length, [mp.sqrt(n2 - 1 + s * s)], []
    for j in range(1, length):
        root.append((radicand[j] - mp.fdot(root[1:], root[:0:-1])) / (2 * root[0]))
    below = [n2 * x + y for x, y in zip(sine, root, strict=False)]
    for j in range(length):
        r.append((n2 * sine[j] - root[j] - mp.fdot(r, below[j:0:-1])) / below[0])
    g = [[0] * length, r]
    for n in range(1, orders + 1):  # Eq. 25.
        parts = zip(g[n], times(sine, slope(g[n])), times(cosine2, slope(slope(g[n]))), strict=True)
        g.append([(n - 1) * x / 2 - y / n + z / (2 * n) for x, y, z in parts])

    def term(n):
        before, this = g[n - 1], g[n]
        total = before[0] * (n - 1) * (1 - (n + 1) * s * s) + (2 * n + 1) * before[1] * s * c2
        total += -2 * before[2] * c2**2 - this[0] * (1 - (2 * n + 1) * s * s)
        return (total - 2 * this[1] * s * c2 + g[n + 1][0] * c2) / (-1j * r2) ** n

    terms = [r[0] * c2] + [term(n) for n in range(1, orders + 1)]
    last = min(range(3, orders + 1), key=lambda n: abs(terms[n]))
    if last == orders and abs(terms[last]) > 1e-13 * abs(1 + r[0]):
        return mp.mpc(mp.nan, mp.nan)
    near = (1 - 3 * ((h1 - h2) / r1) ** 2) * (1 / (1j * r1) - 1 / r1**2)
    return (d / r1) ** 2 + near + r1 / r2 * mp.expj(r1 - r2) * mp.fsum(terms[: last + 1])


def electrical(inputs):
    k = mp.mpf(models.wavenumber(inputs["frequency"]))
    ground = (inputs[name] for name in ("frequency", "permittivity", "conductivity"))
    lengths = (k * inputs[name] for name in ("distance", "tx_height", "rx_height"))
    return mp.mpc(models.complex_permittivity(*ground)), *lengths


def closed_form_rows(count):
    for _ in range(count):
        n2, distance = random_ground() - 1e-9j, log_uniform(1e-3, 1e7)
        # Rounding the inputs to doubles would decide the phase of a much longer delay.
        heights = [log_uniform(1e-6, min(1e4, 100 * distance**0.5)) for _ in range(2)]
        inputs = to_inputs(n2, [distance, *heights], random.choice(["vertical", "horizontal"]))
        values = closed_forms(*electrical(inputs), inputs["polarization"])
        values["norton"] = models.field_norton(**inputs)
        values["two_ray"] = models.field_norton(**inputs, surface_wave=False)
        yield inputs | {name: complex(value) for name, value in values.items()}


def wise_rows(count):
    while count > 0:
        n2 = complex(log_uniform(2, 1000), -log_uniform(1e-3, 1e4))
        lengths = [log_uniform(3, 1e6), log_uniform(1e-3, 1e3), log_uniform(1e-3, 1e3)]
        inputs = to_inputs(n2, lengths, "vertical")
        r2 = abs(complex(lengths[0], sum(lengths[1:])))
        sine = sum(lengths[1:]) / r2
        if r2 * abs(sine + models.surface_impedance(n2, sine, "vertical")) ** 2 / 2 < 6:
            continue  # The terms grow from the start.
        value = eq_26(*electrical(inputs))
        if not mp.isnan(value.real):
            count -= 1
            yield inputs | {"factor": complex(value)}


if __name__ == "__main__":
    random.seed(26)
    write_table("field.formulas.csv", closed_form_rows(300))
    write_table("field.wise.csv", wise_rows(80))
