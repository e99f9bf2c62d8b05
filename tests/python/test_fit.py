"""Fitting, on arrays: readings are made from known inputs, which the fit must find again."""

import warnings

import groundsweep
import numpy as np
import pytest
import scipy.optimize

pytestmark = pytest.mark.filterwarnings("ignore::groundsweep.Note")

DISTANCES = np.geomspace(1e3, 6e4, 20)
RADIAL = {"frequency": 1e6, "permittivity": 15, "distance": DISTANCES}
STATION = {"conductivity": 5e-3, "field_at_1km": 0.6}


def level(**inputs):
    return groundsweep.evaluate("ground-wave", "field_strength", **inputs)["field_strength"]


def fit(model, unknowns, **inputs):
    """The result, and its notes as one text."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = groundsweep.fit(model, unknowns, threads=1, **inputs)
    return found, "\n".join(str(warning.message) for warning in caught)


def holds(found, name, truth):
    return found["low"][name] <= truth <= found["high"][name]


def noise(seed, size=20, deviation=1.0):
    return np.random.default_rng(seed).normal(0, deviation, size)


def test_the_intervals_hold_the_truth_95_times_in_100():
    """Three standard deviations of that share are 2.7 in 100, with 600 fits."""
    rng = np.random.default_rng(1)
    held, noted = [], 0
    for _ in range(600):
        truth = {"conductivity": 10 ** rng.uniform(-3, -1.5), "field_at_1km": rng.uniform(0.1, 2)}
        readings = level(**RADIAL, **truth) + rng.normal(0, rng.uniform(0.3, 2), 20)
        found, notes = fit("ground-wave", list(truth), field_strength=readings, **RADIAL)
        held.append([holds(found, *each) for each in truth.items()])
        noted += "outlier" in notes or "waves" in notes or "poor" in notes
    assert np.mean(held, axis=0) == pytest.approx([0.95, 0.95], abs=0.027)
    assert noted < 15


def test_it_finds_what_scipy_does_and_fits_a_field_in_decibels():
    readings = level(**RADIAL, **STATION) + noise(2)
    volts = 1e-6 * 10 ** (readings / 20)
    found, notes = fit("ground-wave", "conductivity,field_at_1km", field=volts, **RADIAL)

    def residuals(logs):
        return readings - level(**RADIAL, **dict(zip(STATION, np.exp(logs), strict=True)))

    best = scipy.optimize.least_squares(residuals, [-5, 0], diff_step=1e-5, xtol=1e-12)
    assert list(found["value"].values()) == pytest.approx(np.exp(best.x), rel=1e-4)
    assert found["residual"] == pytest.approx(best.fun, abs=1e-3)
    assert found["residual"] == pytest.approx(20 * np.log10(volts / found["model"]))
    assert found["rms"] == pytest.approx(np.sqrt(np.mean(best.fun**2)))
    assert notes == "" and not found["status"].any()


@pytest.mark.parametrize("conductivity", [1e-4, 1e-3, 3e-2, 1.0])
@pytest.mark.parametrize("start", [{}, {"conductivity": 50, "power": 1e-6}])
def test_exact_readings_give_their_inputs_from_any_start(conductivity, start):
    truth = {"conductivity": conductivity, "power": 5e4}
    readings = level(**RADIAL, **truth)
    found, notes = fit("ground-wave", list(truth), field_strength=readings, **RADIAL, **start)
    assert found["value"] == pytest.approx(truth, rel=1e-4) and notes == ""


@pytest.mark.parametrize("mixing", ["millington", "fcc", "integral"])
def test_each_section_of_a_path(mixing):
    link = RADIAL | {"mixing": mixing, "distance": np.linspace(2e3, 9e4, 30)}
    readings = level(path="10mS/m:15km,sea:5km,1mS/m:30km,20mS/m", **link) + noise(3, 30, 0.1)
    path = "5mS/m:15km,sea:5km,5mS/m:30km,5mS/m"
    found, _ = fit("ground-wave", "path", path=path, field_strength=readings, **link)
    truth = {"path[1]": 10e-3, "path[3]": 1e-3, "path[4]": 20e-3}
    assert found["value"] == pytest.approx(truth, rel=0.15)
    assert found["rms"] < 0.13


def test_each_run_of_ground_of_a_profile():
    hills = {"distance": [0, 1e4, 2e4, 4e4, 6e4], "elevation": [0, 150, 20, 60, 0]}
    readings = level(profile=hills | {"conductivity": [8e-3, 8e-3, 2e-3, 2e-3]}, **RADIAL)
    guess = hills | {"conductivity": [4e-3, 4e-3, 5e-3, 5e-3]}
    found, _ = fit("ground-wave", "profile", profile=guess, field_strength=readings, **RADIAL)
    assert found["value"] == pytest.approx({"profile[1]": 8e-3, "profile[2]": 2e-3}, rel=1e-4)


@pytest.mark.parametrize("thickness", [0.3, 2.0, 7.0])
def test_the_thickness_of_ice_from_a_loops_field(thickness):
    link = {"source": "horizontal-loop", "tx_height": 1, "rx_height": 1, "frequency": 1e5}
    link |= {"ground": "sea", "layer_material": "ice", "distance": np.linspace(2, 20, 10)}
    field = groundsweep.evaluate("vector-field", "hz_abs", layer_thickness=thickness, **link)
    readings = field["hz_abs"] * 10 ** (noise(4, 10, 0.02) / 20)
    found, _ = fit("vector-field", "layer_thickness", hz_abs=readings, **link)
    assert found["value"]["layer_thickness"] == pytest.approx(thickness, rel=0.02)


@pytest.mark.parametrize(("ground", "height"), [("dry-ground", -63.0), ("perfect", 20.0)])
def test_a_beacon_is_looked_for_above_the_ground_and_under_it(ground, height):
    link = {"source": "horizontal-loop", "frequency": 87e3, "rx_height": 1, "ground": ground}
    link |= {"distance": np.linspace(10, 150, 12)}
    readings = groundsweep.evaluate("vector-field", "h_total", tx_height=height, **link)["h_total"]
    found, _ = fit("vector-field", "tx_height", h_total=readings, **link)
    assert found["value"]["tx_height"] == pytest.approx(height, rel=1e-4)


def test_a_wires_length_from_its_swr_along_a_band():
    band = {"frequency": np.linspace(6.8e6, 7.4e6, 7), "radius": 1e-3, "height": 9}
    swr = groundsweep.evaluate("wire-dipole", "swr", length=20.3, ground="land", **band)["swr"]
    found, _ = fit("wire-dipole", "length", swr=swr, ground="land", length=(5, 30), **band)
    assert found["value"]["length"] == pytest.approx(20.3, rel=1e-4)


def test_a_phase_is_fitted_round_the_circle_and_a_materials_condition_is_an_unknown():
    link = {"frequency": 1e9, "material": "loam", "elevation": np.linspace(2, 80, 12)}
    phase = groundsweep.evaluate("reflection", "coefficient_phase", moisture=0.25, **link)
    turned = phase["coefficient_phase"] + 360
    found, _ = fit("reflection", "moisture", coefficient_phase=turned, **link)
    assert found["value"]["moisture"] == pytest.approx(0.25, rel=1e-5)


@pytest.mark.parametrize("height", [3.0, 17.0, 60.0, 240.0, 700.0])
def test_among_lobes_it_finds_the_truth_or_says_that_it_may_not_have(height):
    link = {"frequency": 1e9, "ground": "sea", "polarization": "horizontal", "rx_height": 30}
    link |= {"distance": np.linspace(200, 900, 25), "method": "two-ray"}
    readings = groundsweep.evaluate("field", "path_loss", tx_height=height, **link)["path_loss"]
    found, notes = fit("field", "tx_height", path_loss=readings + noise(5, 25, 0.3), **link)
    is_right = found["value"]["tx_height"] == pytest.approx(height, rel=1e-3)
    assert is_right or (height > 10 and "minimum" in notes)


def test_minima_that_fit_alike_are_both_named_and_a_start_chooses():
    """Half of its own wavelength more of a lossless layer is a whole turn of its echo."""
    link = {"frequency": 3e8, "elevation": 90, "ground": "perfect", "layer_permittivity": 4}
    link |= {"layer_conductivity": 0}
    phase = groundsweep.evaluate("reflection", "coefficient_phase", layer_thickness=0.1, **link)
    link["coefficient_phase"] = phase["coefficient_phase"] + noise(6, 8, 0.5)
    found, notes = fit("reflection", "layer_thickness", layer_thickness=(0, 0.45), **link)
    assert all(holds(found, "layer_thickness", each) for each in (0.1, 0.1 + 0.299792458 / 1.2))
    assert "another minimum fits about as well" in notes
    for start, expected in [(0.09, 0.1), (0.36, 0.35)]:
        found, _ = fit("reflection", "layer_thickness", layer_thickness=start, **link)
        assert found["value"]["layer_thickness"] == pytest.approx(expected, abs=1e-3)


def test_what_the_readings_cannot_fix_is_open():
    sea = RADIAL | {"distance": DISTANCES / 10, "permittivity": 80}
    readings = level(conductivity=5, **sea) + (-1) ** np.arange(20)
    found, notes = fit("ground-wave", "conductivity", field_strength=readings, **sea)
    assert found["high"]["conductivity"] == np.inf and 1e-3 < found["low"]["conductivity"] < 5
    assert "fix conductivity from below only" in notes

    readings = level(**RADIAL, **STATION) + noise(8)
    unknowns = ["conductivity", "power", "relative_field", "rx_gain"]
    found, notes = fit("ground-wave", unknowns, field_strength=readings, **RADIAL)
    assert [found["high"][name] == np.inf for name in unknowns] == [False, True, True, True]
    assert all(f"cannot fix {name}" in notes for name in unknowns[1:])

    one = RADIAL | {"distance": 2e4, "field_strength": 70}
    found, notes = fit("ground-wave", list(STATION), **one)
    assert (found["low"]["conductivity"], found["high"]["conductivity"]) == (0, np.inf)
    assert "more readings than unknowns" in notes


def test_an_unknown_stays_between_its_ends():
    readings = level(**RADIAL, **STATION)
    ends = {"conductivity": ("1 mS/m", "3 mS/m"), "field_at_1km": 0.6}
    found, notes = fit("ground-wave", "conductivity", field_strength=readings, **RADIAL, **ends)
    assert found["value"]["conductivity"] == pytest.approx(3e-3, rel=1e-4)
    assert "where the search ends" in notes


def test_outliers_flagged_points_and_a_wrong_model_get_notes():
    readings = level(**RADIAL, **STATION) + noise(9, 20, 0.5)
    readings[[4, 13]] += [-8, 9]
    _, notes = fit("ground-wave", list(STATION), field_strength=readings, **RADIAL)
    assert [line.split(":")[0] for line in notes.splitlines()] == ["reading 13", "reading 4"]

    readings = level(**RADIAL, **STATION)
    _, notes = fit("ground-wave", list(STATION), field_strength=readings, method="fock", **RADIAL)
    assert "reading 0: the model is outside its range of validity" in notes

    readings = level(path="1mS/m:8km,sea", **RADIAL) + noise(10, 20, 0.3)
    _, notes = fit("ground-wave", list(STATION), field_strength=readings, **RADIAL)
    assert "run in waves along distance" in notes


@pytest.mark.parametrize(
    ("unknowns", "change", "message"),
    [
        ("ground", {}, "takes a name"),
        ("conductivity,sigma", {}, "named twice"),
        ("conductivity", {"field_strength": None}, "the readings are missing"),
        ("conductivity", {"field_strength": None, "field": [0] * 20}, "reading 0: .* over 0"),
        ("conductivity", {"field_strength": [np.nan] * 20}, r"field_strength\[0\]"),
        ("conductivity", {"distance": DISTANCES - 1e3}, "reading 0: the model's"),
        ("path", {"path": "land:5km,sea", "permittivity": None}, "no section gives a conductivity"),
        ("path", {"conductivity": 1e-3}, "path: give it too"),
    ],
)
def test_bad_requests_are_refused(unknowns, change, message):
    given = RADIAL | {"field_strength": np.full(20, 70.0)} | change
    with pytest.raises(ValueError, match=message):
        fit("ground-wave", unknowns, **{k: v for k, v in given.items() if v is not None})


def test_ctrl_c_stops_a_fit(interrupted):
    band = "frequency=numpy.linspace(7e6, 3e7, 3000), radius=1e-3, height=9, ground='land'"
    statement = f"groundsweep.fit('wire-dipole', 'length', swr=2, {band})"
    assert interrupted(statement).startswith("interrupted")
