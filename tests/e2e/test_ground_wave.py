"""The ground wave over a sphere: against the oracle at points that no table holds, against the
figures that engineers quote, and over mixed paths."""

import cmath
import csv
import io
import math
import os
import sys

import h5py
import numpy as np
import pytest
from conftest import ROOT
from scipy.optimize import brentq

sys.path.insert(0, str(ROOT / "tests" / "oracle"))
import joined  # noqa: E402
import make_sphere  # noqa: E402
import sphere  # noqa: E402

# Set these to look at other points, or at more.
SEED = int(os.environ.get("GROUNDSWEEP_SEED", 1946))
POINTS = int(os.environ.get("GROUNDSWEEP_POINTS", 30))

RADIUS = sphere.effective_radius(315)
GROUNDS = {"sea": (70, 5), "land": (22, 3e-3), "medium-dry-ground": (15, 1e-3)}
COAST = "medium-dry-ground:50km,sea"


@pytest.fixture
def evaluate(groundsweep, tmp_path):
    """Evaluates at `rows`, each a dict of inputs, and returns an array for each output."""

    def run(outputs, *fixed, rows=None):
        arguments = ["eval", "ground-wave", *fixed, "--outputs", outputs, "--format", "csv"]
        if rows is not None:
            with open(tmp_path / "points.csv", "w") as file:
                writer = csv.DictWriter(file, rows[0])
                writer.writeheader()
                writer.writerows(rows)
            arguments += ["--input", "points.csv"]
        table = list(csv.DictReader(io.StringIO(groundsweep(*arguments).stdout)))
        return [np.array([float(row[name]) for row in table]) for name in outputs.split(",")]

    return run


def along(distances):
    return [{"distance": distance} for distance in distances]


def fresh_points(count, most_phase):
    rng = np.random.default_rng(SEED)
    points = []
    while len(points) < count:
        point = make_sphere.draw(rng)
        if make_sphere.is_affordable(point, most_phase):
            points.append(point)
    return points, [dict(zip(make_sphere.INPUTS, point, strict=True)) for point in points]


def test_fock_and_its_delay_at_fresh_points(evaluate):
    points, rows = fresh_points(POINTS, most_phase=500)
    re, im, delay = evaluate("factor_re,factor_im,delay", "method=fock", rows=rows)
    worst = 0
    for point, value, seconds in zip(points, re + 1j * im, delay, strict=True):
        variables = sphere.variables(*point)
        worst = max(worst, error := abs(value / sphere.fock(*variables) - 1))
        assert error < 1e-7, point
        if variables[0] < 12:
            lag = seconds * 2 * math.pi * point[0]
            assert lag == pytest.approx(sphere.phase_lag(*variables), abs=1e-6), point
    print(f"accuracy: fock at {len(points)} fresh points: worst {worst:.1e}")


def test_full_at_fresh_points(evaluate):
    points, rows = fresh_points(POINTS, most_phase=500)
    re, im = evaluate("factor_re,factor_im", rows=rows)
    errors = []
    for point, value in zip(points, re + 1j * im, strict=True):
        try:
            errors.append(abs(value / joined.factor(point) - 1))
        except make_sphere.TooCostlyError:
            continue
        assert errors[-1] < 1e-6, point
    assert len(errors) > POINTS // 2
    print(f"accuracy: full at {len(errors)} fresh points: worst {max(errors):.1e}")


def test_a_field_too_small_for_a_double_is_right_in_decibels(evaluate):
    x, _, _, q = sphere.variables(3e9, 1e7, 0, 0, 22, 3e-3, "vertical", RADIUS)
    t = sphere.roots(q, 1)[0]
    logarithm = cmath.log(2 * cmath.sqrt(-1j * math.pi * x) / (t - q * q)) - 1j * x * t
    decibels = 20 * logarithm.real / math.log(10)
    assert decibels < -10_000

    inputs = "method=fock", "frequency=3GHz", "distance=10000km", "ground=land"
    outputs = (
        "factor_abs,factor_db,factor_phase,field_strength,basic_transmission_loss,delay,status"
    )
    size, level, phase, strength, loss, delay, status = evaluate(outputs, *inputs)
    assert (size, status) == (0, 0)
    assert level == pytest.approx(decibels, abs=1e-7)
    assert cmath.rect(1, math.radians(phase[0])) == pytest.approx(cmath.rect(1, logarithm.imag))
    assert strength == pytest.approx(decibels + 20 * math.log10(299.896e6 / 2e7), abs=1e-4)
    assert loss == pytest.approx(sphere.path_loss(1, 1e7, 3e9) - decibels, abs=1e-7)
    assert delay * 2 * math.pi * 3e9 == pytest.approx(-logarithm.imag, abs=1e-7)


@pytest.mark.parametrize(
    ("inputs", "output", "expected", "within"),
    [
        # The example of 47 CFR 73.183, which by its own curves has 0.059 mV/m.
        (
            "frequency=990kHz distance=197.5km eps_r=15 sigma=6mS/m power=4.42kW",
            "field",
            0.0617e-3,
            5e-8,
        ),
        # As LFMF has it.
        ("frequency=10MHz distance=235km eps_r=80 sigma=4", "field_strength", 42.57, 0.01),
        # Loran's fit for sea water has 0.368 µs, with the near field.
        ("frequency=100kHz distance=300km eps_r=80 sigma=5 method=fock", "delay", 0.3476e-6, 5e-11),
        ("frequency=1MHz distance=1km ground=sea", "field_strength", 109.54, 0.015),
        # The FCC's curves put this 1 mV/m contour at 140 miles.
        (
            "frequency=540kHz distance=142.06mi eps_r=80 sigma=5 power=1041 method=fock",
            "field",
            1e-3,
            3e-7,
        ),
        (
            f"frequency=1MHz distance=100km path={COAST} method=fock",
            "field_strength",
            48.9501,
            2e-3,
        ),
    ],
)
def test_figures_that_engineers_quote(evaluate, inputs, output, expected, within):
    value, status = evaluate(f"{output},status", *inputs.split())
    assert value == pytest.approx(expected, abs=within)
    assert status == 0


def test_the_contours_of_a_broadcast_station_on_a_mixed_path(evaluate):
    # 100 mV/m at 1 km. By its own method, 47 CFR 73.183 has 41.19 and 191.46 km.
    power = 1e3 * (100 / 299.896) ** 2
    fixed = f"frequency=1MHz permittivity=15 power={power} method=fock".split()
    distances = np.geomspace(30e3, 300e3, 400)
    [field] = evaluate("field", *fixed, "path=10mS/m:20km,5mS/m:30km,15mS/m", rows=along(distances))
    for contour, kilometres in (0.5e-3, 42.84), (0.025e-3, 192.57):
        reach = brentq(lambda d, e=contour: np.interp(d, distances, field) - e, 30e3, 300e3)
        assert reach / 1e3 == pytest.approx(kilometres, abs=0.02)


def test_the_levels_agree_with_each_other(evaluate):
    inputs = "frequency=30MHz", "distance=2km", "tx_height=300", "rx_height=10", "ground=land"
    outputs = "factor_abs,field,field_strength,basic_transmission_loss,received_power"
    size, field, strength, loss, received = evaluate(outputs, *inputs, "power=50", "rx_gain=6")
    wavelength, impedance, slant = sphere.C0 / 30e6, 376.730313668, math.hypot(2000, 290)
    assert field == pytest.approx(math.sqrt(3 * impedance * 50 / 4 / math.pi) * size / 2 / slant)
    assert strength == pytest.approx(20 * np.log10(field * 1e6))
    assert loss == pytest.approx(20 * np.log10(8 * math.pi * slant / wavelength / size))
    watts = (field * wavelength) ** 2 * 10**0.6 / (4 * math.pi * impedance)
    assert received == pytest.approx(10 * np.log10(watts * 1e3))


@pytest.mark.parametrize("heights", [(0, 0), (10, 30)])
def test_a_mixed_path_is_millingtons_sum_at_every_distance(evaluate, heights):
    def variables(distance, ground):
        return sphere.variables(3e6, distance, *heights, *GROUNDS[ground], "vertical", RADIUS)

    sections = [(20e3, "land"), (30e3, "sea"), (math.inf, "medium-dry-ground")]
    distances = [5e3, 20e3, 21e3, 50e3, 60e3, 900e3]
    fixed = "frequency=3MHz", f"tx_height={heights[0]}", f"rx_height={heights[1]}", "method=fock"
    path = "path=land:20km,sea:30km,medium-dry-ground"
    outputs = "factor_db,delay,factor_phase,status"
    results = evaluate(outputs, *fixed, path, rows=along(distances))
    for distance, level, delay, phase, status in zip(distances, *results, strict=True):
        starts = [0, 20e3, 50e3]
        crossed = [
            (min(length, distance - start), ground)
            for start, (length, ground) in zip(starts, sections, strict=True)
            if start < distance
        ]
        decibels = sphere.millington(
            lambda d, ground: 20 * math.log10(abs(sphere.fock(*variables(d, ground)))), crossed
        )
        lag = sphere.millington(lambda d, ground: sphere.phase_lag(*variables(d, ground)), crossed)
        assert level == pytest.approx(decibels, abs=1e-6)
        assert delay * 2 * math.pi * 3e6 == pytest.approx(lag, abs=1e-7)
        assert cmath.rect(1, math.radians(phase)) == pytest.approx(cmath.rect(1, -lag))
        assert status == 0


@pytest.mark.parametrize("method", ["full", "fock"])
def test_a_mixed_path_is_reciprocal(evaluate, method):
    fixed = "frequency=2MHz", "distance=137km", f"method={method}"
    out = "path=land:20km,sea:30km,dry-ground", "tx_height=15", "rx_height=2"
    back = "path=dry-ground:87km,sea:30km,land", "tx_height=2", "rx_height=15"
    there, home = (evaluate("field_strength,delay", *fixed, *way) for way in (out, back))
    assert np.ravel(there) == pytest.approx(np.ravel(home), rel=1e-9, abs=0)


def test_one_ground_throughout_is_no_mixture(evaluate):
    fixed = "frequency=5MHz", "tx_height=10", "polarization=horizontal", "rx_height=3"
    rows = along([1e3, 30e3, 500e3])
    plain = np.ravel(evaluate("factor_re,factor_im,delay", *fixed, "ground=land", rows=rows))
    for path in "land", "land:20km,land:5km,land", "3mS/m:20km,land permittivity=22":
        mixed = evaluate("factor_re,factor_im,delay", *fixed, *f"path={path}".split(), rows=rows)
        assert np.ravel(mixed) == pytest.approx(plain, rel=1e-9, abs=0)


def test_the_field_recovers_past_a_coast(evaluate):
    rows = along([49.999e3, 50.001e3, 70e3])
    fixed = "frequency=3MHz", f"path={COAST}"
    before, after, out_at_sea = evaluate("field_strength", *fixed, rows=rows)[0]
    assert after == pytest.approx(before, abs=1)
    assert out_at_sea > before + 6


def test_raised_antennas_just_past_a_boundary_are_flagged(evaluate):
    fixed = "frequency=3MHz", f"path={COAST}", "rx_height=100"
    [status] = evaluate("status", *fixed, rows=along([49.9e3, 50.1e3, 55e3]))
    assert list(status) == [0, 1, 0]


@pytest.mark.parametrize(
    ("inputs", "complaint"),
    [
        ("path=land:20km,see:30km,land", 'section 2 ("see:30km"): unknown ground "see"'),
        ("path=land,sea", 'section 1 ("land"): it needs a length'),
        ("path=land:-2km,sea", 'section 1 ("land:-2km")'),
        ("path=land:20kHz,sea", 'section 1 ("land:20kHz")'),
        ("path=land:3wl,sea", 'section 1 ("land:3wl"): "3wl": give its length in metres'),
        ("path=land:20km,,sea", "section 2 is empty"),
        ("path=land:20km,-1S/m permittivity=4", 'section 2 ("-1S/m")'),
        ("path=land:20km,5mS/m", 'section 2 ("5mS/m") is a conductivity, so give permittivity'),
        ("path=land:20km,sea permittivity=15", "no section of the path is a conductivity"),
        ("path=land:20km,sea ground=land", '"path" and "ground" give the same input twice'),
    ],
)
def test_a_bad_path_is_refused_with_its_section_named(groundsweep, inputs, complaint):
    arguments = "eval", "ground-wave", "frequency=1MHz", "distance=1km", *inputs.split()
    assert complaint in groundsweep(*arguments, status=2).stderr


def test_paths_are_an_axis_and_a_column(groundsweep, evaluate, tmp_path):
    paths = ["land:20km,sea", "marsh:5km,4mS/m:10km,sea"]
    (tmp_path / "paths.toml").write_text(f"""
        model = "ground-wave"
        outputs = ["field_strength"]
        [grounds.marsh]
        permittivity = 22
        conductivity = 3e-3
        [axes]
        path = {paths}
        frequency = {{ from = "200 kHz", to = "3 MHz", points = 24, spacing = "log" }}
        distance = {{ from = "1 km", to = "300 km", points = 200, spacing = "log" }}
        [fixed]
        permittivity = 15
    """)
    groundsweep("run", "paths.toml")
    groundsweep("verify", "paths.h5")
    with h5py.File(tmp_path / "paths.h5") as atlas:
        assert [name.decode() for name in atlas["path"]] == paths
        swept, distances = atlas["field_strength"][:, -1], atlas["distance"][:]
    rows = [
        {"path": path.replace("marsh", "land"), "distance": d} for path in paths for d in distances
    ]
    [single] = evaluate("field_strength", "frequency=3MHz", "permittivity=15", rows=rows)
    assert swept.ravel() == pytest.approx(single, abs=1e-5)
