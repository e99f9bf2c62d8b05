"""The exact field against brute-force integration, at points that no table holds."""

import csv
import io
import os
import random
import sys

import h5py
import pytest
from conftest import ROOT

sys.path.insert(0, str(ROOT / "tests" / "oracle"))
import make_field  # noqa: E402
import models  # noqa: E402

# Set these to look at other points, or at more.
SEED = int(os.environ.get("GROUNDSWEEP_SEED", 1937))
POINTS = int(os.environ.get("GROUNDSWEEP_POINTS", 80))

SWEEPS = {
    "paths": """
        [axes]
        ground = ["sea", "cold-ice"]
        polarization = ["vertical", "horizontal"]
        frequency = ["300 kHz", "20 MHz"]
        rx_height = { from = 0, to = 40, points = 64 }
        distance = { from = 5, to = 2000, points = 512, spacing = "log" }
        [fixed]
        tx_height = 7
    """,
    "grounds": """
        [axes]
        conductivity = { from = 1e-4, to = 5, points = 32, spacing = "log" }
        frequency = { from = "1 MHz", to = "30 MHz", points = 32, spacing = "log" }
        rx_height = { from = 0, to = 20, points = 32 }
        permittivity = { from = 3, to = 80, points = 32 }
        [fixed]
        tx_height = 2
        distance = 300
    """,
}


def test_seeded_points_and_lines_across_the_boundaries(groundsweep, tmp_path):
    rows = list(make_field.reference_rows(SEED, POINTS))
    expected = [row.pop("factor") for row in rows]
    with open(tmp_path / "points.csv", "w") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)
    arguments = "eval field --input points.csv --outputs factor_re,factor_im,status --format csv"
    results = csv.DictReader(io.StringIO(groundsweep(*arguments.split()).stdout))
    for result, factor in zip(results, expected, strict=True):
        value = complex(float(result["factor_re"]), float(result["factor_im"]))
        assert abs(value - factor) < 1e-7 * abs(factor), result
        assert result["status"] == "0", result


def inputs_at(atlas, cell):
    axes = [dimension[0].name[1:] for dimension in atlas["status"].dims]
    names = axes + atlas["status"].attrs["coordinates"].split()
    steps = dict(zip(axes, cell, strict=True))
    inputs = {name: atlas[name][steps.get(name, ())] for name in names}
    if "ground" in inputs:
        for name in "permittivity", "conductivity":
            inputs[name] = atlas["ground"].attrs[name][steps["ground"]]
    lengths = (inputs[name] for name in ("distance", "tx_height", "rx_height"))
    ground = inputs["permittivity"], inputs["conductivity"]
    return inputs["frequency"], *lengths, *ground, inputs["polarization"].decode()


@pytest.mark.parametrize("sweep", SWEEPS)
def test_random_cells_of_a_sweep(groundsweep, tmp_path, sweep):
    head = 'model = "field"\noutputs = ["factor_re", "factor_im"]\n'
    (tmp_path / "sweep.toml").write_text(head + SWEEPS[sweep])
    groundsweep("run", "sweep.toml")
    chooser = random.Random(SEED)
    with h5py.File(tmp_path / "sweep.h5") as atlas:
        assert not atlas["status"][...].any()
        for _ in range(POINTS // 2):
            cell = tuple(chooser.randrange(extent) for extent in atlas["status"].shape)
            value = complex(atlas["factor_re"][cell], atlas["factor_im"][cell])
            factor = models.field(*inputs_at(atlas, cell))
            assert abs(value - factor) < 1e-7 * abs(factor), cell


def test_a_tolerance_may_be_an_axis_and_is_shown_only_when_given(groundsweep):
    link = "eval field frequency=10GHz tx_height=100 rx_height=50 ground=land --format csv"
    usual = groundsweep(*link.split(), "distance=1km").stdout
    assert "tolerance" not in usual and "error_bound" not in usual
    grid = "distance=1km..1.1km:300 tolerance=1e-3,1e-8 --outputs error_bound,status"
    rows = list(csv.DictReader(io.StringIO(groundsweep(*link.split(), *grid.split()).stdout)))
    assert {row["status"] for row in rows} == {"0"}
    for tolerance in 1e-3, 1e-8:
        bounds = [float(row["error_bound"]) for row in rows if float(row["tolerance"]) == tolerance]
        assert tolerance / 100 < max(bounds) <= tolerance
    for refused in "0.01", "1e-11":
        result = groundsweep(*link.split(), "distance=1km", f"tolerance={refused}", status=2)
        assert "from 1e-10 to 0.001" in result.stderr


def test_a_loose_tolerance_still_finds_the_crossing(groundsweep):
    question = "eval field frequency=1MHz tx_height=10 rx_height=2 ground=land --solve distance"

    def solved(tolerance):
        more = f"field=5mV/m tolerance={tolerance} --format csv"
        rows = csv.DictReader(io.StringIO(groundsweep(*question.split(), *more.split()).stdout))
        return float(next(rows)["distance"])

    assert solved(1e-3) == pytest.approx(solved(1e-10), rel=1e-3)
