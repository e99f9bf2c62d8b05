"""Depths in `vector-field`, through each way in."""

import os
import sys

import numpy as np
import pytest
from conftest import ROOT
from sweeps import csv_rows

sys.path.insert(0, str(ROOT / "tests" / "oracle"))
import buried  # noqa: E402
import dyadic  # noqa: E402
import make_buried  # noqa: E402

# Set these to look at other points, or at more.
SEED = int(os.environ.get("GROUNDSWEEP_SEED", 1971))
POINTS = int(os.environ.get("GROUNDSWEEP_POINTS", 20))

COMPONENTS = ["ex", "ey", "ez", "hx", "hy", "hz"]
OUTPUTS = ["--outputs", ",".join([*COMPONENTS, "error_bound", "status"]), "--format", "csv"]
SUBMARINE = (
    "vector-field source=vertical-dipole frequency=24kHz distance=100km tx_height=0 "
    "permittivity=80 conductivity=4"
)
CAVE = "vector-field source=horizontal-loop frequency=87kHz distance=50m tx_height=-100m"
SURVEY = f"""
model = "vector-field"
outputs = {COMPONENTS}
axes.distance = "3km..4km:40"
axes.rx_height = "-2500m..100m:261"
fixed = {{ source = "HED", frequency = "1 Hz", tx_height = "-950 m", ground = "sea-bed" }}
grounds.sea-bed.layers = [
  {{ thickness = "1 km", permittivity = 80, conductivity = "3.3 S/m" }},
  {{ thickness = "1 km", permittivity = 20, conductivity = "1 S/m" }},
  {{ thickness = "100 m", permittivity = 20, conductivity = "10 mS/m" }},
  {{ permittivity = 20, conductivity = "1 S/m" }},
]
"""


def error_of(row, expected):
    found = np.array([complex(float(row[f"{c}_re"]), float(row[f"{c}_im"])) for c in COMPONENTS])
    return make_buried.difference(expected, (found[:3], found[3:]))


def test_a_point_file_of_fresh_points_matches_the_oracle(groundsweep, tmp_path):
    rng = np.random.default_rng(SEED)
    points = [(dyadic.SOURCES[i // 5 % 4], make_buried.use_point(rng, i)) for i in range(POINTS)]
    lines = [["source", *make_buried.INPUTS[:10]], *([source, *point] for source, point in points)]
    (tmp_path / "points.csv").write_text("".join(",".join(map(str, x)) + "\n" for x in lines))
    rows = csv_rows(groundsweep("eval", "vector-field", "--input", "points.csv", *OUTPUTS).stdout)
    for row, (source, point) in zip(rows, points, strict=True):
        first, second = (
            buried.fields(source, *point[:7], [dyadic.Layer(*point[7:])], contour)
            for contour in (dyadic.FIRST, dyadic.SECOND)
        )
        doubt = 2 * make_buried.difference(first, second) + 1e-12
        assert error_of(row, first) <= float(row["error_bound"]) + doubt, row
        assert row["status"] == ("0" if float(row["error_bound"]) <= 1e-7 else "1"), row
    assert sum(row["status"] == "0" for row in rows) >= 0.9 * POINTS


def test_an_atlas_crosses_every_face_of_a_stack(groundsweep, tmp_path):
    (tmp_path / "sea.toml").write_text(SURVEY)
    groundsweep("run", "sea.toml", "-o", "sea.h5")
    groundsweep("verify", "sea.h5")
    stack = [dyadic.Layer(*x) for x in ((1000, 80, 3.3), (1000, 20, 1), (100, 20, 0.01))]
    rows = csv_rows(groundsweep("export", "sea.h5", "distance=4km").stdout)
    heights = {float(row["rx_height"]): row for row in rows}
    for height in (50, 0, -10, -950, -1000, -1010, -2000, -2050, -2100, -2400):
        expected = buried.fields("horizontal-dipole", 1, 4000, 0, -950, height, 20, 1, stack)
        assert error_of(heights[height], expected) < 1e-7, height
        assert heights[height]["status"] == "0"


def test_a_depth_takes_units_and_wavelengths(groundsweep):
    line = SUBMARINE.replace("frequency=24kHz", "wavelength=10km")
    depths = ["-0.9144", "-3ft", "-91.44cm", "-9.144e-5wl"]
    expected = buried.fields("vertical-dipole", dyadic.C0 / 1e4, 1e5, 0, 0, -0.9144, 80, 4)
    for depth in depths:
        (row,) = csv_rows(groundsweep("eval", *line.split(), f"rx_height={depth}", *OUTPUTS).stdout)
        assert error_of(row, expected) < 1e-7, depth


def test_a_depth_is_solved_for_between_given_ends(groundsweep):
    level = np.linalg.norm(buried.fields("vertical-dipole", 24e3, 1e5, 0, 0, -17, 80, 4)[1])
    words = [*SUBMARINE.split(), "--solve", "rx_height", f"h_total={level}", "--format", "csv"]
    for ends in ("0..-100m", "-100m..100m"):
        (row,) = csv_rows(groundsweep("eval", *words, f"rx_height={ends}").stdout)
        assert (float(row["rx_height"]), row["status"]) == (pytest.approx(-17, rel=1e-6), "0")
    assert "no solution for rx_height from 0 to 1000 m" in groundsweep("eval", *words).stderr


def test_the_range_of_a_soil_sensor_is_found_from_the_usual_ends(groundsweep):
    field = buried.fields("horizontal-dipole", 433e6, 100, 0, -0.3, 2, 15, 0.03)[0]
    words = (
        "source=HED frequency=433MHz tx_height=-0.3 rx_height=2 permittivity=15 conductivity=0.03"
    )
    target = f"e_total={np.linalg.norm(field)}"
    options = ["--solve", "distance", target, "--format", "csv"]
    (row,) = csv_rows(groundsweep("eval", "vector-field", *words.split(), *options).stdout)
    assert (float(row["distance"]), row["status"]) == (pytest.approx(100, rel=1e-6), "0")


@pytest.mark.parametrize(
    ("line", "says"),
    [
        (
            f"{CAVE} rx_height=1 ground=perfect",
            "tx_height: -100 m is inside the ground, which is a",
        ),
        (
            f"{CAVE} rx_height=1m,-1m ground=land layer_ground=perfect layer_thickness=2m",
            "rx_height: -1 m is inside layer 1, which is a perfect conductor",
        ),
        (f"{CAVE} rx_height=-inf ground=land", "give a finite number"),
        (f"{CAVE} rx_depth=1 ground=land", "a negative tx_height or rx_height"),
        ("field frequency=1MHz distance=9 ground=sea tx_height=-1 rx_height=1", "vector-field"),
        ("ground-wave frequency=1MHz distance=9km ground=sea rx_height=-1", "vector-field"),
        ("dipole-impedance frequency=1MHz ground=sea height=-1", "vector-field"),
    ],
)
def test_refusals(groundsweep, line, says):
    assert says in groundsweep("eval", *line.split(), status=2).stderr


def test_a_row_whose_end_is_inside_a_conductor_is_named(groundsweep, tmp_path):
    (tmp_path / "ends.csv").write_text("tx_height,ground\n-1,sea\n1,perfect\n-2,perfect\n")
    link = ["frequency=1MHz", "distance=5", "rx_height=1", "--input", "ends.csv"]
    result = groundsweep("eval", "vector-field", *link, status=2)
    assert "ends.csv:4: row 4: tx_height: -2 m is inside the ground" in result.stderr
