"""The whole field, and the ways to give a layered ground."""

import csv
import math
import os
import random
import sys

import h5py
import numpy as np
import pytest
from conftest import ROOT
from sweeps import csv_rows

sys.path.insert(0, str(ROOT / "tests" / "oracle"))
import dyadic  # noqa: E402

# Set these to look at other points, or at more.
SEED = int(os.environ.get("GROUNDSWEEP_SEED", 1909))
POINTS = int(os.environ.get("GROUNDSWEEP_POINTS", 24))

COMPONENTS = ["ex", "ey", "ez", "hx", "hy", "hz"]
LINK = {"frequency": 1e7, "distance": 30, "azimuth": 30, "tx_height": 2, "rx_height": 5}
WORDS = "vector-field source=horizontal-dipole " + " ".join(f"{k}={v}" for k, v in LINK.items())
STACK = """
model = "vector-field"
outputs = ["ex", "ey", "ez", "hx", "hy", "hz"]
axes.ground = ["road"]
fixed.source = "horizontal-dipole"
""" + "".join(f"fixed.{name} = {value}\n" for name, value in LINK.items())


def expect_fields(row, expected):
    found = np.array([complex(float(row[f"{c}_re"]), float(row[f"{c}_im"])) for c in COMPONENTS])
    for ours, theirs in zip((found[:3], found[3:]), expected, strict=True):
        assert np.linalg.norm(ours - theirs) <= 1e-7 * np.linalg.norm(theirs), row
    assert row["status"] == "0", row


def over(*layers, permittivity=70, conductivity=5):
    stack = [dyadic.Layer(*layer) for layer in layers]
    return dyadic.fields("horizontal-dipole", *LINK.values(), permittivity, conductivity, stack)


@pytest.fixture
def rows(groundsweep):
    def evaluate(line, outputs=(*COMPONENTS, "status")):
        options = ["--outputs", ",".join(outputs), "--format", "csv"]
        return csv_rows(groundsweep("eval", *line.split(), *options).stdout)

    return evaluate


def random_point(layered):
    def spread(low, high):
        return math.exp(random.uniform(math.log(low), math.log(high)))

    frequency = spread(1e3, 1e10)
    radian = dyadic.C0 / (2 * math.pi * frequency)
    per_loss = 2 * math.pi * frequency * dyadic.EPS0
    point = {
        "source": random.choice(dyadic.SOURCES),
        "frequency": frequency,
        "distance": spread(0.01, 300) * radian,
        "azimuth": random.uniform(-180, 180),
        "tx_height": random.choice([0, *[spread(0.01, 10) * radian] * 3]),
        "rx_height": random.choice([0, *[spread(0.01, 10) * radian] * 3]),
        "permittivity": spread(1.5, 80),
        "conductivity": spread(1e-2, 1e5) * per_loss,
    }
    layer = {
        "layer_thickness": spread(0.01, 5) * radian,
        "layer_permittivity": spread(1.5, 30),
        "layer_conductivity": random.choice([0, spread(1e-3, 100) * per_loss]),
    }
    layers = [dyadic.Layer(*layer.values())] if layered else []
    return point | (layer if layered else {}), dyadic.fields(*point.values(), layers)


@pytest.mark.parametrize("layered", [False, True])
def test_seeded_points_from_a_file(rows, tmp_path, layered):
    random.seed(SEED + layered)
    points = [random_point(layered) for _ in range(POINTS)]
    with open(tmp_path / "points.csv", "w") as file:
        writer = csv.DictWriter(file, points[0][0])
        writer.writeheader()
        writer.writerows(point for point, _ in points)
    for row, (_, expected) in zip(rows("vector-field --input points.csv"), points, strict=True):
        expect_fields(row, expected)


def test_a_layers_thickness_is_an_axis_and_its_ground_has_a_name(rows):
    found = rows(f"{WORDS} ground=sea layer_ground=cold-ice layer_thickness=[0,50cm,2m]")
    for row, thickness in zip(found, (0, 0.5, 2), strict=True):
        expect_fields(row, over((thickness, 3, 1e-5)))


def test_a_layer_is_a_material_with_its_conditions(rows):
    constants = ["complex_permittivity_re", "effective_conductivity"]
    (ice,) = rows("ground frequency=1e7 material=ice temperature=-30", constants)
    (row,) = rows(f"{WORDS} ground=sea layer_ground=ice temperature=-30 layer_thickness=2")
    expect_fields(row, over((2, *(float(ice[name]) for name in constants))))


def test_a_stack_is_a_ground_and_the_atlas_config_makes_it_again(groundsweep, tmp_path):
    (tmp_path / "road.toml").write_text(
        STACK
        + """
        [grounds.road]
        layers = [
          { thickness = "10 cm", permittivity = 5, conductivity = 0 },
          { thickness = 1, ground = "dry-ground" },
          { ground = "wet-ground" },
        ]"""
    )
    groundsweep("run", "road.toml")
    table = groundsweep("export", "road.h5").stdout
    expected = over((0.1, 5, 0), (1, 7, 3e-4), permittivity=30, conductivity=1e-2)
    expect_fields(csv_rows(table)[0], expected)
    groundsweep("verify", "road.h5")
    with h5py.File(tmp_path / "road.h5") as atlas:
        assert atlas["ground"].attrs["layers"].tolist() == [2]
        (tmp_path / "again.toml").write_text(atlas.attrs["config"])
    groundsweep("run", "again.toml")
    assert groundsweep("export", "again.h5").stdout == table


def test_layers_of_no_thickness_leave_the_bare_ground(groundsweep, tmp_path):
    tables = []
    for name, layers in ("bare", ""), ("road", '{ thickness = 0, ground = "land" }, '):
        stack = f'grounds.road.layers = [{layers}{{ ground = "sea" }}]'
        config = STACK.replace('["road"]', '["road", "land"]').replace("= 30\n", "= 1e6\n", 1)
        (tmp_path / f"{name}.toml").write_text(config + stack)
        groundsweep("run", f"{name}.toml")
        tables.append(groundsweep("export", f"{name}.h5").stdout)
    assert tables[0] == tables[1]


def test_a_quarter_wave_layer_cancels_the_reflection(rows):
    layer = "layer_permittivity=4 layer_conductivity=0 layer_thickness=0.125wl"
    line = f"reflection frequency=1GHz elevation=90 permittivity=16 conductivity=0 {layer}"
    assert float(rows(line, ["coefficient_abs"])[0]["coefficient_abs"]) < 1e-14


def test_moments_and_magnetic_fields_have_units(rows):
    (unit,) = rows(f"{WORDS} ground=sea", ["h_total"])
    (row,) = rows(f"{WORDS} ground=sea moment=10A·m", ["h_total:dBuA/m"])
    level = 20 * math.log10(10 * float(unit["h_total"]) / 1e-6)
    assert float(row["h_total:dBuA/m"]) == pytest.approx(level)


@pytest.mark.parametrize(
    ("line", "says"),
    [
        (f"{WORDS} ground=sea layer_ground=cold-ice", "a layer needs layer_thickness"),
        (f"{WORDS} ground=sea layer_thickness=1", "a layer needs"),
        (f"{WORDS} ground=sea layer_ground=cold-ice layer_thickness=-1", "layer_thickness"),
    ],
)
def test_refusals(groundsweep, line, says):
    assert says in groundsweep("eval", *line.split(), status=2).stderr
