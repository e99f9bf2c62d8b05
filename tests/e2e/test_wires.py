"""Wire antennas as users ask about them, and their impedances as Touchstone files."""

import h5py
import numpy as np
import pytest
import skrf

BAND = """
model = "wire-dipole"
outputs = ["impedance", "swr"]
axes.height = [5, 10]
axes.frequency = "15MHz..13MHz:21"
fixed = { length = 10.3, radius = 0.001, ground = "land", line_impedance = 75 }
"""


@pytest.fixture
def atlas(groundsweep, tmp_path):
    def run(config=BAND):
        (tmp_path / "band.toml").write_text(config, encoding="utf-8")
        groundsweep("run", "band.toml")
        return tmp_path / "band.h5"

    return run


@pytest.fixture
def touchstone(groundsweep, tmp_path):
    def export(*words):
        result = groundsweep("export", "band.h5", *words, "--format", "touchstone")
        (tmp_path / "band.s1p").write_text(result.stdout, encoding="ascii")
        return skrf.Network(str(tmp_path / "band.s1p")), result

    return export


def impedance_of(network):
    """Debian 12's scikit-rf cannot give `z` with Debian 12's NumPy."""
    reflection = network.s[:, 0, 0]
    return network.z0[:, 0] * (1 + reflection) / (1 - reflection)


# The expected figures of the next three tests are those of tests/oracle/wire.py.
def test_a_dipole_over_metal(rows):
    (row,) = rows("wire-dipole frequency=14MHz length=10m radius=1mm height=10m ground=perfect")
    impedance = complex(float(row["impedance_re"]), float(row["impedance_im"]))
    assert impedance == pytest.approx(66.39 - 71.29j, rel=1e-3)
    reflection = abs((impedance - 50) / (impedance + 50))
    assert float(row["swr"]) == pytest.approx((1 + reflection) / (1 - reflection))


@pytest.mark.parametrize(
    ("site", "length", "resistance"),
    [
        ("frequency=1.85MHz permittivity=10 conductivity=0.002", 78.42, 48.45),
        ("frequency=14MHz permittivity=13 conductivity=0.005", 10.4647, 73.49),
        ("frequency=14MHz permittivity=1 conductivity=0", 10.3859, 72.08),
    ],
)
def test_the_resonant_length_is_solved_for(rows, site, length, resistance):
    (row,) = rows(f"wire-dipole {site} radius=1mm height=10m --solve length impedance_im=0")
    assert float(row["length"]) == pytest.approx(length, rel=1e-4)
    (row,) = rows(f"wire-dipole {site} radius=1mm height=10m length={row['length']}")
    assert float(row["impedance_re"]) == pytest.approx(resistance, rel=1e-3)


def test_a_pair_stands_on_metal_unless_told_otherwise(rows):
    site = "frequency=100MHz length=1.425 radius=5mm distance=10 tx_height=2 rx_height=4"
    (row,) = rows(f"dipole-pair {site}")
    assert float(row["insertion_loss"]) == pytest.approx(22.932, abs=0.005)


def test_fewer_radials_lose_what_brown_lewis_and_epstein_measured(rows):
    """They did not record their soil, so two likely ones must both come within 0.6 dB."""
    mast = "frequency=3MHz height=0.25wl radial_length=0.41wl radial_radius=1.63mm permittivity=15"
    found = rows(f"monopole {mast} elevation=1 conductivity=[0.001,0.004] radials=[15,30,60,113]")
    for gains in np.reshape([float(row["gain"]) for row in found], (2, 4)):
        assert gains[3] - gains[:3] == pytest.approx([1.8, 1.1, 0.5], abs=0.6)


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("length=10 radius=1mm height=5 polarization=vertical", "2"),
        ("length=10 radius=1mm height=0", "2"),
        ("length=10 radius=1mm height=5mm", "1"),
        ("length=10 radius=0.5 height=10", "1"),
        ("length=6wl radius=1mm height=10", "1"),
        ("length=1e9 radius=1mm height=10", "2"),
    ],
)
def test_a_wire_outside_the_theory_is_flagged(rows, line, status):
    assert rows(f"wire-dipole frequency=14MHz ground=land {line}")[0]["status"] == status


def test_scikit_rf_reads_the_atlas_back_from_touchstone(atlas, touchstone):
    with h5py.File(atlas()) as file:
        network, _ = touchstone("height=10m")
        impedance = file["impedance_re"][1] + 1j * file["impedance_im"][1]
        assert network.f.tolist() == file["frequency"][()][::-1].tolist()
        assert (network.z0 == 75).all()
        assert impedance_of(network) == pytest.approx(impedance[::-1], rel=1e-12)
        assert network.s_vswr[:, 0, 0] == pytest.approx(file["swr"][1][::-1], rel=1e-12)
    assert "height = 10 m" in network.comments


def test_touchstone_says_what_is_flagged_or_left_out(atlas, touchstone):
    atlas(BAND.replace('"15MHz..13MHz:21"', '["14 MHz", "200 MHz", "10 GHz"]'))
    network, result = touchstone("height=5")
    assert network.f.tolist() == [14e6, 200e6]
    assert "undefined at 1 of 3" in result.stderr and "1 of 2 frequencies" in result.stderr
    assert result.stdout.endswith("! outside the range of validity\n")


def test_touchstone_takes_any_impedance_and_keeps_a_name_as_text(atlas, touchstone):
    name = "# GHz Küste"
    config = f"""
        model = "dipole-impedance"
        outputs = ["impedance", "mutual_impedance"]
        axes.wavelength = [2, 3]
        fixed = {{ height = "0.5 wl", ground = "{name}" }}
        grounds."{name}" = {{ permittivity = 9, conductivity = 0 }}
    """
    with h5py.File(atlas(config)) as file:
        network, result = touchstone("--outputs", "mutual_impedance")
        assert impedance_of(network).imag == pytest.approx(file["mutual_impedance_im"][()][::-1])
    assert network.f == pytest.approx([299792458 / 3, 299792458 / 2])
    assert (network.z0 == 50).all()
    assert "height is in wavelengths" in result.stderr


@pytest.mark.parametrize(
    ("config", "words", "says"),
    [
        (BAND, "", "hold height at one value"),
        (BAND, "height=5 --outputs swr", "use impedance"),
        (BAND.replace('"impedance", ', ""), "height=5", "both parts of an impedance"),
        (
            BAND.replace('axes.frequency = "15MHz..13MHz:21"', "").replace("{", "{ frequency=1e7,"),
            "height=5",
            "an axis of frequency",
        ),
    ],
)
def test_touchstone_refuses_what_it_cannot_hold(groundsweep, atlas, config, words, says):
    atlas(config)
    result = groundsweep("export", "band.h5", *words.split(), "--format=touchstone", status=2)
    assert says in result.stderr and not result.stdout


@pytest.mark.parametrize(
    ("config", "says"),
    [
        (BAND + 'chart = [{ kind = "smith", y = "swr" }]', "use impedance"),
        (BAND + 'chart = [{ kind = "smith", y_range = [0, 1] }]', "fixed scales"),
        (BAND.replace('"impedance", ', "") + 'chart = [{ kind = "smith" }]', "both parts"),
    ],
)
def test_a_smith_chart_is_checked_before_the_sweep(groundsweep, tmp_path, config, says):
    (tmp_path / "band.toml").write_text(config)
    assert says in groundsweep("run", "band.toml", status=2).stderr


def test_touchstone_notes_an_impedance_that_is_not_the_feeds(atlas, touchstone):
    atlas("""
        model = "monopole"
        outputs = ["impedance_change"]
        axes.frequency = [1e6, 2e6]
        [fixed]
        height = 30
        radials = 60
        radial_length = 40
        elevation = 9
        material = "sea-water"
        temperature = 12
    """)
    network, result = touchstone()
    assert "impedance_change, which is not the impedance at a feed" in result.stderr
    assert "temperature = 12 degC" in network.comments
    assert not touchstone("--outputs", "impedance_change")[1].stderr


def test_an_atlas_refuses_its_target_as_an_output(groundsweep, tmp_path):
    config = BAND.replace("length = 10.3", "impedance_im = 0").replace(
        "axes", 'solve = "length"\naxes', 1
    )
    (tmp_path / "band.toml").write_text(config)
    assert '"impedance_im" is the target' in groundsweep("run", "band.toml", status=2).stderr


@pytest.mark.parametrize(
    ("axis", "drawn"),
    [("f=14MHz elevation=0..90:9", "power gain"), ("f=13MHz..15MHz:9", "standing-wave ratio")],
)
def test_a_plot_shows_what_changes_along_its_axis(rows, tmp_path, axis, drawn):
    rows(f"wire-dipole length=10 radius=1mm height=9 ground=land {axis} --plot a.svg")
    assert drawn in (tmp_path / "a.svg").read_text("utf-8").lower()
