"""The command `fit`, from a user's file to its table, its residuals and its chart."""

import json
import math
import random
from xml.etree import ElementTree

import pytest
from sweeps import csv_rows

STATION = ["ground-wave", "frequency=1MHz", "permittivity=15"]
FIT = ["fit", *STATION, "--input", "radial.csv", "--for", "conductivity,field_at_1km"]


@pytest.fixture(autouse=True)
def radial(groundsweep, tmp_path):
    """As a spreadsheet saves it where the comma is the decimal mark. Row 10 is 9 dB low."""
    truth = ["sigma=5mS/m", "field_at_1km=600mV/m", "distance=1km..60km:20:log"]
    rows = csv_rows(groundsweep("eval", *STATION, *truth, "--outputs", "field:mV/m").stdout)
    rng = random.Random(1)
    lines = ["Radial 040", "Point;Distance (km);Measured field (mV/m);model"]
    for i, row in enumerate(rows):
        field = float(row["field:mV/m"]) * 10 ** ((rng.gauss(0, 0.5) - 9 * (i == 7)) / 20)
        lines.append(f"=P{i};{float(row['distance']) / 1e3:.4f};{field:.4f};41".replace(".", ","))
    (tmp_path / "radial.csv").write_text("\n".join(lines) + "\n")


def test_it_prints_each_unknown_and_writes_each_residual(groundsweep, tmp_path):
    result = groundsweep(*FIT, "--residuals", "rest.csv")
    rows = csv_rows(result.stdout)
    assert [*rows[0]] == ["input", "value", "low", "high"]
    truth = {"conductivity": 5e-3, "field_at_1km": 0.6}
    for row, (name, value) in zip(rows, truth.items(), strict=True):
        assert row["input"] == name and float(row["low"]) < value < float(row["high"])
    assert "radial.csv:10: row 10: the reading is an outlier" in result.stderr

    rest = csv_rows((tmp_path / "rest.csv").read_text())
    assert len(rest) == 20 and (rest[0]["Point"], rest[0]["file_model"]) == ("'=P0", "41")
    found = [f"{row['input']}={row['value']}" for row in rows]
    again = groundsweep("eval", *STATION, *found, "--input", "radial.csv", "--outputs", "field")
    for row, own in zip(rest, csv_rows(again.stdout), strict=True):
        assert float(row["model"]) == pytest.approx(float(own["field"]), rel=1e-6)
        ratio = float(row["field"]) / float(row["model"])
        assert float(row["residual"]) == pytest.approx(20 * math.log10(ratio))
    rms = math.sqrt(sum(float(row["residual"]) ** 2 for row in rest) / 20)
    assert f"rms residual {rms:.3g} dB over 20 readings" in result.stderr

    # What it wrote reads back as the same readings.
    refit = groundsweep("fit", "ground-wave", "--input", "rest.csv", *FIT[-2:], "--format", "json")
    assert json.loads(refit.stdout)[0]["value"] == pytest.approx(float(rows[0]["value"]), rel=1e-5)


def test_an_unknown_takes_ends_and_a_start_and_quiet_keeps_the_rms(groundsweep):
    free = csv_rows(groundsweep(*FIT).stdout)
    result = groundsweep(*FIT, "sigma=1mS/m..30mS/m", "sigma=2mS/m", "--quiet")
    held = csv_rows(result.stdout)
    assert float(held[0]["value"]) == pytest.approx(float(free[0]["value"]), rel=1e-4)
    assert result.stderr.startswith("groundsweep: rms residual")


def test_the_chart_names_the_result_and_keeps_the_users_text(groundsweep, tmp_path):
    (tmp_path / "$x$ <b>.csv").write_text("distance (km),conductivity\n0,0.004\n70,0.004\n")
    arguments = ["profile=$x$ <b>.csv", "--input", "radial.csv", "--for", "emrp"]
    groundsweep("fit", *STATION, *arguments, "--plot", "fit.svg")
    words = " ".join(" ".join(ElementTree.parse(tmp_path / "fit.svg").getroot().itertext()).split())
    for expected in ["Distance (km)", "Residual (dB)", "EMRP = ", "outliers", "$x$ <b>.csv"]:
        assert expected in words


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (["--residuals", "radial.csv"], "that is the file of readings"),
        (["--residuals", "nowhere/rest.csv"], "its folder does not exist"),
        (["--plot", "fit.html"], ".png, .svg or .pdf"),
        (["--format", "kml"], "unknown format"),
        (["tx_height=1m,2m"], "tx_height: a fit takes one value"),
        (["emrp=1kW"], "which is solved for"),
        (["sigma=1mS/m..3mS/m", "sigma=8mS/m"], "conductivity: the value to start from is not"),
    ],
)
def test_bad_arguments_are_refused_before_any_work(groundsweep, tmp_path, more, message):
    before = (tmp_path / "radial.csv").read_bytes()
    result = groundsweep(*FIT, *more, status=2)
    assert message in result.stderr and result.stdout == ""
    assert (tmp_path / "radial.csv").read_bytes() == before


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("distance (km),signal\n1,3\n", "the readings are missing"),
        ("distance (km),field (mV/m)\n", "the file has no readings"),
        ("distance (km),field (mV/m)\n1,300\n2,0\n", "radial.csv:3: row 3: field is fitted in"),
        ("distance (km),field (mV/m)\n1,300\n2,n/a\n", "row 3, column 2"),
        ("distance,field\n" + "1,1\n" * 100_001, "row 100002: the file has more rows than"),
    ],
    ids=range(5),
)
def test_a_bad_file_is_refused_by_row(groundsweep, tmp_path, text, message):
    (tmp_path / "radial.csv").write_text(text)
    assert message in groundsweep(*FIT, status=2).stderr
