"""Tabulates the flat-earth models at everyday points, and the field at the rim of the domain.

The seven tables draw from one random sequence, so they are made together and in this order.
"""

from collections.abc import Callable, Iterator
from typing import Any

import models
import numpy as np
from tables import write_table

Point = dict[str, Any]
SELF_AGREEMENT = 2e-9
generator = np.random.default_rng(1)


def six_digits(value: float) -> float:
    return float(f"{value:.6g}")


def spread(low: float, high: float, share_of_zeros: float = 0) -> float:
    if generator.random() < share_of_zeros:
        return 0.0
    return six_digits(np.exp(generator.uniform(np.log(low), np.log(high))))


def metres(frequency: float, low: float, high: float, share_of_zeros: float = 0) -> float:
    """The ends are in radians."""
    return six_digits(spread(low, high, share_of_zeros) / models.wavenumber(frequency))


def ground() -> Point:
    return {"permittivity": spread(1.5, 100), "conductivity": spread(1e-6, 10, 0.1)}


def surface_path() -> Point:
    frequency = spread(1e4, 1e10)
    return {"frequency": frequency, "distance": metres(frequency, 1e-2, 1e6)} | ground()


def link(accept: Callable[[float], bool] = lambda _: True) -> Point:
    """Draws until the distance, in radians, is accepted."""
    while True:
        frequency = spread(1e4, 1e10)
        distance = metres(frequency, 1e-2, 1e6, 0.04)
        point: Point = {"frequency": frequency, "distance": distance}
        for end in "tx_height", "rx_height":
            point[end] = metres(frequency, 1e-3, 1e3, 0.15 if distance else 0)
        point |= ground() | {"polarization": str(generator.choice(["vertical", "horizontal"]))}
        if accept(distance * models.wavenumber(frequency)):
            return point


def link_over_extreme_ground() -> Point:
    point = link(lambda distance: distance <= 1e4)
    near_air, dense, metal = 1 + spread(1e-3, 0.5), spread(100, 1000), spread(10, 1e8)
    changes = [{"permittivity": near_air}, {"permittivity": dense}, {"conductivity": metal}]
    return point | changes[generator.integers(len(changes))]


def dipole() -> Point:
    frequency = spread(1e6, 1e9)
    return {"frequency": frequency, "height": metres(frequency, 0.06, 60)} | ground()


def disc() -> Point:
    point = {"frequency": spread(1e6, 1e10), "elevation": six_digits(generator.uniform(0.2, 85))}
    return point | {"screen_radius": metres(point["frequency"], 1, 500)} | ground()


def formula_rows(count: int, draw: Callable[[], Point], **outputs: Any) -> Iterator[Point]:
    for _ in range(count):
        point = draw()
        yield point | {name: complex(output(**point)) for name, output in outputs.items()}


def integral_rows(count: int, draw: Callable[[], Point], **outputs: Any) -> Iterator[Point]:
    """A point is kept only if the integral agrees with itself on panels of half the size."""
    while count > 0:
        point = draw()
        values = {name: complex(output(**point)) for name, output in outputs.items()}
        changes = (output(**point, fine=0.5) / values[name] - 1 for name, output in outputs.items())
        if all(abs(change) < SELF_AGREEMENT for change in changes):
            count -= 1
            yield point | values


TABLES = {
    "surface-wave.exact": integral_rows(
        600, surface_path, attenuation=models.attenuation, hertz_ratio=models.hertz_ratio
    ),
    "field.norton": formula_rows(400, lambda: link(bool), factor=models.field_norton),
    "dipole-impedance.greene": formula_rows(
        100, dipole, impedance_change=models.impedance_change_greene
    ),
    "dipole-impedance.exact": integral_rows(100, dipole, impedance_change=models.impedance_change),
    "antenna-gain.wait": formula_rows(100, disc, screen_factor=models.screen_factor),
    "field.exact": integral_rows(1200, link, factor=models.field),
    "field.exact.edges": integral_rows(300, link_over_extreme_ground, factor=models.field),
}

if __name__ == "__main__":
    for name, rows in TABLES.items():
        write_table(f"{name}.csv", rows)
