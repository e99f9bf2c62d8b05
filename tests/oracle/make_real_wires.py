"""Tabulates wires of real metal and masts that are solved as wires, by the oracles and by NEC-2."""

import cmath
import math
import random
from collections.abc import Iterator
from dataclasses import asdict

import make_nec
import mast
import wire
from make_field import log_uniform
from make_nec import Row
from tables import write_table

# Two sources at the base make our gap, a fiftieth of the height.
MAST_SEGMENTS, MAST_FEEDS = 100, (1, 2)


def skin_rows() -> Iterator[Row]:
    """From a skin far deeper than the wire to one far thinner. At this frequency k = 1."""
    frequency, radius = wire.C0 / (2 * math.pi), 1e-3
    for step in range(-30, 51):
        conductivity = 2 * (10 ** (step / 10) / radius) ** 2 / wire.ETA0
        yield {
            "radius": radius,
            "wire_conductivity": conductivity,
            "impedance": wire.metal_impedance(frequency, radius, conductivity),
        }


def lossy_dipole_rows(seed: int, count: int) -> Iterator[Row]:
    """They are high enough for NEC-2's table of the ground."""
    random.seed(seed)
    for _ in range(count):
        frequency = log_uniform(1e5, 1e8)
        wavelength = wire.C0 / frequency
        length = random.choice([0.48, 0.95, log_uniform(0.03, 2.5)]) * wavelength
        polarization = random.choice(["horizontal", "vertical"])
        foot = length / 2 if polarization == "vertical" else 0
        yield {
            "frequency": frequency,
            "length": length,
            "radius": log_uniform(1e-6, 1e-4) * length,
            "wire_conductivity": random.choice([5.8e7, log_uniform(1e6, 6e7)]),
            "polarization": polarization,
            "permittivity": log_uniform(3, 30),
            "conductivity": log_uniform(1e-4, 1e-2),
            "height": foot + log_uniform(0.3, 2) * wavelength,
            "elevation": random.uniform(5, 85),
            "azimuth": random.uniform(20, 90),
        }


def dipole_of(row: Row) -> wire.Dipole:
    fields = wire.Dipole.__dataclass_fields__
    return wire.Dipole(**{name: row[name] for name in row if name in fields}, density=9)


def with_oracle(row: Row) -> Row:
    found = wire.solve(dipole_of(row), row["height"], row["elevation"], row["azimuth"])
    return row | dict(zip(("impedance", "gain", "efficiency"), found, strict=True))


def as_pair(row: Row) -> Row:
    """Two of those wires, one higher than the other."""
    height, length = row["height"], row["length"]
    site = {"distance": 2 * length, "tx_height": height, "rx_height": height + length}
    impedances, loss = wire.pair(dipole_of(row), *site.values())
    wires = {name: row[name] for name in row if name not in ("height", "elevation", "azimuth")}
    return wires | site | {"mutual_impedance": impedances[0, 1], "insertion_loss": loss}


def mast_rows(seed: int, count: int) -> Iterator[Row]:
    random.seed(seed)
    for _ in range(count):
        frequency = log_uniform(1e5, 3e7)
        wavelength = wire.C0 / frequency
        height = random.choice([0.24, random.uniform(0.4, 0.55), log_uniform(0.01, 2)]) * wavelength
        conductivity = log_uniform(1e-4, 5)
        drawn = mast.Mast(
            frequency=frequency,
            height=height,
            radius=log_uniform(1e-5, 2e-2) * min(height, 0.25 * wavelength),
            gap=random.choice([0.02, log_uniform(0.005, 0.1)]) * height,
            wire_conductivity=random.choice([math.inf, log_uniform(1e6, 6e7)]),
            radials=round(log_uniform(15, 240)),
            radial_length=log_uniform(0.05, 2) * wavelength,
            radial_radius=log_uniform(3e-4, 3e-3),
            permittivity=log_uniform(10, 81),
            conductivity=conductivity,
        )
        elevation = random.uniform(0.2, 80)
        yield asdict(drawn) | {"elevation": elevation} | mast.solve(drawn, elevation)


def mast_card(row: Row, segments: int, foot: float = 0) -> str:
    return f"GW 1 {segments} 0 0 {foot:.8g} 0 0 {foot + row['height']:.8g} {row['radius']:.8g}"


def nec_mast_rows(seed: int, count: int) -> Iterator[Row]:
    """Over perfect ground."""
    random.seed(seed)
    for _ in range(count):
        frequency = log_uniform(1e5, 3e7)
        height = random.choice([0.25, random.uniform(0.03, 0.65)]) * wire.C0 / frequency
        row = {
            "frequency": frequency,
            "height": height,
            "radius": log_uniform(1e-5, 2e-3) * height,
            "wire_conductivity": random.choice([math.inf, log_uniform(1e6, 6e7)]),
            "elevation": 0,
        }
        yield make_nec.fed_results(
            row, [mast_card(row, MAST_SEGMENTS), "GE 1", "EK", "GN 1"], MAST_FEEDS, 0
        )


def nec_radial_rows(seed: int, count: int) -> Iterator[Row]:
    """NEC-2's wires cannot touch real ground, so these are 2 cm above it. It loses the balance of
    power where segments of unlike lengths meet at a feed, so all are about as long as the gap."""
    random.seed(seed)
    frequency, lift, radius = 3e6, 0.02, 1e-3
    wavelength = wire.C0 / frequency
    for _ in range(count):
        row = {
            "frequency": frequency,
            "height": random.uniform(0.15, 0.6) * wavelength,
            "radius": radius,
            "radials": random.choice([30, 45, 60]),
            "radial_length": random.uniform(0.15, 0.4) * wavelength,
            "radial_radius": radius,
            "permittivity": random.uniform(10, 20),
            "conductivity": log_uniform(2e-3, 1e-2),
            "elevation": random.uniform(5, 20),
        }
        up, out = (round(60 * row[name] / wavelength) for name in ("height", "radial_length"))
        row["gap"] = row["height"] / up
        cards = [mast_card(row, up, lift)]
        for radial in range(row["radials"]):
            tip = cmath.rect(row["radial_length"], 2 * math.pi * radial / row["radials"])
            cards.append(f"GW 2 {out} 0 0 {lift} {tip.real:.7f} {tip.imag:.7f} {lift} {radius}")
        cards += ["GE 1", f"GN 2 0 0 0 {row['permittivity']} {row['conductivity']}"]
        yield make_nec.fed_results(row, cards, [1], 0)


if __name__ == "__main__":
    write_table("skin-effect.csv", skin_rows())
    dipoles = list(lossy_dipole_rows(seed=1, count=30))
    write_table("wire-dipole.lossy.csv", map(with_oracle, dipoles))
    write_table("wire-dipole.lossy.nec2.csv", map(make_nec.dipole_row, dipoles))
    write_table("dipole-pair.lossy.csv", map(as_pair, dipoles[:10]))
    write_table("monopole.wire.csv", mast_rows(seed=1, count=100))
    write_table("monopole.nec2.csv", nec_mast_rows(seed=1, count=40))
    write_table("monopole.radials.nec2.csv", nec_radial_rows(seed=1, count=12))
