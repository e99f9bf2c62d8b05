"""Layers and surface impedances, together with the other ways to ask a question."""

import cmath

import h5py
import pytest
from sweeps import csv_rows

ICE = "layer_thickness=0.5 layer_permittivity=6 layer_conductivity=3e-4"
FLOE = """
    [grounds.floe]
    layers = [{ thickness = 0.5, permittivity = 6, conductivity = 3e-4 }, { ground = "sea" }]
"""


@pytest.fixture
def evaluate(groundsweep):
    def run(words, outputs, points=None):
        options = ["--format", "csv", "--outputs", outputs, *(["--input", "-"] if points else [])]
        return csv_rows(groundsweep("eval", *words.split(), *options, input=points).stdout)

    return run


@pytest.fixture
def sweep(groundsweep, tmp_path):
    def run(text, status=0):
        (tmp_path / "a.toml").write_text(text + FLOE)
        result = groundsweep("run", "a.toml", "--force", status=status)
        if status != 0:
            return result.stderr
        with h5py.File(tmp_path / "a.h5") as atlas:
            return {name: data[()] for name, data in atlas.items()}

    return run


def number(row, name):
    return complex(float(row[f"{name}_re"]), float(row[f"{name}_im"]))


def test_the_impedance_of_a_layer_gives_its_ground_wave(evaluate):
    (ice,) = evaluate(f"ground f=10MHz ground=sea {ICE}", "surface_impedance")
    delta = number(ice, "surface_impedance")
    # A thin dielectric on a conductor adds ikt(1 - 1/eps) to its impedance.
    assert delta == pytest.approx(0.0075 + 0.0075j + 0.1048j * 5 / 6, abs=4e-3)
    link = "ground-wave f=10MHz distance=5km method=fock"
    (layered,) = evaluate(f"{link} ground=sea {ICE}", "factor")
    points = f"surface_impedance_re,surface_impedance_im\n{delta.real},{delta.imag}\n"
    (given,) = evaluate(link, "factor", points)
    assert number(given, "factor") == pytest.approx(number(layered, "factor"), rel=1e-9)
    assert abs(number(given, "factor")) > 2


def test_a_half_space_has_the_impedance_of_its_formula(evaluate):
    (row,) = evaluate("ground f=1MHz ground=land", "complex_permittivity,surface_impedance")
    n2 = number(row, "complex_permittivity")
    assert number(row, "surface_impedance") == pytest.approx(cmath.sqrt(n2 - 1) / n2, rel=1e-12)


def test_a_layer_is_solved_for(evaluate):
    link = "ground-wave f=3MHz distance=30km ground=sea layer_ground=cold-ice"
    (row,) = evaluate(f"{link} layer_thickness=20cm", "delay")
    (found,) = evaluate(f"{link} --solve layer_thickness delay={row['delay']}", "layer_thickness")
    assert float(found["layer_thickness"]) == pytest.approx(0.2, rel=1e-5)


def test_a_section_of_a_path_has_its_own_layers(sweep, evaluate):
    atlas = sweep("""
        model = "ground-wave"
        outputs = ["field_strength"]
        axes.frequency = ["300 kHz", "10 MHz"]
        axes.distance = ["4 km", "20 km"]
        fixed.path = "floe:5km,sea"
    """)
    (alone,) = evaluate(f"ground-wave f=10MHz distance=4km ground=sea {ICE}", "field_strength")
    assert atlas["field_strength"][1, 0] == pytest.approx(float(alone["field_strength"]), abs=1e-5)
    # Millington's rule does not hold for a strong trapped wave.
    assert atlas["status"].tolist() == [[0, 0], [0, 1]]


def test_the_inputs_of_a_layer_lie_on_every_section(evaluate):
    link = "ground-wave f=1MHz distance=50km layer_ground=land layer_thickness=300"
    (covered,) = evaluate(f"{link} path=sea:20km,dry-ground", "field_strength")
    (land,) = evaluate("ground-wave f=1MHz distance=50km ground=land", "field_strength")
    assert float(covered["field_strength"]) == pytest.approx(
        float(land["field_strength"]), abs=1e-5
    )


@pytest.mark.parametrize(
    ("line", "says"),
    [
        (f"field ground=sea {ICE} tx_height=1 rx_height=1 method=wise", '"wise" exists only for'),
        (f"surface-wave ground=sea {ICE} method=far", "use exact or norton"),
        ("ground-wave surface_impedance_re=0.1", "needs surface_impedance_im"),
        ("ground-wave surface_impedance_re=-0.1 surface_impedance_im=0", "passive"),
        ("ground-wave surface_impedance_re=0 surface_impedance_im=0 ground=sea", 'out "ground"'),
        (f"ground-wave surface_impedance_re=0 surface_impedance_im=0 {ICE}", 'out "layer_'),
        ("surface-wave surface_impedance_re=0 surface_impedance_im=0", "belongs to ground-wave"),
    ],
)
def test_refusals(groundsweep, line, says):
    assert says in groundsweep("eval", *line.split(), "f=1MHz", "d=1km", status=2).stderr


def test_a_formula_for_uniform_ground_refuses_a_layered_one_of_a_config(sweep):
    text = """
        model = "surface-wave"
        axes.method = ["exact", "burrows"]
        fixed = { frequency = 1e6, distance = 1000, ground = "floe" }
    """
    message = sweep(text, status=2)
    assert "a.toml:4" in message and '"burrows"' in message and '"floe" has layers' in message
