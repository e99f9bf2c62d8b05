"""Tabulates all six components where make_dyadic.py seldom goes. k = 1.

vector-field.far.csv has low antennas far apart, where the terms of the integrals cancel most, with
and without a layer. vector-field.stacks.csv has three layers, among them gaps between conductors.
vector-field.guides.csv has thin, dense layers, whose guided waves pass close to the path.
vector-field.gaps.csv has a thin gap under a thin conducting sheet, which still guides a wave.
vector-field.distant.csv has a half-space from 1,000 to 10 million radians, by descent.py.
`uncertainty` is the relative difference between two contours.
"""

import math
import random

import descent
import dyadic
from make_dyadic import difference
from make_field import log_uniform
from tables import write_table

RADIAN_FREQUENCY = dyadic.C0 / (2 * math.pi)


def medium(least_loss, most_loss):
    loss = 0 if random.random() < 0.15 else log_uniform(least_loss, most_loss)
    return log_uniform(1, 100), loss / dyadic.ETA0


def two_heights(highest):
    return [random.choice([0, log_uniform(1e-5, highest)]) for _ in range(2)]


def row_of(source, distance, heights, ground, layers, method=dyadic):
    azimuth = random.choice([0, 90, *[random.uniform(0, 360)] * 4])
    names = ("frequency", "distance", "azimuth", "tx_height", "rx_height")
    place = dict(zip(names, (RADIAN_FREQUENCY, distance, azimuth, *heights), strict=True))
    present = [dyadic.Layer(*layer) for layer in layers if layer[0] > 0]
    first, second = (
        dyadic.fields(source, *place.values(), *ground, present, contour)
        for contour in (method.FIRST, method.SECOND)
    )
    row = {"source": source, **place, "permittivity": ground[0], "conductivity": ground[1]}
    for prefix, layer in zip(("layer", "second", "third"), layers, strict=False):
        row |= {f"{prefix}_{name}": x for name, x in zip(dyadic.Layer._fields, layer, strict=True)}
    for field, values in zip("eh", first, strict=True):
        row |= {field + axis: complex(value) for axis, value in zip("xyz", values, strict=True)}
    return row | {"uncertainty": difference(first, second)}


def far_row(source):
    layer = (random.choice([0, log_uniform(1e-4, 30), log_uniform(1e-4, 30)]), *medium(1e-3, 1e4))
    distance, ground = log_uniform(100, 1000), medium(1e-2, 2e9)
    return row_of(source, distance, two_heights(1e-1), ground, [layer])


def stack_row(source):
    layers = [(log_uniform(1e-4, 5), *medium(1e-2, 1e5)) for _ in range(3)]
    distance, ground = log_uniform(1e-3, 100), medium(1e-2, 1e5)
    return row_of(source, distance, two_heights(10), ground, layers)


def guide_row(source):
    layer = (log_uniform(0.03, 1), random.uniform(30, 100), log_uniform(1e-2, 1) / dyadic.ETA0)
    ground = (log_uniform(2, 20), log_uniform(1e-2, 1) / dyadic.ETA0)
    return row_of(source, log_uniform(200, 1000), two_heights(1e-1), ground, [layer])


def gap_row(source):
    sheet_loss = log_uniform(1e3, 1e5)
    sheet = (log_uniform(0.05, 0.5) / sheet_loss**0.5, 10, sheet_loss / dyadic.ETA0)
    gap = (log_uniform(0.05, 0.5) / sheet_loss**0.5, log_uniform(1, 10), 0)
    ground = (10, log_uniform(1e5, 1e6) / dyadic.ETA0)
    return row_of(source, log_uniform(0.2, 3), two_heights(1e-2), ground, [sheet, gap])


def distant_row(source):
    distance, (_, conductivity) = round(log_uniform(1e3, 1e7)), medium(1e-6, 1e8)
    # Sixteenths add up without rounding. One antenna is low enough for a double to hold the phase
    # between the rays.
    tops = (min(distance, 1e4), 2 * distance)
    heights = [random.choice([0, *[round(log_uniform(1, 16 * top)) / 16] * 2]) for top in tops]
    random.shuffle(heights)
    return row_of(source, distance, heights, (log_uniform(2, 100), conductivity), [], descent)


def rows(draw, seed, count):
    random.seed(seed)
    while count > 0:
        row = draw(dyadic.SOURCES[count % 4])
        if row["uncertainty"] < 3e-9:
            count -= 1
            yield row


if __name__ == "__main__":
    write_table("vector-field.far.csv", rows(far_row, seed=1, count=240))
    write_table("vector-field.stacks.csv", rows(stack_row, seed=1, count=200))
    write_table("vector-field.guides.csv", rows(guide_row, seed=1, count=120))
    write_table("vector-field.gaps.csv", rows(gap_row, seed=1, count=40))
    write_table("vector-field.distant.csv", rows(distant_row, seed=1, count=240))
