"""The ground wave over a sea that the wind has roughened."""

from pathlib import Path

import h5py
import pytest
from sweeps import csv_rows

TABLE = Path(__file__).parents[1] / "data/ground-wave.rough-sea.csv"
LINK = "ground-wave frequency=10MHz distance=100km"
SEA = "permittivity=80 conductivity=4"


@pytest.fixture
def evaluate(groundsweep):
    def run(words, outputs, *options, **keywords):
        options += ("--format", "csv", "--outputs", outputs)
        return csv_rows(groundsweep("eval", *words.split(), *options, **keywords).stdout)

    return run


@pytest.fixture
def levels(evaluate):
    return lambda words: [float(row["field_strength"]) for row in evaluate(words, "field_strength")]


def number(row, name):
    return complex(float(row[f"{name}_re"]), float(row[f"{name}_im"]))


@pytest.mark.parametrize("simd", ["avx512", "avx2", "scalar"])
def test_the_reference_table(evaluate, monkeypatch, simd):
    monkeypatch.setenv("GROUNDSWEEP_SIMD", simd)
    for words, output, column, tolerance in (
        ("ground", "surface_impedance", "expected_impedance", 2e-9),
        ("ground-wave method=fock", "factor", "fock", 1e-7),
    ):
        rows = evaluate(words, output, "--input", str(TABLE))
        assert len(rows) == 60
        for row in rows:
            assert number(row, output) == pytest.approx(number(row, column), rel=tolerance), row


def test_barricks_two_way_losses_in_sea_state_6(levels):
    """As papers on radar quote them, for 100 km."""
    for frequency, loss in (("5MHz", 2), ("10MHz", 12)):
        calm, gale = levels(f"ground-wave f={frequency} d=100km {SEA} sea_state=[0,6]")
        assert 2 * (calm - gale) == pytest.approx(loss, abs=0.5)


def test_the_ways_to_give_a_wind_agree(levels):
    winds = [
        levels(f"{LINK} {SEA} wind={wind}")[0] for wind in ("20knots", "37.04km/h", 10.2888888889)
    ]
    assert winds == pytest.approx(levels(f"{LINK} {SEA} sea_state=4") * 3, abs=1e-9)
    assert levels(f"{LINK} {SEA} wind=0") == pytest.approx(levels(f"{LINK} {SEA}"), abs=1e-9)


def test_only_the_sea_of_a_path_is_roughened(groundsweep, levels):
    path = "ground-wave f=10MHz path=land:20km,sea d=10km,100km"
    (inland, offshore), (calm_inland, calm) = levels(f"{path} wind=12"), levels(path)
    assert inland == pytest.approx(calm_inland, abs=1e-6) and 2 < calm - offshore < 5
    assert "roughens only" not in groundsweep("eval", *path.split(), "wind=12").stderr


@pytest.mark.parametrize(
    ("words", "note"),
    [
        ("ground=land wind=10", "wind_speed roughens only"),
        ("ground=sea layer_ground=ice layer_thickness=1 sea_state=3", "sea_state roughens only"),
        ("ground=sea sea_spectrum=pm", "does nothing without"),
        ("ground=sea wind=5 polarization=H", "for vertical polarization"),
    ],
)
def test_a_wind_that_cannot_be_meant_has_a_note(groundsweep, words, note):
    assert note in groundsweep("eval", *f"{LINK} {words}".split()).stderr


def test_waves_too_high_for_the_theory_are_flagged(evaluate):
    rows = evaluate(f"ground-wave f=18MHz,20MHz d=50km {SEA} wind=15", "field_strength,status")
    assert [row["status"] for row in rows] == ["0", "1"]


def test_the_wind_is_solved_for(evaluate, levels):
    (level,) = levels(f"{LINK} material=sea-water wind=9")
    words = f"{LINK} material=sea-water --solve wind_speed field_strength={level}"
    assert float(evaluate(words, "wind_speed:kn")[0]["wind_speed:kn"]) == pytest.approx(
        9 * 3600 / 1852, rel=1e-5
    )


def test_an_atlas_has_the_sea_along_its_axes(groundsweep, levels, tmp_path):
    (tmp_path / "a.toml").write_text("""
        model = "ground-wave"
        outputs = ["field_strength"]
        axes.sea_spectrum = ["phillips", "pierson-moskowitz"]
        axes.wind_speed = "0..15:40"
        axes.distance = "1km..100km:300:log"
        fixed = { frequency = "10 MHz", ground = "sea" }
    """)
    groundsweep("run", "a.toml")
    groundsweep("verify", "a.h5")
    with h5py.File(tmp_path / "a.h5") as atlas:
        stored = atlas["field_strength"][:, -1, -1]
        assert atlas["wind_speed"].attrs["units"] == "m/s" and not atlas["status"][()].any()
    alone = levels(f"{LINK} ground=sea wind=15 sea_spectrum=phillips,pm")
    assert stored == pytest.approx(alone, abs=1e-5) and alone[1] > alone[0] + 0.3
