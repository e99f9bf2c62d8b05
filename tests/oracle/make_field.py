"""Tabulates the exact field by brute force, at seeded points of the whole domain.

Half the points lie on lines across the boundaries between the kernel's contours. A point is kept
only if the oracle can afford it and agrees with itself on finer panels.
"""

import cmath
import math
import random

import models
import sommerfeld
from tables import write_table

FREQUENCY = 1e6
WAVENUMBER = models.wavenumber(FREQUENCY)
SELF_AGREEMENT = 3e-9


def log_uniform(low, high):
    return math.exp(random.uniform(math.log(low), math.log(high)))


def random_ground():
    near_air = random.random() < 0.25
    permittivity = 1 + log_uniform(1e-7, 1) if near_air else log_uniform(1, 1000)
    q = random.choice([0, log_uniform(1e-6, 1), log_uniform(0.1, 1e3), log_uniform(1, 2e15)])
    return complex(permittivity, -q)


def scattered():
    heights = [random.choice([0, *[log_uniform(1e-4, 1e4)] * 5]) for _ in range(2)]
    yield random_ground(), log_uniform(1e-4, 1e7), *heights


def line_across_a_boundary():
    n2, height = random_ground(), log_uniform(1e-3, 300)
    n, m = cmath.sqrt(n2), cmath.sqrt(n2 - 1)
    boundary = random.choice(
        [
            height / 2,  # The edge of the axis contour, near and far.
            math.sqrt(12 * height),
            height / abs(m),  # The critical angle.
            random.uniform(1, 8) / abs(n - 1),  # The wave through the ground parts from the rest.
            34 / max(-n.imag, 1e-3),  # And dies.
            max(100 / abs(m) ** 2, 10 / abs(m)),  # The TE factor's constant is taken out.
        ]
    )
    share = random.random()
    for step in range(-4, 5):
        yield n2, min(boundary * 1.07**step, 1e7), height * share, height * (1 - share)


def affordable(n2, distance, height):
    if sommerfeld.cuts_apply(n2, distance, height):
        return True
    n = cmath.sqrt(n2)
    end = 3 if abs(n.imag) * distance >= 45 else n.real + 2
    return min(end, 2 + 60 / max(height, 1e-9)) * distance + height < 2e4


def to_inputs(n2, lengths, polarization):
    """The model's inputs for a distance and two heights in radians, to a few digits."""
    metres = (float(f"{length / WAVENUMBER:.6g}") for length in lengths)
    return {
        "frequency": FREQUENCY,
        **dict(zip(("distance", "tx_height", "rx_height"), metres, strict=True)),
        "permittivity": float(f"{n2.real:.10g}"),
        "conductivity": float(f"{abs(n2.imag) * WAVENUMBER / models.ETA0:.6g}"),
        "polarization": polarization,
    }


def reference_rows(seed, count):
    """At least `count` rows of the `field` model's inputs and its exact `factor`."""
    random.seed(seed)
    while count > 0:
        polarization = random.choice(["vertical", "horizontal"])
        for n2, *lengths in line_across_a_boundary() if random.random() < 0.1 else scattered():
            if not affordable(n2, lengths[0], lengths[1] + lengths[2]):
                continue
            inputs = to_inputs(n2, lengths, polarization)
            coarse, fine = models.field(**inputs), models.field(**inputs, fine=0.7)
            if abs(coarse - fine) < SELF_AGREEMENT * abs(fine):
                count -= 1
                yield inputs | {"factor": fine}


if __name__ == "__main__":
    write_table("field.exact.domain.csv", reference_rows(seed=4, count=2500))
