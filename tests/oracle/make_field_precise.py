"""Tabulates the exact field where make_field.py is too coarse or too slow.

field.exact.precise.csv comes from dyadic.py, which works in long double. field.exact.high.csv has
paths that are thousands of wavelengths long and high, along the path of steepest descent.
`uncertainty` is the relative difference between two evaluations of the reference.
"""

import math
import random

import dyadic
import make_sphere
import models
import mpmath as mp
from make_field import log_uniform, random_ground, to_inputs
from tables import write_table

POLARIZATIONS = ("vertical", "horizontal")
RADIAN_FREQUENCY = dyadic.C0 / (2 * math.pi)


def dyadic_factor(inputs, contour):
    vertical = inputs["polarization"] == "vertical"
    frequency, distance, tx_height, rx_height, *ground, _ = inputs.values()
    source = "vertical-dipole" if vertical else "horizontal-dipole"
    electric, _ = dyadic.fields(
        source, frequency, distance, 90, tx_height, rx_height, *ground, contour=contour
    )
    k = 2 * math.pi * frequency / dyadic.C0
    with mp.workdps(40):
        direct = mp.hypot(k * distance, mp.mpf(k * rx_height) - k * tx_height)
        radiated = -1j * dyadic.ETA0 * k * k / (4 * math.pi) * complex(mp.expj(-direct) / direct)
    return complex(electric[2 if vertical else 0]) / radiated


def row_of(inputs, first, second):
    return inputs | {"factor": first, "uncertainty": abs(first / second - 1)}


def precise_rows(seed, count):
    random.seed(seed)
    while count > 0:
        n2, distance = random_ground(), log_uniform(1e-4, 1e3)
        heights = [random.choice([0, *[log_uniform(1e-4, 1e2)] * 5]) for _ in range(2)]
        inputs = to_inputs(n2, (distance, *heights), random.choice(POLARIZATIONS))
        row = row_of(inputs, *(dyadic_factor(inputs, way) for way in (dyadic.FIRST, dyadic.SECOND)))
        if row["uncertainty"] < 1e-11:
            count -= 1
            yield row


def high_rows(seed, count):
    random.seed(seed)
    while count > 0:
        n2 = complex(log_uniform(2, 100), -log_uniform(1e-2, 1e4))
        # One antenna is low enough for a double to hold the phase between the rays.
        lengths = [log_uniform(5e3, 1e7), log_uniform(1e2, 1e7), log_uniform(1, 1e4)]
        if lengths[1] ** 2 < 6 * lengths[0] or lengths[1] > 100 * lengths[0]:
            continue
        # With k = 1 and whole lengths, the oracle's sum of the heights is not rounded.
        inputs = {
            "frequency": RADIAN_FREQUENCY,
            **dict(zip(("distance", "tx_height", "rx_height"), map(round, lengths), strict=True)),
            "permittivity": n2.real,
            "conductivity": -n2.imag / models.ETA0,
            "polarization": random.choice(POLARIZATIONS),
        }
        try:
            row = row_of(inputs, *(models.field(**inputs, fine=fine) for fine in (0.5, 0.7)))
        except make_sphere.TooCostlyError:
            continue
        if row["uncertainty"] < 1e-10:
            count -= 1
            yield row


if __name__ == "__main__":
    write_table("field.exact.precise.csv", precise_rows(seed=1, count=2000))
    write_table("field.exact.high.csv", high_rows(seed=1, count=400))
