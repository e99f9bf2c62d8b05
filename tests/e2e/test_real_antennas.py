"""From a mast to its field, wire of real metal, and Touchstone straight from `eval`."""

import math
import subprocess
from collections.abc import Callable
from pathlib import Path

import h5py
import pytest
from sweeps import csv_rows

Program = Callable[..., subprocess.CompletedProcess[str]]
Rows = Callable[[str], list[dict[str, str]]]

QUARTER_WAVE = "monopole frequency=1MHz height=0.25wl"
RADIALS = "ground=land radials=120 radial_length=75m"
TOWER = f"monopole height=75m radius=30cm {RADIALS}"
SHORT = "wire-dipole frequency=3.6MHz length=10m height=10m ground=average-soil elevation=90"
WIRE = "wire-dipole length=10.3m radius=12AWG height=10m ground=land wire_conductivity=copper"


def column(rows: list[dict[str, str]], name: str) -> list[float]:
    return [float(row[name]) for row in rows]


def test_a_quarter_wave_mast_has_the_gain_and_field_of_nec2(rows: Rows) -> None:
    found = rows(
        f"{QUARTER_WAVE} ground=perfect radius=20cm elevation=0 --outputs gain,field_at_1km"
    )
    assert column(found, "gain") == pytest.approx([5.19], abs=0.01)
    assert column(found, "field_at_1km") == pytest.approx([0.315], abs=5e-4)


def test_ground_wave_takes_the_masts_field_as_it_is(rows: Rows) -> None:
    """A short mast on metal is the ITU's reference, so its field stands for its power."""
    mast = "monopole frequency=1MHz height=3m radius=1mm ground=perfect power=10kW"
    (row,) = rows(f"{mast} --outputs field_at_1km")
    link = "ground-wave frequency=1MHz ground=land distance=50km --outputs field_strength"
    by_field, by_power = (
        column(rows(f"{link} {level}"), "field_strength")
        for level in (f"field_at_1km={row['field_at_1km']}", "power=10kW")
    )
    assert by_field == pytest.approx(by_power, abs=0.002)


def test_a_masts_resonance_and_power_are_solved_for(rows: Rows) -> None:
    (mast,) = rows(
        "monopole frequency=14MHz ground=perfect diameter=2mm --solve height impedance_im=0"
    )
    # Half of the dipole of tests/oracle/wire.py in free space.
    assert float(mast["height"]) == pytest.approx(10.3859 / 2, rel=1e-4)
    (row,) = rows(f"{QUARTER_WAVE} ground=perfect --solve power field_at_1km=1V/m")
    assert float(row["power"]) == pytest.approx(1e3 / 0.31367**2, rel=1e-4)


@pytest.mark.parametrize(
    ("words", "says"),
    [
        ("frequency=1MHz --solve height", "height from 0.0001 to 749.481 m"),
        ("height=75m --solve frequency", "frequency from 1000 to 9.99308e+06 Hz"),
    ],
)
def test_a_search_ends_where_a_solved_mast_is_too_tall(
    groundsweep: Program, words: str, says: str
) -> None:
    line = f"eval monopole diameter=60cm {RADIALS} {words} swr=1.0001"
    assert f"no solution for {says}" in groundsweep(*line.split()).stdout


def test_copper_costs_what_nec2_says_and_a_few_percent_more(rows: Rows) -> None:
    """NEC-2 takes the skin as thin. The next term of the resistance is half its depth over a."""
    found = rows(f"{SHORT} radius=0.5mm wire_conductivity=perfect,copper,Aluminium")
    assert column(found, "wire_conductivity") == pytest.approx([math.inf, 5.8e7, 3.538e7])
    perfect, copper, aluminium = column(found, "impedance_re")
    skin_depth = 1 / math.sqrt(math.pi * 3.6e6 * 4e-7 * math.pi * 5.8e7)
    assert copper - perfect == pytest.approx(0.52 * (1 + skin_depth / 1e-3), rel=0.02)
    assert aluminium > copper
    assert column(found, "gain")[:2] == pytest.approx([5.20, 4.28], abs=0.03)
    assert "wire_conductivity" not in rows(f"{SHORT} radius=0.5mm")[0]


def test_a_metal_and_a_gauge_mean_the_same_in_every_way_in(
    groundsweep: Program, rows: Rows, tmp_path: Path
) -> None:
    # ASTM B258 has 2.0525 mm for the gauge.
    plain = rows(f"{SHORT} radius=1.02626mm wire_conductivity=58MS/m,35.38MS/m")
    expected = pytest.approx(column(plain, "impedance_re"), rel=1e-5)
    (tmp_path / "wires.csv").write_text("Wire diameter (AWG),Wire material\n12,Cu\n12,aluminum\n")
    assert column(rows(f"{SHORT} --input wires.csv"), "impedance_re") == expected

    (tmp_path / "wires.toml").write_text("""
        model = "wire-dipole"
        axes.wire_conductivity = ["copper", "aluminium"]
        [fixed]
        frequency = 3.6e6
        length = 10
        diameter = "#12"
        height = 10
        ground = "average-soil"
    """)
    groundsweep("run", "wires.toml")
    groundsweep("verify", "wires.h5")
    with h5py.File(tmp_path / "wires.h5") as file:
        assert file["impedance_re"][()].tolist() == expected

    target = f"impedance_re={plain[0]['impedance_re']}"
    solved = rows(f"{SHORT} radius=12AWG --solve wire_conductivity {target}")
    assert column(solved, "wire_conductivity") == pytest.approx([5.8e7], rel=1e-3)


def test_a_column_headed_by_its_unit_alone_is_still_the_grounds(rows: Rows, tmp_path: Path) -> None:
    (tmp_path / "soils.csv").write_text("MHz,mS/m\n14,5\n")
    (row,) = rows("wire-dipole length=10 radius=1mm height=10 permittivity=13 --input soils.csv")
    assert float(row["conductivity"]) == 0.005


def test_an_input_that_cannot_change_the_outputs_is_not_asked_for(
    groundsweep: Program, rows: Rows, tmp_path: Path
) -> None:
    wanted = "--outputs impedance_re"
    expected = column(rows(f"{TOWER} frequency=1MHz elevation=7 {wanted}"), "impedance_re")
    (tmp_path / "band.csv").write_text("frequency\n1MHz\n")
    for way in ("frequency=1MHz", "frequency=[1MHz]", "--input band.csv"):
        assert column(rows(f"{TOWER} {way} {wanted}"), "impedance_re") == pytest.approx(expected)

    (tmp_path / "mast.toml").write_text("""
        model = "monopole"
        outputs = ["impedance_re", "field_at_1km"]
        axes = { radius = ["30 cm"], power = ["1 kW", "4 kW"] }
        fixed = { frequency = 1e6, height = 75, ground = "land", radials = 120, radial_length = 75 }
    """)
    groundsweep("run", "mast.toml")
    groundsweep("verify", "mast.h5")
    stored = csv_rows(groundsweep("export", "mast.h5").stdout)
    assert column(stored, "impedance_re") == pytest.approx(2 * expected)
    weak, strong = column(stored, "field_at_1km")
    assert strong == pytest.approx(2 * weak)

    found = rows("reflection frequency=1MHz permittivity=3 conductivity=0 --outputs brewster_angle")
    assert column(found, "brewster_angle") == pytest.approx([30])


@pytest.mark.parametrize(
    ("line", "says"),
    [
        (f"{QUARTER_WAVE} {RADIALS}", "gain needs elevation"),
        (f"{QUARTER_WAVE} {RADIALS} --outputs status", "gain needs elevation"),
        (f"{QUARTER_WAVE} {RADIALS} power=1,2,3 --outputs status", "gain needs elevation"),
        (f"monopole frequency=1MHz {RADIALS} --solve height gain=0", "gain needs elevation"),
        (f"{QUARTER_WAVE} {RADIALS} --outputs swr", "swr needs radius or diameter"),
        (f"monopole f=1MHz {RADIALS} --solve height impedance_im=0", "impedance needs radius"),
        (f"{QUARTER_WAVE} {RADIALS} elevation=3 gap=1", "gap needs radius"),
        (f"{QUARTER_WAVE} {RADIALS} elevation=3 wire_conductivity=Cu", "wire_conductivity needs"),
        (f"{QUARTER_WAVE} ground=land elevation=3 radials=9", "radials needs radial_length"),
        (f"{QUARTER_WAVE} ground=land elevation=3 radial_diameter=#9", "radius needs radials"),
        (f"{SHORT} radius=1mm wire_conductivity=steel", "use copper, aluminium or perfect"),
        (f"{SHORT} radius=1mm wire_conductivity=0", "it must be above 0 S/m"),
        (f"{WIRE} --format touchstone", "needs frequencies"),
        (f"{WIRE} f=1MHz..2MHz azimuth=[0,9] --format touchstone", "hold azimuth at one value"),
        (f"{WIRE} f=1MHz --outputs swr --format touchstone", "use impedance"),
        (f"{WIRE} --solve frequency swr=2 --format touchstone", "solve first"),
        (f"{WIRE} f=1MHz..2MHz --plot a.png --format touchstone", "--plot cannot go"),
        (f"{QUARTER_WAVE} {RADIALS} --format touchstone", "impedance needs radius"),
        ("ground f=1MHz ground=sea --format touchstone", "has none; use wire-dipole"),
    ],
)
def test_what_is_missing_or_wrong_is_named(groundsweep: Program, line: str, says: str) -> None:
    result = groundsweep("eval", *line.split(), status=2)
    assert says in result.stderr and not result.stdout


@pytest.mark.parametrize(
    ("line", "says"),
    [
        (f"{QUARTER_WAVE} ground=land radius=1cm elevation=9", "how the mast is earthed"),
        (f"{QUARTER_WAVE} ground=land elevation=9", "has no result over real ground"),
        (f"{QUARTER_WAVE} {RADIALS} elevation=9 power=5kW", "power changes only field_at_1km"),
        (f"{SHORT} radius=1mm wire_conductivity=58mS/m", "with a capital M"),
        (f"{QUARTER_WAVE} ground=perfect elevation=9 --all-inputs", ""),
        (f"{TOWER} frequency=1MHz power=5kW --outputs field_at_1km", ""),
    ],
)
def test_a_likely_slip_gets_a_note(groundsweep: Program, line: str, says: str) -> None:
    notes = groundsweep("eval", *line.split()).stderr
    assert says in notes and len(notes.splitlines()) == bool(says)


def test_eval_writes_the_touchstone_file_that_export_does(
    groundsweep: Program, tmp_path: Path
) -> None:
    (tmp_path / "band.toml").write_text("""
        model = "monopole"
        outputs = ["impedance"]
        axes.frequency = "0.9MHz..1.1MHz:3"
        [fixed]
        height = 75
        radius = 0.3
        ground = "land"
        radials = 120
        radial_length = 75
        line_impedance = 75
    """)
    groundsweep("run", "band.toml")
    exported = groundsweep("export", "band.h5", "--format", "touchstone").stdout
    assert "# Hz S RI R 75\n900000 " in exported

    (tmp_path / "band.csv").write_text("Frequency (kHz),Run\n1100,a\n900,b\n1000,c\n")
    line = f"eval {TOWER} line_impedance=75 --format touchstone".split()
    assert groundsweep(*line, "frequency=0.9MHz..1.1MHz:3").stdout == exported
    assert groundsweep(*line, "--input", "band.csv").stdout == exported
    assert groundsweep(*line, "frequency=1.1MHz").stdout.endswith(exported.splitlines(True)[-1])


def test_a_point_file_for_touchstone_varies_only_in_frequency(
    groundsweep: Program, tmp_path: Path
) -> None:
    (tmp_path / "band.csv").write_text("frequency,gap\n14MHz,0.1\n15MHz,0.1\n16MHz,0.2\n")
    result = groundsweep("eval", *WIRE.split(), "--input=band.csv", "--format=touchstone", status=2)
    assert "band.csv:4" in result.stderr and "hold gap at one value" in result.stderr


def test_a_masts_height_and_radius_are_fitted_to_its_reactance(
    groundsweep: Program, tmp_path: Path
) -> None:
    readings = groundsweep(
        *f"eval {TOWER} frequency=0.6MHz..1.2MHz:7 --outputs impedance_im".split()
    )
    pairs = [f"{row['frequency']},{row['impedance_im']}\n" for row in csv_rows(readings.stdout)]
    (tmp_path / "bridge.csv").write_text("".join(["frequency,impedance_im\n", *pairs]))
    line = f"fit monopole {RADIALS} height=70m --input bridge.csv --for height,radius --format csv"
    assert column(csv_rows(groundsweep(*line.split()).stdout), "value") == pytest.approx(
        [75, 0.3], rel=1e-3
    )


def test_an_atlas_of_solved_masts_is_sound_on_another_simd_target(
    groundsweep: Program, tmp_path: Path
) -> None:
    (tmp_path / "masts.toml").write_text("""
        model = "monopole"
        outputs = ["impedance", "impedance_change", "swr", "gain", "efficiency", "field_at_1km"]
        axes.height = "0.0002wl..2.5wl:20:log"
        axes.radius = [1e-4, 0.03]
        axes.ground = ["land", "sea"]
        fixed = { frequency = 1e6, radials = 60, radial_length = 50, elevation = 89.9 }
    """)
    groundsweep("run", "masts.toml")
    assert ": ok: " in groundsweep("verify", "masts.h5", env={"GROUNDSWEEP_SIMD": "scalar"}).stdout


def test_ed_max_is_that_of_the_standard(rows: Rows) -> None:
    site = "site-attenuation frequency=30MHz distance=10m tx_height=2m polarization=horizontal"
    assert column(rows(f"{site} --outputs ed_max"), "ed_max") == pytest.approx([-4.76], abs=0.005)
    assert "ed_max" not in rows(site)[0]
