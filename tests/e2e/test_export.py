"""`export` with lists, ranges and units, and its command for the points between an atlas's own."""

import csv
import shlex

import pytest

CONFIG = """
model = "ground-wave"
outputs = ["field:mV/m", "path_loss"]
grounds = { "it's $wet" = { permittivity = 20, conductivity = "8 mS/m" } }
fixed = { emrp = "5 kW", rx_height = "0.01 wl", k_factor = 1.2 }
[axes]
ground = ["sea", "land", "it's $wet"]
frequency = ["500 kHz", "1 MHz", "2 MHz"]
distance = "10km..100km:10"
"""
FIXED = ["ground-wave", "emrp=5kW", "rx_height=0.01wl", "k_factor=1.2"]


@pytest.fixture
def export(groundsweep, tmp_path):
    (tmp_path / "a.toml").write_text(CONFIG)
    groundsweep("run", "a.toml", "--quiet")
    return lambda *words, **options: groundsweep("export", "a.h5", *words, **options)


def column(result, name):
    return [row[name] for row in csv.DictReader(result.stdout.splitlines())]


def numbers(result, name):
    return [float(cell) for cell in column(result, name)]


def test_lists_ranges_and_units_give_what_eval_gives(export, groundsweep):
    words = ["ground=land,sea", "frequency=2MHz,500kHz", "distance=20km..40km:3"]
    words += ["--outputs", "field:dBuV/m,path_loss"]
    stored, computed = export(*words), groundsweep("eval", *FIXED, *words)
    assert stored.stderr == "" and column(stored, "ground") == ["land"] * 6 + ["sea"] * 6
    for name in ("frequency", "distance", "field:dBuV/m", "path_loss"):
        assert numbers(stored, name) == pytest.approx(numbers(computed, name), rel=1e-7)


def test_a_range_without_a_count_takes_every_step_within_it(export):
    result = export("ground=sea", "frequency=1MHz", "distance=25km..60km")
    assert (numbers(result, "distance"), result.stderr) == ([3e4, 4e4, 5e4, 6e4], "")


@pytest.mark.parametrize(
    ("ground", "constants"),
    [("land", ["ground=land"]), ("it's $wet", ["permittivity=20", "conductivity=0.008"])],
)
def test_a_value_between_steps_gets_its_eval_command(export, groundsweep, ground, constants):
    result = export(f"ground={ground}", "frequency=1MHz", "distance=33km")
    assert numbers(result, "distance") == [3e4]
    command = shlex.split(result.stderr.partition("for the exact values: groundsweep ")[2])
    point = ["frequency=1MHz", "distance=33km", *constants, "--outputs", "field:mV/m"]
    exact = numbers(groundsweep("eval", *FIXED, *point, "--format=csv"), "field:mV/m")
    assert numbers(groundsweep(*command, "--format=csv"), "field:mV/m") == exact


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--outputs", "field:km"], "km"),
        (["distance=11km..19km"], "distance"),
        (["ground=sea,lnd"], 'did you mean "land"'),
    ],
)
def test_bad_selections_are_refused(export, words, message):
    result = export(*words, status=2)
    assert message in result.stderr and result.stdout == ""
