"""Tabulates pairs of dipoles over real ground, and monopoles on radials."""

import random

import radials
import wire
from make_field import log_uniform
from tables import write_table


def pair_rows(seed, count):
    random.seed(seed)
    for _ in range(count):
        frequency = log_uniform(1e7, 1e9)
        wavelength = wire.C0 / frequency
        length = random.choice([0.475, log_uniform(0.05, 2)]) * wavelength
        polarization = random.choice(["horizontal", "vertical"])
        dipole = {
            "frequency": frequency,
            "length": length,
            "radius": log_uniform(1e-4, 1e-2) * min(length, 0.4 * wavelength),
            "polarization": polarization,
            "permittivity": log_uniform(2, 80),
            "conductivity": random.choice([0, *[log_uniform(1e-4, 5)] * 4]),
        }
        foot = length / 2 if polarization == "vertical" else 0
        site = {
            "distance": log_uniform(0.05, 10) * wavelength,
            **{end: foot + log_uniform(0.05, 3) * wavelength for end in ("tx_height", "rx_height")},
        }
        impedances, loss = wire.pair(wire.Dipole(**dipole, density=9), *site.values(), 50, 75)
        ends = {"source_resistance": 50, "load_resistance": 75}
        yield dipole | site | ends | {"mutual_impedance": impedances[0, 1], "insertion_loss": loss}


def monopole_rows(seed, count):
    random.seed(seed)
    for _ in range(count):
        frequency = log_uniform(1e5, 3e7)
        wavelength = wire.C0 / frequency
        inputs = {
            "frequency": frequency,
            "height": log_uniform(0.01, 1.2) * wavelength,
            "radials": round(log_uniform(2, 500)),
            "radial_length": log_uniform(0.02, 3) * wavelength,
            "radial_radius": log_uniform(3e-4, 1e-2),
            "permittivity": log_uniform(3, 81),
            "conductivity": log_uniform(1e-4, 5),
            "elevation": random.uniform(0.2, 89),
        }
        change, _, efficiency, gain = radials.monopole(**inputs)
        yield inputs | {"impedance_change": change, "efficiency": efficiency, "gain": gain}


if __name__ == "__main__":
    write_table("monopole.csv", monopole_rows(seed=1, count=150))
    write_table("dipole-pair.csv", pair_rows(seed=1, count=60))
