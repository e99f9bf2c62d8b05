"""Ordinary questions that are easy to answer wrongly, with their right values.

The mixed paths' values are Millington's rule on Fock's curves, by an independent program.
"""

import math

import pytest
from sweeps import csv_rows

COAST = "ground-wave frequency=300kHz path=sea:100km,very-dry-ground"
DIPOLE = "wire-dipole frequency=14.1MHz ground=land"
MAST = "monopole frequency=1MHz ground=land radials=120 radial_length=75m"
LAND = "ground-wave frequency=1MHz distance=10km"


@pytest.fixture
def answer(groundsweep):
    def run(words, outputs):
        options = "--outputs", f"{outputs},status", "--format", "csv"
        [row] = csv_rows(groundsweep("eval", *words.split(), *options).stdout)
        return row

    return run


@pytest.mark.parametrize(
    ("words", "output", "right", "within"),
    [
        (f"{COAST} distance=100km", "field_strength", 68.99, 0.006),
        (f"{COAST} distance=100.2km", "field_strength", 68.15, 0.006),
        (f"{COAST} distance=101km", "field_strength", 66.73, 0.006),
        (
            "ground-wave frequency=1MHz power=10kW path=land:145km,sea:9.7km,land"
            " --solve distance field_strength=43.5",
            "distance:km",
            123.38,
            0.006,
        ),
        (
            "ground-wave frequency=1.5MHz path=dry-ground:20km,sea:5km,dry-ground"
            " --solve distance field=0.5mV/m",
            "distance:km",
            25.1,
            0.06,
        ),
        (f"{DIPOLE} radius=1mm length=10.3m --solve height impedance_im=0", "height", 7.067, 6e-4),
        (
            "reflection frequency=2GHz elevation=30 ground=perfect layer_thickness=5cm"
            " layer_material=wet-ground",
            "coefficient_abs",
            0.568,
            6e-4,
        ),
        (
            "ground frequency=37GHz material=sea-water temperature=30",
            "complex_permittivity_re",
            21.8,
            0.06,
        ),
        (f"{MAST} height=75m elevation=0", "gain", -math.inf, 0),
    ],
)
def test_the_value(answer, words, output, right, within):
    row = answer(words, output)
    assert (float(row[output]), row["status"]) == (pytest.approx(right, abs=within), "0")


@pytest.mark.parametrize(
    "words",
    [
        "field method=norton ground=cold-ice tx_height=0 rx_height=2m f=780kHz distance=1.95km",
        "ground-wave frequency=1MHz path=dry-ground:20km,sea pol=H distance=20000.001m",
        f"{LAND} ground=land refractivity=249",
        f"{LAND} ground=land refractivity=401",
        f"{LAND} material=loam moisture=0.9",
        "ground-wave ground=perfect distance=1km frequency=8.9GHz",
        "ground-wave ground=sea distance=100km frequency=1.5kHz",
    ],
)
def test_a_point_out_of_range_keeps_its_value_and_is_flagged(answer, words):
    row = answer(words, "field_strength")
    assert math.isfinite(float(row["field_strength"])) and row["status"] == "1"


@pytest.mark.parametrize(
    ("point", "output", "written", "meant"),
    [
        (f"{LAND} er=15", "field", "sigma=10mS", "sigma=0.01S/m"),
        (f"{LAND} sigma=5mS/m", "field", "epslon=15", "permittivity=15"),
        (LAND, "field", "ground=good", "permittivity=13 conductivity=5mS/m"),
        (f"{LAND} ground=land", "field", "field_at_1mi=1V/m", "field_at_1km=1.609344V/m"),
        (f"{LAND} ground=land", "field", "k_factor=4/3", f"earth_radius={6370e3 * 4 / 3}"),
        (f"{MAST} elevation=20", "gain", "height=90deg", "height=0.25wl"),
        (f"{DIPOLE} height=9 radius=1mm", "swr", "length=33'6\"", "length=10.2108m"),
        (f"{DIPOLE} height=9 length=10", "swr", "diameter=2mm", "radius=1mm"),
        # By the gauge's definition, number 36 is 0.005 inches across, and 39 steps make 92 times.
        (f"{DIPOLE} height=9 length=10", "swr", "radius=36AWG", "radius=0.0025in"),
        (
            f"{DIPOLE} height=9 length=10",
            "swr",
            "radius=#12",
            f"diameter={92 ** (24 / 39) / 200}in",
        ),
    ],
)
def test_the_trade_is_understood(answer, point, output, written, meant):
    first, second = (float(answer(f"{point} {way}", output)[output]) for way in (written, meant))
    assert first == pytest.approx(second, rel=1e-9)


def test_a_path_of_many_sections_is_good(answer):
    row = answer(f"{LAND} path={'land:100m,sea:150m,' * 30}land", "error_bound")
    assert float(row["error_bound"]) < 1e-7 and row["status"] == "0"


def test_upright_dipoles_far_apart_are_reciprocal(answer):
    pair = "dipole-pair frequency=300MHz length=0.48m radius=1mm pol=V ground=free-space distance=0"
    up, down = (
        float(answer(f"{pair} {ends}", "mutual_impedance_abs")["mutual_impedance_abs"])
        for ends in ("tx_height=1m rx_height=10001m", "tx_height=10001m rx_height=1m")
    )
    assert up == pytest.approx(down, rel=1e-5)


def test_a_search_that_was_cut_short_is_not_called_good(groundsweep):
    words = "vector-field frequency=60GHz tx_height=3 rx_height=3 material=concrete"
    words += " --solve distance e_total=10 distance=8km..1km --format csv layer_thickness=0.1"
    result = groundsweep("eval", *words.split(), "layer_permittivity=9", "layer_conductivity=0")
    assert csv_rows(result.stdout)[0]["status"] == "1" and "incomplete" in result.stderr


def test_a_search_tells_of_other_crossings_and_of_the_nearest_miss(groundsweep):
    words = "ground-wave frequency=1.5MHz path=dry-ground:20km,sea:5km,dry-ground --solve distance"
    assert "also passes" in groundsweep("eval", *words.split(), "field=0.5mV/m").stderr
    assert not groundsweep("eval", *words.split(), "field=0.1mV/m").stderr
    words = "wire-dipole length=20m radius=1mm height=10m ground=land --solve frequency swr=1.05"
    assert "the nearest swr met was 1.5" in groundsweep("eval", *words.split()).stdout


def test_a_target_that_is_also_an_output_has_one_heading(groundsweep):
    words = f"{DIPOLE} radius=1mm height=10m --solve length impedance_im=0 --format csv"
    result = groundsweep("eval", *words.split(), "--outputs", "length,impedance")
    assert result.stdout.splitlines()[0].split(",").count("impedance_im") == 1
