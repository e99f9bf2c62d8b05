"""Questions in engineers' own terms: levels, units, names, lists and ranges."""

import math

import h5py
import numpy as np
import pytest
from sweeps import csv_rows

ON_METAL = "frequency=30MHz distance=1km ground=perfect"
MODELS = {
    "ground-wave": f"ground-wave {ON_METAL} earth_radius=inf",
    "surface-wave": f"surface-wave {ON_METAL}",
    "field": "field frequency=30MHz distance=1km ground=free-space tx_height=9 rx_height=9",
}
COAST = "surface-wave frequency=1MHz"


@pytest.fixture
def rows(groundsweep):
    return lambda line: csv_rows(groundsweep("eval", *line.split(), "--format", "csv").stdout)


@pytest.fixture
def value(rows):
    return lambda line, output: float(rows(f"{line} --outputs {output}")[0][output])


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(
    ("source", "millivolts"),
    [("eirp=1kW", 173.15), ("erp=1kW", 221.74), ("emrp=1kW", 299.90), ("field_at_1km=0.1", 100)],
)
def test_each_way_to_quote_a_source_gives_its_textbook_field(value, model, source, millivolts):
    assert value(f"{MODELS[model]} {source}", "field:mV/m") == pytest.approx(millivolts, abs=0.01)


@pytest.mark.parametrize("model", MODELS)
def test_received_power_is_that_of_friis(value, model):
    friis = 30 + 6 + 20 * math.log10(299.792458 / 30 / (4 * math.pi * 1000))
    line = f"{MODELS[model]} eirp=1W rx_gain=6dBi"
    assert value(line, "received_power") == pytest.approx(friis, abs=1e-4)
    assert value(line, "received_power:dBW") == pytest.approx(friis - 30, abs=1e-4)
    assert value(line, "received_power:nW") == pytest.approx(10 ** (friis / 10 + 6), rel=1e-4)


def test_the_two_ray_figure_of_ns3(value):
    link = "field eirp=17.02dBm wavelength=0.125 tx_height=1.5 rx_height=1.5 d=1km ground=land"
    assert value(f"{link} pol=H", "received_power") == pytest.approx(-95.9, abs=0.2)


def test_a_new_input_is_echoed_only_when_given(groundsweep, rows):
    point = MODELS["field"]
    assert "rx_gain" not in groundsweep("eval", *point.split()).stdout
    assert rows(f"{point} rx_gain=3")[0]["rx_gain"] == "3"
    assert rows(f"{point} --all-inputs")[0]["rx_gain"] == "0"


def test_an_output_names_its_unit(groundsweep, rows, tmp_path):
    point = "ground-wave frequency=1MHz ground=land distance=90km"
    asked = "field,field:µV/m,field:dBuV/m,field_strength,delay,delay:us,factor_phase:rad"
    [row] = rows(f"{point} --outputs {asked},factor_phase")
    got = {name: float(row[name]) for name in [*asked.split(","), "factor_phase"]}
    assert got["field:µV/m"] == pytest.approx(got["field"] * 1e6)
    assert got["field:dBuV/m"] == pytest.approx(got["field_strength"])
    assert got["delay:us"] == pytest.approx(got["delay"] * 1e6)
    assert got["factor_phase:rad"] == pytest.approx(math.radians(got["factor_phase"]))

    (tmp_path / "a.toml").write_text("""
        model = "ground-wave"
        outputs = ["field:uV/m", "factor_phase:rad"]
        axes.distance = "10km..90km:5"
        fixed = { f = "1 MHz", ground = "land" }
    """)
    groundsweep("run", "a.toml")
    groundsweep("verify", "a.h5")
    with h5py.File(tmp_path / "a.h5") as atlas:
        assert atlas["field"].attrs["units"] == "µV/m"
        assert atlas["field"][-1] == pytest.approx(got["field:µV/m"])
    twice = groundsweep("run", "a.toml", "--set", "outputs=[field,field:mV/m]", status=2)
    assert "in two units" in twice.stderr


@pytest.mark.parametrize(
    ("line", "name", "meaning"),
    [
        (f"{COAST} d=2km er=15 sigma=50mS/cm", "conductivity", "5"),
        (f"{COAST} ground=sea distance_km=10", "distance", "10000"),
        (f"{COAST} ground=sea distance_km=10m", "distance", "10"),
        (f"{COAST} ground=sea d=400nmi", "distance", "740800"),
        (f"{COAST} ground=sea d=1km tx_power=2MW", "power", "2000000"),
        ("radiation-resistance wavelength=20 h=λ/4", "height", "5"),
        ("radiation-resistance f=7MHz h=33' pol=TE", "polarization", "horizontal"),
    ],
)
def test_a_name_or_unit_in_the_users_own_words(rows, line, name, meaning):
    assert rows(line)[0][name] == meaning


@pytest.mark.parametrize(
    ("line", "says", "never"),
    [
        (f"{MODELS['field']} h=3", "use tx_height or rx_height", "did you mean"),
        ("dipole-impedance f=7MHz h=9 ground=sea length=10m", "to wire-dipole", "did you mean"),
        (f"{MODELS['ground-wave']} tx_gain=3", "lists its inputs", "did you mean"),
        (f"{COAST} d=1km ground=sand", "use sea,", "did you mean"),
        (f"{COAST} d=1km er=4 sigma=5mS/dm", "convert it to S/m", "did you mean"),
        (f"{COAST} d=400nm ground=sea", "nanometres or nautical miles", "did you mean"),
        (f"{MODELS['surface-wave']} power=2Mw", '"mW" is milli and "MW" is mega', "did you mean"),
        (f"{MODELS['field']} eirp=1W gain=3", "give the same input twice", "unknown"),
        (f"{MODELS['field']} --outputs field:km", "a field strength is needed", "did you mean"),
        (f"{MODELS['field']} --outputs factor_abs:dB", "no unit to choose", "did you mean"),
        (f"{COAST} ground=sea d=1...5", "is not a range", "did you mean"),
        (f"{COAST} ground=sea d=1,500", "ambiguous", "did you mean"),
        (f"{COAST} ground=sea d=0..5:9:log", "distance: a log axis", "--set"),
        (f"{COAST} ground=sea d=1,2,x", 'distance: "x" is not a number', "--set"),
        (f"{COAST} d=1,2,3", 'groundsweep: missing input: the model "surface-wave"', "--set"),
        (f"{COAST} ground=sea d=1..2 --site 0,0", "give it with --input", "--set"),
        (f"{COAST} ground=sea d=1,500", "for a list, use brackets", "--set"),
        ("monopole radials=30,60", "whole number; it must be at least 1; for a list", "--set"),
        ("monopole radials=4..120", "50 points do not all fall on whole numbers", "--set"),
        ("vector-field --outputs ez:dBuV/m", "ask for ez_abs:dBuV/m", "--set"),
        (f"{COAST} ground=sea d=1 --plot a.png", "give an input a range", "--set"),
        (f"{COAST} ground=sea d=1..2 --plot a.gif", ".png, .svg, .pdf or .html", "--set"),
        (f"{COAST} ground=sea d=1..2 --plot no/a.png", "folder does not exist", "--set"),
        (f"{COAST} ground=sea d=1..2:1e6 power=1..2:1e6", "of memory", "--set"),
    ],
)
def test_a_refusal_offers_no_other_quantity_or_size(groundsweep, line, says, never):
    result = groundsweep("eval", *line.split(), status=2)
    assert says in result.stderr and never not in result.stderr and not result.stdout


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1km,2km", [1e3, 2e3]),
        ("10,20,30", [10, 20, 30]),
        ("[10,20]", [10, 20]),
        ("[1.5km]", [1500]),
        ("10,20km", [10200]),
        ("1,234,567", [1234567]),
        ("1km..3km:3", [1e3, 2e3, 3e3]),
        ("100..1:3:log", [100, 10, 1]),
        ("1..50", list(range(1, 51))),
        ("1,5km..2,5km:2", [1500, 2500]),
        ("1λ,2λ", [299.792458, 599.584916]),
    ],
)
def test_lists_and_ranges(rows, text, values):
    table = rows(f"{COAST} ground=sea distance={text}")
    assert [float(row["distance"]) for row in table] == pytest.approx(values)


def test_a_range_of_levels_has_equal_steps_in_decibels(rows):
    table = rows(f"{COAST} ground=sea d=1km power=0dBm..30dBm:4")
    assert [float(row["power"]) for row in table] == pytest.approx([1e-3, 1e-2, 0.1, 1])


def test_several_paths_are_listed_in_brackets(rows):
    table = rows("ground-wave f=1MHz d=50km path=[land:20km,sea,sea,sea:5km,land]")
    assert [row["path"] for row in table] == ["land:20km,sea", "sea", "sea:5km,land"]


def test_a_grid_is_the_sweep_of_its_atlas_and_is_drawn_like_it(groundsweep, rows, tmp_path):
    (tmp_path / "grid.toml").write_text("""
        model = "field"
        outputs = ["field_strength"]
        fixed = { frequency = "10 MHz", tx_height = 20 }
        [axes]
        distance = { from = 10, to = 3000, points = 301, spacing = "log" }
        ground = ["land", "sea"]
        rx_height = { from = 0, to = 30, points = 31 }
    """)
    groundsweep("run", "grid.toml")
    line = "field d=10..3000:301:log f=10MHz ground=land,sea tx_height=20 rx_height=0..30:31"
    table = rows(f"{line} --plot grid.png")
    assert list(table[0])[:5] == ["distance", "frequency", "ground", "tx_height", "rx_height"]
    assert [row["ground"] for row in table[30:32]] == ["land", "sea"]
    with h5py.File(tmp_path / "grid.h5") as atlas:
        stored = atlas["field_strength"][:].ravel()
    assert np.array_equal([float(row["field_strength"]) for row in table], stored)

    drawn = groundsweep("plot", "grid.h5").stdout.split()[0]
    assert (tmp_path / "grid.png").read_bytes() == (tmp_path / drawn).read_bytes()
    assert {path.name for path in tmp_path.iterdir()} == {
        "grid.toml",
        "grid.h5",
        "grid.png",
        "grid-charts",
    }


def test_a_grid_is_drawn_as_svg_or_pdf(rows, tmp_path):
    for name, start in ("$(a) b.svg", b"<?xml"), ("a.PDF", b"%PDF"):
        assert len(rows(f"{COAST} ground=sea d=1km..9km:9 --plot {name.replace(' ', '_')}")) == 9
        assert (tmp_path / name.replace(" ", "_")).read_bytes().startswith(start)
