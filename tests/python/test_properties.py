"""Seeded properties of features that meet: mixed paths, layers and solving."""

import numpy as np
import pytest
from groundsweep import evaluate

pytestmark = pytest.mark.filterwarnings("ignore::groundsweep.Note")

GROUNDS = ["sea", "fresh-water", "wet-ground", "land", "dry-ground", "very-dry-ground", "cold-ice"]


def spread(rng, low, high):
    return low * (high / low) ** rng.random()


def random_path(rng):
    """A path in its written form, and its boundaries."""
    lengths = [round(spread(rng, 500, 1e5)) for _ in range(rng.integers(1, 5))]
    *firsts, last = rng.choice(GROUNDS, len(lengths) + 1)
    sections = [f"{ground}:{length}m" for ground, length in zip(firsts, lengths, strict=True)]
    return ",".join([*sections, last]), np.cumsum(lengths, dtype=float)


def test_a_path_is_continuous_in_level_and_in_delay():
    rng = np.random.default_rng(1)
    for _ in range(200):
        path, boundaries = random_path(rng)
        given = {
            "path": path,
            "frequency": spread(rng, 1e4, 3e7),
            "method": rng.choice(["full", "fock"]),
            "polarization": rng.choice(["V", "V", "H"]),
            "tx_height": rng.choice([0, 10]),
            "rx_height": rng.choice([0, 30]),
        }
        distance = boundaries[:, None] + [-1e-8, 1e-8]
        found = evaluate("ground-wave", ["field_strength", "delay"], distance=distance, **given)
        # Past a boundary the field moves as the square root of the distance.
        assert np.abs(np.diff(found["field_strength"])).max() < 0.01, given
        assert np.abs(np.diff(found["delay"])).max() * given["frequency"] < 1e-3, given


def test_far_from_the_transmitter_the_methods_agree_on_a_path():
    rng = np.random.default_rng(2)
    for _ in range(200):
        path, boundaries = random_path(rng)
        frequency = spread(rng, 3e5, 3e7)
        distance = (boundaries[:, None] + [1, 30, 1e3, 3e4]).ravel()
        given = {"path": path, "frequency": frequency, "distance": distance}
        full, fock = (
            evaluate("ground-wave", "field_strength", method=method, **given)
            for method in ("full", "fock")
        )
        far = (distance * frequency > 100 * 3e8) & (full["status"] == 0)
        assert np.all(np.abs(full["field_strength"] - fock["field_strength"])[far] < 0.1), given


def expect_outermost_crossings(model, output, given, scan, targets):
    """No sample of the scan beyond an answer is on the other side of its target."""
    curve = evaluate(model, output, distance=scan, **given)[output]
    found = evaluate(model, solve="distance", **{output: targets}, **given)
    met = evaluate(model, output, distance=found["distance"], **given)[output]
    np.testing.assert_allclose(met, targets, rtol=2e-3, err_msg=str(given))
    for target, answer in zip(targets, found["distance"], strict=True):
        assert np.all(curve[scan > answer * (1 + 1e-5)] < target * (1 + 1e-6)), (given, target)


def test_solving_on_a_path_finds_the_outermost_crossing():
    rng = np.random.default_rng(3)
    for _ in range(60):
        path, boundaries = random_path(rng)
        given = {"path": path, "frequency": spread(rng, 1e5, 1e7)}
        near_turns = boundaries[:, None] * (1 + np.geomspace(1e-6, 0.3, 100))
        scan = np.r_[np.geomspace(100, 1e6, 2000), boundaries, near_turns.ravel()]
        # Levels just under those at the boundaries are met on the narrowest peaks.
        levels = evaluate("ground-wave", "field", distance=boundaries, **given)["field"]
        targets = (levels[:, None] * [0.7, 0.97, 0.999, 1.001, 1.1]).ravel()
        expect_outermost_crossings("ground-wave", "field", given, scan, targets)


def test_solving_over_a_layer_finds_the_outermost_crossing():
    rng = np.random.default_rng(4)
    for _ in range(4):
        given = {
            "frequency": spread(rng, 3e6, 3e7),
            "ground": rng.choice(GROUNDS),
            "layer_permittivity": spread(rng, 3, 30),
            "layer_conductivity": spread(rng, 1e-4, 1e-2),
            "layer_thickness": spread(rng, 0.3, 3),
            "tx_height": spread(rng, 0.1, 30),
            "rx_height": spread(rng, 0.1, 30),
        }
        scan = np.geomspace(10, 1e4, 1000)
        places = [spread(rng, 20, 500) for _ in range(4)]
        targets = evaluate("vector-field", "e_total", distance=places, **given)["e_total"]
        expect_outermost_crossings("vector-field", "e_total", given, scan, targets)


def test_pairs_of_dipoles_are_reciprocal_or_flagged():
    rng = np.random.default_rng(5)
    for _ in range(40):
        low, high = spread(rng, 0.3, 10), spread(rng, 11, 1e4)
        given = {
            "frequency": 3e8,
            "length": rng.uniform(0.3, 0.55),
            "radius": 1e-3,
            "polarization": rng.choice(["V", "H"]),
            "material": rng.choice(["loam", "sea-water", "ice"]),
            "distance": rng.choice([0, spread(rng, 0.1, 1e4)]),
        }
        found = evaluate(
            "dipole-pair", "mutual_impedance", tx_height=[low, high], rx_height=[high, low], **given
        )
        there, back = found["mutual_impedance"]
        assert abs(there / back - 1) < 1e-3 or found["status"].any(), (given, low, high)
