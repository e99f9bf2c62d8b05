"""The integral equation, the FCC's rule, real air and Loran's ASF, on arrays."""

import groundsweep
import numpy as np
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::groundsweep.Note")

LINK = {"frequency": 1e6, "earth_radius": 8.5e6, "method": "fock"}
PEAK = {"distance": [0, 4e3, 5e3, 6e3, 1e4], "elevation": [0, 0, 200, 0, 0]}
PEAK |= {"permittivity": 10, "conductivity": 0.01}


def wave(**inputs):
    outputs = ["factor", "factor_db", "delay", "error_bound"]
    return groundsweep.evaluate("ground-wave", outputs, **inputs)


def test_values_that_a_parabolic_equation_and_waits_sum_agree_on():
    coast = {"distance": [0, 5e4, 1e5], "permittivity": [15, 70], "conductivity": [1e-3, 5]}
    level = wave(profile=coast, distance=1e5, **LINK)
    assert level["factor"] == pytest.approx(0.00147276 - 0.15945669j, abs=2e-8)
    assert 2e6 * np.pi * level["delay"] == pytest.approx(1.561560, abs=1e-6)
    masts = {"tx_height": [0, 0, 30], "rx_height": [0, 0, 50]}
    hill = wave(profile=PEAK, distance=[5e3, 1e4, 1e4], **masts, **LINK)
    expected = [1.92483174 - 1.56874846j, 0.06121528 - 1.40522758j, 0.17199582 - 1.28394632j]
    assert hill["factor"] == pytest.approx(expected, abs=2e-8)
    assert not hill["status"].any()


ICE = {"layer_ground": "cold-ice", "layer_thickness": 0.5}


@pytest.mark.parametrize(
    "more",
    [
        {},
        {"tx_height": 40, "rx_height": 15},
        {"polarization": "horizontal", "tx_height": 20, "rx_height": 30},
        {"wind_speed": 12},
        ICE,
        {"method": "full"},
    ],
)
def test_across_a_coast_that_changes_nothing_it_is_the_uniform_earth(more):
    """The distances run from just past the coast into shadow that only Wait's sum can reach."""
    link = {"frequency": 1e7, "method": "fock", "distance": np.geomspace(2.01e4, 3e6, 40)} | more
    mixed = wave(path="4S/m:20km,4.000000001S/m", permittivity=80, mixing="integral", **link)
    uniform = wave(permittivity=80, conductivity=4, **link)
    near = link["distance"] < 2e5
    assert (mixed["error_bound"][near] <= 1e-7).all()
    error = np.abs(mixed["factor"] / uniform["factor"] - 1)
    assert (error <= mixed["error_bound"] + uniform["error_bound"] + 2e-8).all()
    assert mixed["delay"] == pytest.approx(uniform["delay"], rel=1e-3)
    assert (mixed["status"][mixed["error_bound"] > 1e-7] == 1).all()


def random_profile(rng, frequency):
    rows = rng.integers(3, 40)
    steps = rng.uniform(0.3, 1, rows - 1) * min(rng.uniform(3, 20) * 3e8 / frequency, 5e3)
    heights = np.cumsum(np.r_[50, steps * rng.normal(0, 0.04, rows - 1) * rng.integers(2)])
    grounds = rng.choice(["sea", "land", "dry-ground"], rows - 1)
    return np.r_[0, steps.cumsum()], heights, grounds


@pytest.mark.parametrize("tolerance", [1e-3, 1e-7])
def test_it_is_reciprocal_within_its_bounds(tolerance):
    rng = np.random.default_rng(5)
    for frequency in np.geomspace(1e5, 3e7, 40):
        x, h, grounds = random_profile(rng, frequency)
        masts = rng.uniform(0, min(3e8 / frequency, 300), 2) * rng.integers(2, size=2)
        link = LINK | {"frequency": frequency, "distance": x[-1], "tolerance": tolerance}
        out = {"distance": x, "elevation": h, "ground": grounds}
        back = {"distance": x[-1] - x[::-1], "elevation": h[::-1], "ground": grounds[::-1]}
        there = wave(profile=out, tx_height=masts[0], rx_height=masts[1], **link)
        again = wave(profile=back, tx_height=masts[1], rx_height=masts[0], **link)
        bound = there["error_bound"] + again["error_bound"]
        assert abs(there["factor"] / again["factor"] - 1) <= bound <= 2 * tolerance
        assert abs(there["delay"] - again["delay"]) * frequency < 0.01


def test_deep_shadow_is_right_or_flagged():
    link = LINK | {"frequency": 1e7, "distance": 1.5e6, "mixing": "integral"}
    out = wave(path="land:300km,sea:700km,dry-ground", **link)
    back = wave(path="dry-ground:500km,sea:700km,land", **link)
    assert out["factor_db"] < -250 and out["status"] == 0
    assert out["factor"] / back["factor"] == pytest.approx(1, abs=1e-8)
    # Neither solution serves just past a coast there.
    lost = wave(path="land:1499km,sea", **link)
    rule = wave(path="land:1499km,sea", **link | {"mixing": "millington"})
    assert (lost["status"], lost["error_bound"]) == (1, np.inf)
    assert lost["factor_db"] == pytest.approx(rule["factor_db"])


@pytest.mark.parametrize("masts", [(0, 0), (30, 0), (0, 30), (30, 50)])
@pytest.mark.parametrize("method", ["fock", "full"])
def test_the_level_and_the_delay_are_continuous(masts, method):
    profile = PEAK | {"conductivity": [0.01, 1e-3, 5, 5], "elevation": [9, 30, 200, 0, 0]}
    link = LINK | {
        "profile": profile,
        "method": method,
        "tx_height": masts[0],
        "rx_height": masts[1],
    }
    corners = wave(distance=np.outer([4e3, 5e3, 6e3], [1, 1 + 1e-13, 1 + 1e-9]), **link)
    assert np.abs(corners["factor"] / corners["factor"][:, :1] - 1).max() < 1e-3
    along = wave(distance=np.linspace(300, 1e4, 3000), **link)
    assert np.abs(np.diff(along["delay"])).max() < 0.05e-6
    assert np.exp(-2e6j * np.pi * along["delay"]) == pytest.approx(
        along["factor"] / abs(along["factor"])
    )


def test_a_value_does_not_depend_on_what_else_is_asked():
    link = {"path": "land:20km,sea:30km,dry-ground", "mixing": "integral"} | LINK
    distances = np.geomspace(2.1e4, 2e6, 300)
    together = wave(distance=distances, **link)["factor"]
    alone = [complex(wave(distance=distance, **link)["factor"]) for distance in distances[::-23]]
    assert alone == pytest.approx(list(together[::-23]), rel=1e-12, abs=0)


def test_what_the_narrow_angles_cannot_hold_is_flagged():
    cliff = PEAK | {"elevation": [0, 0, 400, 0, 0]}
    assert wave(profile=cliff, distance=[3e3, 9e3], **LINK)["status"].tolist() == [0, 1]
    shore = {"path": "land:5km,sea", "mixing": "integral", "rx_height": 50} | LINK
    assert wave(distance=[5.2e3, 7e3], **shore)["status"].tolist() == [1, 0]


@pytest.mark.parametrize("mixing", ["millington", "fcc", "integral"])
def test_arrays_of_paths_broadcast_and_agree_with_each_as_text(mixing):
    rng = np.random.default_rng(2)
    lengths, sigmas = rng.uniform(2e3, 4e4, (70, 5)), 10 ** rng.uniform(-3, 0.7, (70, 5))
    profile = {"distance (km)": np.c_[np.zeros(70), lengths.cumsum(axis=1)] / 1e3}
    profile |= {"sigma": sigmas, "remark": "unused"}
    link = {"frequency": [[3e5], [3e6]], "permittivity": 15, "mixing": mixing}
    distances = lengths.sum(axis=1) * rng.uniform(0.1, 1, 70)
    arrays = wave(profile=profile, distance=distances, **link)
    for i in (0, 33, 69):
        path = ",".join(f"{s}S/m:{d}m" for s, d in zip(sigmas[i], lengths[i], strict=True))
        one = wave(path=path, distance=distances[i], **link)
        assert arrays["factor"][:, i] == pytest.approx(one["factor"][:, 0], rel=3e-7)


def test_many_profiles_are_read_as_they_are_needed():
    rng = np.random.default_rng(3)
    ends = np.cumsum(rng.uniform(2e3, 3e4, (3, 4000, 4)), axis=-1)
    rows = np.concatenate([np.zeros((3, 4000, 1)), ends], axis=-1)
    grounds = rng.choice(["sea", "land", "dry-ground"], ends.shape)
    link = {"frequency": 1e6, "mixing": "millington"}
    whole = wave(profile={"distance": rows, "ground": grounds}, distance=ends[..., -1], **link)
    few = np.s_[:, ::500]
    part = {"distance": rows[few], "ground": grounds[few]}
    some = wave(profile=part, distance=ends[few][..., -1], **link)
    assert whole["factor"][few] == pytest.approx(some["factor"], rel=1e-7)
    rows[[1, 2], 77, 2] = 0
    with pytest.raises(ValueError, match="profile 4077: row 2: the distance 0 m"):
        wave(profile={"distance": rows, "ground": grounds}, distance=1e3, **link)


def test_a_sweep_keeps_its_profiles():
    hills = PEAK | {"elevation": [PEAK["elevation"], np.zeros(5)]}
    grid = groundsweep.sweep("ground-wave", "factor_db", profile=hills, distance=[5e3, 1e4], **LINK)
    expected = wave(profile=hills, distance=[[5e3], [1e4]], **LINK)["factor_db"].T
    assert grid.factor_db.values == pytest.approx(expected, abs=1e-9)
    [figure] = groundsweep.plot(grid, x="distance", profile="profile 0")
    [land] = figure.axes[0].collections
    outline = land.get_paths()[0].vertices
    assert outline[outline[:, 1].argmax(), 0] == 5


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            {"distance": [[0, 1, 2, 3, 1e4], [0, 5, 5, 7, 1e4]]},
            "profile 1: row 2: the distance 5 m",
        ),
        ({"elevation": [0, 0, np.nan, 0, 0]}, r"elevation\[2\]"),
        ({"elevation": [0, 0, 0, 0]}, "do not broadcast"),
        ({"distance": [0, 1, 2, 3, 4]}, r"beyond the end .* \(profile: row 4\)"),
    ],
)
def test_bad_arrays_are_refused_by_row(change, message):
    with pytest.raises(ValueError, match=message):
        wave(profile=PEAK | change, distance=1e4, **LINK)


def test_a_search_along_frequency_gets_past_those_that_the_hills_are_too_rough_for():
    link = {"profile": PEAK, "distance": 1e4}
    assert wave(frequency=1e10, **link)["error_bound"] == np.inf
    level = wave(frequency=2e6, **link)["factor_db"]
    found = groundsweep.evaluate("ground-wave", solve="frequency", factor_db=level, **link)
    assert found["frequency"] == pytest.approx(2e6, rel=1e-5)


def test_the_fccs_rule_goes_on_from_the_equivalent_distance():
    link = {"permittivity": 15, "field_at_1km": 0.1} | LINK | {"earth_radius": 8493e3}

    def reach(field, **ground):
        found = groundsweep.evaluate("ground-wave", solve="distance", field=field, **ground, **link)
        return found["distance"]

    coast = groundsweep.evaluate("ground-wave", "field", conductivity=2e-3, distance=1e4, **link)
    by_hand = 1e4 + reach(5e-4, conductivity="5 S/m") - reach(coast["field"], conductivity="5 S/m")
    assert reach(5e-4, path="2mS/m:10km,5S/m", mixing="fcc") == pytest.approx(by_hand, rel=1e-7)
    assert by_hand == pytest.approx(129.3e3, abs=50)


@pytest.mark.parametrize(
    ("ground", "factors"),
    [
        ((70, 5), [1.015, 1.051, 1.139, 1.224, 1.294, 1.328, 1.344, 1.356]),
        ((15, 1e-3), [1.013, 1.036, 1.058, 1.151, 1.260, 1.317, 1.348, 1.364]),
    ],
)
def test_exponential_air_is_as_a_parabolic_equation_in_that_air_found(ground, factors):
    """Its levels were matched by these multiples of the earth's radius, to 0.12 dB."""
    link = {"permittivity": ground[0], "conductivity": ground[1], "method": "fock"}
    link |= {"frequency": np.array([0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30]) * 1e6}
    link |= {"distance": np.array([2000, 2000, 1000, 1000, 600, 400, 240, 120]) * 1e3}
    real = wave(atmosphere="exponential", **link)["factor_db"]
    assert real == pytest.approx(wave(k_factor=factors, **link)["factor_db"], abs=0.5)


def test_exponential_air_at_its_limits():
    link = {"ground": "land", "frequency": 1e7, "distance": 3e5, "method": "fock"}
    real = {"atmosphere": "exponential"} | link
    airless = wave(k_factor=1, **link)["factor_db"]
    assert wave(refractivity=0, **real)["factor_db"] == pytest.approx(airless, abs=1e-3)
    # Air that thins this slowly has one gradient wherever the wave is.
    linear = wave(k_factor=1 / (1 - 315e-6 * 6370 / 200), **link)["factor_db"]
    assert wave(scale_height=2e5, **real)["factor_db"] == pytest.approx(linear, abs=3e-3)
    assert wave(scale_height=1500, **real)["status"] == 2  # A duct.


def test_asf_is_the_delay_beyond_that_over_the_sea():
    link = {"frequency": 1e5, "distance": [2e5, 8e5]}
    path = {"path": "land:100km,sea", "mixing": "integral"}
    asf = groundsweep.evaluate("ground-wave", "asf", **path, **link)["asf"]
    sea = wave(permittivity=80, conductivity=5, **link)["delay"]
    assert asf == pytest.approx(wave(**path, **link)["delay"] - sea, rel=1e-12, abs=0)
