"""groundsweep.evaluate and groundsweep.models."""

import csv
import doctest
import json
import multiprocessing
import subprocess
import sys

import groundsweep
import numpy as np
import pytest
from groundsweep import _evaluate, evaluate

SURFACE = {"frequency": 1e6, "distance": 1e4, "ground": "sea"}


def fresnel(permittivity, elevation, vertical):
    s = np.sin(np.radians(elevation))
    delta = np.sqrt(permittivity - 1 + s**2) / np.where(vertical, permittivity, 1)
    return (s - delta) / (s + delta)


def test_a_mast_takes_metals_by_name_and_needs_an_elevation_only_for_its_gain() -> None:
    mast = {"frequency": 1e6, "height": "0.25 wl", "radius": 1e-3, "ground": "perfect"}
    found = evaluate(
        "monopole", "impedance,efficiency", **mast, wire_conductivity=["perfect", "Cu"]
    )
    perfect, copper = found["impedance"].real
    assert found["efficiency"] == pytest.approx([1, perfect / copper], rel=2e-3)
    assert copper - perfect > 1
    swept = groundsweep.sweep(
        "monopole", ["impedance_re"], **mast, wire_conductivity=[np.inf, 5.8e7]
    )
    assert swept["impedance_re"].values == pytest.approx([perfect, copper])
    with pytest.raises(ValueError, match="gain needs elevation"):
        evaluate("monopole", **mast)


def test_matches_the_reference_rows(root):
    with open(root / "tests/data/field.exact.csv") as file:
        rows = list(csv.DictReader(file))
    columns = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    expected = columns.pop("factor_re").astype(float) + 1j * columns.pop("factor_im").astype(float)
    inputs = groundsweep.models()["field"]["inputs"]
    given = {
        n: c if inputs[n]["choices"] else c.astype(float) for n, c in columns.items() if n in inputs
    }
    result = evaluate("field", ["factor"], **given)
    assert result["factor"].dtype == np.complex128
    np.testing.assert_allclose(result["factor"], expected, rtol=1e-7, atol=1e-10)


@pytest.mark.parametrize(
    "shapes",
    [
        [(), (), ()],
        [(2, 1, 1), (3, 1), (5,)],
        [(7, 1, 9001), (3, 1), (7, 3, 1)],
        [(40000, 1), (1, 2), (2,)],
        [(5, 1, 61, 1), (5, 41, 1, 11), (1, 41, 61, 1)],
        [(70001,), (70001,), (1,)],
        [(600, 1), (1000,), (600, 1)],
        [(0, 3), (3,), ()],
    ],
)
def test_broadcasts_as_numpy_does(shapes):
    rng = np.random.default_rng(0)
    permittivity, elevation = rng.uniform(2, 80, shapes[0]), rng.uniform(1, 89, shapes[1])
    vertical = rng.random(shapes[2]) < 0.5
    result = evaluate(
        "reflection",
        ["coefficient", "coefficient_abs"],
        frequency="1 GHz",
        conductivity=0,
        permittivity=permittivity,
        elevation=elevation,
        polarization=np.where(vertical, "V", "horizontal"),
    )
    expected = fresnel(permittivity, elevation, vertical)
    assert list(result) == ["coefficient", "coefficient_abs", "status"]
    assert {array.shape for array in result.values()} == {expected.shape}
    np.testing.assert_allclose(result["coefficient"], expected, atol=1e-13)
    np.testing.assert_allclose(result["coefficient_abs"], abs(expected), atol=1e-13)
    assert result["status"].dtype == np.uint8 and not result["status"].any()


@pytest.mark.parametrize(
    "distance",
    [
        [1000, 2000],
        ("1 km", 2000),
        np.array(["1km", "2 km"], object),
        np.array([b"1km", b"2km"]),
        np.array([1000, 2000], ">f4"),
        np.array([1000, 2000], np.uint16),
        np.array([2000.0, 5, 1000])[::-2],
        np.frombuffer(b"\0" + np.array([1e3, 2e3]).tobytes(), offset=1),
        ["10 wl", "20 λ"],
    ],
)
def test_takes_any_form_of_array(distance):
    common = {"wavelength": 100, "ground": "Sea Water"}
    expected = evaluate("surface-wave", distance=np.array([1e3, 2e3]), **common)["attenuation"]
    result = evaluate("surface-wave", distance=distance, **common)["attenuation"]
    np.testing.assert_allclose(result, expected, rtol=1e-12)


def test_wavelengths_follow_each_points_frequency():
    result = evaluate("radiation-resistance", frequency=[[1e6], [1e9]], height=["0.25 wl", 0])
    # Burrows's eq. 6 at v = π, and at v = 0.
    np.testing.assert_allclose(result["resistance_ratio"], [[1 + 3 / np.pi**2, 2]] * 2)


def test_the_sign_of_a_zero_does_not_matter():
    common = {"frequency": 1e7, "distance": 40, "permittivity": 4, "tx_height": 1}
    zeros = np.array([0.0, -0.0])
    factor = evaluate("field", conductivity=zeros, rx_height=zeros, **common)["factor"]
    assert factor[0] == pytest.approx(factor[1], rel=1e-12)


def test_agrees_with_the_command_line(cli):
    methods = list(groundsweep.models()["surface-wave"]["methods"])
    result = evaluate("surface-wave", "field_strength, error", method=methods, **SURFACE)
    for i, method in enumerate(methods):
        inputs = [f"{name}={value}" for name, value in (SURFACE | {"method": method}).items()]
        flags = ["--format=json", "--outputs=field_strength,error,status"]
        [row] = json.loads(cli("eval", "surface-wave", *inputs, *flags).stdout)
        assert {n: result[n][i] for n in result} == pytest.approx({n: row[n] for n in result})


def test_an_undefined_point_is_flagged():
    result = evaluate("field", **SURFACE | {"distance": [0, 5], "tx_height": 1, "rx_height": 1})
    assert result["status"].tolist() == [2, 0]
    assert np.isnan(result["factor"]).tolist() == [True, False]


def test_threads_do_not_change_a_bit():
    inputs = SURFACE | {"distance": np.geomspace(1, 1e6, 400_001)}
    one, many = (evaluate("surface-wave", threads=n, **inputs) for n in (1, None))
    assert all(np.array_equal(one[name], many[name]) for name in one)


@pytest.mark.parametrize(
    ("model", "inputs"),
    [
        ("surface-wav", SURFACE),
        ("surface-wave", SURFACE | {"distanse": 1}),
        ("surface-wave", SURFACE | {"frequency": "100 kHs"}),
        ("surface-wave", SURFACE | {"frequency": "3 m"}),
        ("surface-wave", SURFACE | {"distance": -1}),
        ("surface-wave", SURFACE | {"ground": "see"}),
        ("surface-wave", SURFACE | {"wavelength": 3}),
        ("surface-wave", SURFACE | {"outputs": "atenuation"}),
        ("surface-wave", {"frequency": 1e6, "ground": "sea"}),
    ],
)
def test_bad_input_has_the_command_lines_message(cli, model, inputs):
    words = [f"{'--' * (name == 'outputs')}{name}={value}" for name, value in inputs.items()]
    with pytest.raises(ValueError) as error:
        evaluate(model, **inputs)
    assert f"groundsweep: {error.value}\n" == cli("eval", model, *words).stderr


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"distance": [[1, 2], [np.nan, 3]]}, r"distance\[1, 0\]: "),
        ({"distance": np.where(np.arange(200_000) >= 70_000, -1, 1)}, r"distance\[70000\]: "),
        ({"ground": ["sea", "lnad"]}, r'ground\[1\]: .*did you mean "land"'),
        ({"salinity": [5, 35]}, 'ground "sea" does not take "salinity"'),
        ({"ground": 3}, "takes a name, not a number"),
        ({"distance": [1, 2], "frequency": [1, 2, 3]}, r"frequency \(3,\), distance \(2,\)"),
        ({"distance": 1j}, "distance: takes real numbers or text, not complex"),
        ({"distance": True}, "not bool"),
        ({"distance": None}, "distance: is not a number"),
        ({"distance": [[1, 2], [3]]}, "distance: is not a number"),
        ({"distance": np.ma.array([1, 2], mask=[0, 1])}, "masked"),
        ({"distance": type("Quantity", (float,), {"units": "km"})(1)}, "units would be lost"),
        ({"threads": 0}, "threads: 0"),
    ],
)
def test_a_bad_array_is_named(inputs, message):
    with pytest.raises(ValueError, match=message):
        evaluate("surface-wave", **SURFACE | inputs)


@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf, -1e-300, 90.00000000000001])
def test_a_bad_value_is_found_wherever_it_is(bad):
    for place in range(70):
        elevation = np.resize([0, 90, -0.0, 45], 70)
        elevation[place] = bad
        with pytest.raises(ValueError, match=rf"^elevation\[{place}\]"):
            evaluate("reflection", frequency=1, ground="sea", elevation=elevation)


def test_releases_the_gil_and_honours_ctrl_c(interrupted):
    # The signal comes from another Python thread, which runs only if the lock is free.
    inputs = "frequency=numpy.geomspace(1e6, 1e9, 10000)[:, None], distance=numpy.arange(1, 10000)"
    fixed = "ground='land', tx_height=1, rx_height=2, threads=1"
    call = f"groundsweep.evaluate('field', 'factor_db', {inputs}, {fixed})"
    assert interrupted(call) == "interrupted 0\n"


def test_ctrl_c_stops_a_few_costly_points(interrupted):
    layer = "ground='sea', layer_ground='ice', layer_thickness=numpy.linspace(1, 2, 4000)"
    link = "frequency=1e9, distance=2e3, tx_height=2, rx_height=2, threads=1"
    assert (
        interrupted(f"groundsweep.evaluate('vector-field', {layer}, {link})") == "interrupted 0\n"
    )


def total(distance):
    return evaluate("surface-wave", **SURFACE | {"distance": distance})["field_strength"].sum()


@pytest.mark.filterwarnings("ignore:.*fork")
def test_works_in_a_forked_child():
    distance = np.geomspace(1, 1e6, 200_000)
    expected = total(distance)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(total, [distance]).get(timeout=60) == expected


def test_models_describes_the_catalogue(cli):
    models = groundsweep.models()
    listed = cli("models").stdout
    assert len(models) >= 12 and all(name in listed for name in models)
    field = json.loads(json.dumps(models))["field"]
    assert next(iter(field["methods"])) == field["inputs"]["method"]["default"] == "exact"
    assert field["inputs"]["frequency"]["units"] == "Hz"
    assert "wet-ground" in field["inputs"]["ground"]["choices"]
    assert field["outputs"]["factor"]["complex"] and not field["outputs"]["factor_db"]["complex"]


def test_every_declared_output_can_be_evaluated():
    for name, model in groundsweep.models().items():
        rivals = {"wavelength", "ground", "loss_tangent", "characteristic_impedance"}
        rivals |= {"resistivity", "material", "temperature", "salinity", "moisture"}
        rivals |= {
            "path",
            "profile",
            "mixing",
            "atmosphere",
            "earth_radius",
            "eirp",
            "erp",
            "emrp",
            "field_at_1km",
            "layer_ground",
            "layer_material",
            "gap",
            "diameter",
            "radial_diameter",
            "k_factor",
            "field_at_1mi",
            "sea_state",
            "sea_spectrum",
            "surface_impedance_re",
            "surface_impedance_im",
        }
        needed = [n for n, i in model["inputs"].items() if not i["default"] and n not in rivals]
        result = evaluate(name, model["outputs"], **dict.fromkeys(needed, 2))
        kinds = {output: array.dtype.kind == "c" for output, array in result.items()}
        assert kinds == {output: about["complex"] for output, about in model["outputs"].items()}


def test_version_and_simd_variable(cli):
    assert f"groundsweep {groundsweep.__version__} " in cli("--version").stdout
    script = "import os; os.environ['GROUNDSWEEP_SIMD'] = 'avx3'; import groundsweep"
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "GROUNDSWEEP_SIMD: unknown SIMD target" in result.stderr


def test_the_docstring_example():
    assert tuple(doctest.testmod(_evaluate)) == (0, 1)


def test_an_array_may_mix_wavelengths_with_metres():
    point = SURFACE | {"frequency": 299792458 / np.array([[10], [100]])}
    mixed = evaluate("surface-wave", "attenuation", **point | {"distance": ["3 wl", "70 m", "5λ"]})
    metres = [[30, 70, 50], [300, 70, 500]]
    expected = evaluate("surface-wave", "attenuation", **point | {"distance": metres})
    np.testing.assert_allclose(mixed["attenuation"], expected["attenuation"], rtol=1e-12)


def test_materials_and_their_conditions_broadcast():
    frequency, moisture = np.geomspace(1e7, 1e10, 3000), np.linspace(0, 0.4, 9)
    soils = np.array(["loam", "Silty Clay"])
    inputs = {"material": soils[:, None, None], "moisture": moisture[:, None]}
    whole = evaluate("ground", "complex_permittivity", frequency=frequency, **inputs)
    assert set(whole["status"].flat) == {0, 2}
    for soil, wet, step in np.random.default_rng(1).integers(whole["status"].shape, size=(300, 3)):
        point = {"material": soils[soil], "moisture": moisture[wet], "frequency": frequency[step]}
        for name, value in evaluate("ground", "complex_permittivity", **point).items():
            np.testing.assert_equal(whole[name][soil, wet, step], value)


@pytest.mark.parametrize("tolerance", [1e-3, 1e-7])
def test_arrays_that_broadcast_to_a_grid_share_work(tolerance):
    frequency, distance = np.geomspace(1e6, 1e7, 150)[:, None], np.geomspace(100, 1000, 900)
    held = {"ground": "dry-ground", "tx_height": 7, "rx_height": 2}
    outputs = ["factor", "error_bound"]

    def field(frequency, distance, **options):
        return evaluate("field", outputs, frequency=frequency, distance=distance, **held, **options)

    grid = field(frequency, distance, tolerance=tolerance)
    expanded = [array.copy() for array in np.broadcast_arrays(frequency, distance)]
    single = field(*expanded, tolerance=tolerance)
    error = abs(grid["factor"] / field(*expanded, tolerance=1e-10)["factor"] - 1)
    assert (error <= grid["error_bound"]).all() and (grid["error_bound"] <= tolerance).all()
    # A fit and an integral agree to the tolerance, and not to the bit.
    assert (grid["factor"] != single["factor"]).mean() > 0.99
    alone = field(frequency, distance, tolerance=tolerance, threads=1)
    np.testing.assert_array_equal(alone["factor"], grid["factor"])


def test_arrays_of_heights_may_cross_the_surface() -> None:
    link = {"source": "HED", "frequency": 1e5, "tx_height": -20, "ground": "land"}
    heights, distances = np.linspace(-40, 40, 81), np.linspace(50, 90, 40)
    found = evaluate("vector-field", "hy", **link, rx_height=heights[:, None], distance=distances)
    swept = groundsweep.sweep(
        "vector-field", ["hy_re"], **link, rx_height=heights, distance=distances
    )
    # By reciprocity, Hy of a dipole along x is Ex of a loop along y, over -iωμ0.
    back = evaluate(
        "vector-field",
        "ey",
        **link | {"source": "vertical-loop", "tx_height": heights[:, None], "rx_height": -20},
        distance=distances,
        azimuth=90,
    )
    expected = back["ey"] / (2j * np.pi * 1e5 * 1.25663706212e-6)
    assert found["hy"] == pytest.approx(expected, rel=2e-7, abs=0)
    assert swept["hy_re"].values == pytest.approx(expected.real, abs=2e-7 * abs(expected).max())
    with pytest.raises(ValueError, match="tx_height: -20 m is inside the ground"):
        evaluate("vector-field", **link | {"ground": "perfect"}, rx_height=heights, distance=1)
