"""Every way to give a ground: names, resistivity, and materials with their conditions."""

import math
import re
import signal

import h5py
import numpy as np
import pytest
from sweeps import clean_run, csv_rows, fault, write_config

CONDITIONS = ("temperature", "salinity", "moisture")
CONSTANTS = ("--outputs", "complex_permittivity,effective_conductivity,status")
# The other inputs of a point at 2 GHz, for each model that has a ground.
POINTS = {
    "ground": "",
    "surface-wave": "distance=20",
    "reflection": "elevation=20",
    "field": "tx_height=1 rx_height=2 distance=20",
    "dipole-impedance": "height=0.2",
    "standard-field": "tx_height=1 rx_height=2 distance=20",
    "site-attenuation": "tx_height=1 distance=3",
    "antenna-gain": "screen_radius=0.3 elevation=20",
}


@pytest.fixture
def evaluate(groundsweep):
    """The rows that `eval` prints for some words, and for the text of a point file."""

    def run(words, *options, points=None):
        options += ("--format", "csv") + (("--input", "-") if points else ())
        return csv_rows(groundsweep("eval", *words.split(), *options, input=points).stdout)

    return run


@pytest.fixture
def sweep(groundsweep, tmp_path):
    """Runs the text of a config, and returns the atlas's datasets and their attributes."""

    def run(text):
        (tmp_path / "some.toml").write_text(text, encoding="utf-8")
        groundsweep("run", "some.toml", "--force")
        with h5py.File(tmp_path / "some.h5") as atlas:
            return {k: v[()] for k, v in atlas.items()}, {k: {**v.attrs} for k, v in atlas.items()}

    return run


@pytest.fixture(scope="module")
def oracle(root):
    return csv_rows((root / "tests/data/materials.csv").read_text())


def permittivity(row):
    return complex(float(row["complex_permittivity_re"]), float(row["complex_permittivity_im"]))


def constants(row):
    return float(row["complex_permittivity_re"]), float(row["effective_conductivity"])


def assert_matches_oracle(value, status, row):
    expected = [float(row["expected_re"]), float(row["expected_im"])]
    assert [value.real, value.imag] == pytest.approx(expected, rel=1e-9, abs=0, nan_ok=True), row
    assert status == (2 if math.isnan(expected[0]) else float(row["flagged"])), row


def test_named_materials_match_the_oracle(evaluate, oracle):
    names = ("material", "frequency", *CONDITIONS, "expected_re", "expected_im", "flagged")
    lines = [",".join(row[name] for name in names) for row in oracle if row["material"]]
    rows = evaluate("ground", *CONSTANTS, points="\n".join([",".join(names), *lines]))
    assert len(rows) == len(lines) and len({row["material"] for row in rows}) == 12
    for row in rows:
        assert_matches_oracle(permittivity(row), int(row["status"]), row)


def test_soils_of_any_texture_match_the_oracle(sweep, oracle):
    soils = [row for row in oracle if not row["material"]]
    text = 'model = "ground"\noutputs = ["complex_permittivity"]\n'
    for i, row in enumerate(soils):
        keys = ("sand", "clay", "silt", "temperature", "moisture")
        text += f"grounds.soil{i} = {{ {', '.join(f'{key} = {row[key]}' for key in keys)} }}\n"
    text += f"axes.ground = {[f'soil{i}' for i in range(len(soils))]}\n"
    atlas, _ = sweep(text + f"axes.frequency = {[float(row['frequency']) for row in soils]}\n")
    assert set(atlas["status"].diagonal()) == {0, 1, 2}
    for i, row in enumerate(soils):
        value = permittivity({k: v[i, i] for k, v in atlas.items() if k.startswith("complex")})
        assert_matches_oracle(value, atlas["status"][i, i], row)


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("ground=free-space", (1, 0)),
        ("ground=very-good-soil", (20, 0.0303)),
        ("ground=very-good", (20, 0.0303)),
        ("ground=average-soil", (13, 0.005)),
        ("ground=Average", (13, 0.005)),
        ("ground=poor-soil", (13, 0.002)),
        ("ground=poor", (13, 0.002)),
        ("ground=very-poor-soil", (5, 0.001)),
        ("ground=very_poor", (5, 0.001)),
        ("ground=sea-water", (70, 5)),
        ("permittivity=15 resistivity=80", (15, 0.0125)),
        ("permittivity=15 resistivity=80Ω·m", (15, 0.0125)),
        ("permittivity=15 resistivity=inf", (15, 0)),
        ("permittivity=15 resistivity=0", (15, math.inf)),
        ("material=concrete", (5.24, 0.0462)),
    ],
)
def test_a_ground_has_its_constants(evaluate, words, expected):
    (row,) = evaluate(f"ground frequency=1GHz {words}", *CONSTANTS)
    assert constants(row) == pytest.approx(expected, rel=1e-12)


def test_wet_ground_as_a_material_has_the_skin_depth_of_microwaves(evaluate):
    (row,) = evaluate("ground frequency=3GHz material=wet-ground")
    assert float(row["skin_depth"]) == pytest.approx(0.0375, abs=5e-5)


@pytest.mark.parametrize(
    ("material", "defaults"),
    [
        ("sea-water", "temperature=20°C salinity=35g/kg"),
        ("pure-water", "temp=20C"),
        ("ice", "temperature=-10"),
        ("loam", "temperature=20 moisture=20%"),
    ],
)
def test_conditions_have_defaults_which_are_not_echoed(groundsweep, evaluate, material, defaults):
    point = f"ground frequency=1GHz material={material}"
    (plain,), (given,) = evaluate(point, *CONSTANTS), evaluate(f"{point} {defaults}", *CONSTANTS)
    assert permittivity(plain) == permittivity(given)
    assert "temperature" in given
    assert "temperature" not in groundsweep("eval", *point.split()).stdout


@pytest.mark.parametrize(
    ("words", "inside", "outside"),
    [
        ("material=sea-water frequency=1GHz temperature=", "-4", "-4.1"),
        ("material=sea-water frequency=1GHz salinity=", "40", "40.1"),
        ("material=pure-water frequency=1GHz temperature=", "40", "40.1"),
        ("material=pure-water frequency=", "1000GHz", "1001GHz"),
        ("material=ice frequency=1GHz temperature=", "0", "0.1"),
        ("material=ice frequency=1GHz temperature=", "-60", "-61"),
        ("material=ice frequency=", "1000GHz", "1001GHz"),
        ("material=loam frequency=1GHz temperature=", "-4", "-5"),
        ("material=concrete frequency=", "100GHz", "101GHz"),
        ("material=asphalt frequency=", "40GHz", "41GHz"),
        ("material=wet-ground frequency=", "1GHz", "999MHz"),
    ],
)
def test_a_formula_is_flagged_and_extrapolated_past_its_range(evaluate, words, inside, outside):
    (good,), (flagged,) = (evaluate(f"ground {words}{v}", *CONSTANTS) for v in (inside, outside))
    assert (good["status"], flagged["status"]) == ("0", "1")
    assert permittivity(flagged) == pytest.approx(permittivity(good), rel=0.02)


@pytest.mark.parametrize("model", POINTS)
def test_every_method_takes_a_material_and_its_flags(groundsweep, evaluate, model):
    point = f"{model} frequency=2GHz {POINTS[model]}"
    (soil,) = evaluate("ground frequency=2GHz material=loam temperature=41", *CONSTANTS)
    same = "permittivity={} conductivity={}".format(*constants(soil))
    table = groundsweep("models", model).stdout.partition("\nMethod ")[2].partition("\n\n")[0]
    for method in [f"method={line.split()[0]}" for line in table.splitlines()[1:]] or [""]:
        (expected,) = evaluate(f"{point} {method} {same}")
        points = "material,temperature,moisture\nloam,41,0.2\nloam,20,0\nloam,41,0.2"
        warm, dry, again = evaluate(f"{point} {method}", points=points)
        outputs = [name for name in expected if name in warm and name != "status"]
        outputs = outputs[len(f"{point} {method}".split()) - 1 :]
        assert outputs and warm["status"] == max("1", expected["status"]) and dry["status"] == "2"
        for name in outputs:
            close = pytest.approx(float(expected[name]), rel=1e-7, nan_ok=True)
            assert (float(warm[name]), float(again[name])) == (close, close), name
            assert math.isnan(float(dry[name])), name


def test_status_alone_has_a_materials_flag(evaluate):
    points = "material,frequency\nconcrete,1e9\nconcrete,1e8\nwet-ground,1e13"
    rows = evaluate("ground", "--outputs", "status", points=points)
    assert [row["status"] for row in rows] == ["0", "1", "2"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("material=ice salinity=3", '"ice" does not take "salinity"; it takes only temperature'),
        ("material=pure-water salinity=0", '"pure-water" does not take "salinity"'),
        ("material=sea-water moisture=0.1", '"sea-water" does not take "moisture"'),
        ("material=concrete temperature=5", '"concrete" does not take "temperature"'),
        ("ground=sea temperature=5", 'the ground "sea" does not take "temperature"'),
        ("eps_r=4 sigma=1 moisture=0.1", 'only a material takes "moisture"'),
        ("ground=sea material=ice", "the same input twice"),
        ("eps_r=4 sigma=1 resistivity=1", "the same input twice"),
        ("eps_r=4 resistivity=-1", 'resistivity: "-1" is negative'),
        ("eps_r=4 resistivity=80ohm", "an impedance, but a resistivity is needed"),
        ("material=loam moisture=20", "it must be from 0 to 1"),
        ("material=ice temperature=263K", "convert it to °C"),
        ("material=ice temperature=", "temperature: the value is missing"),
        ("ground=sand", 'unknown ground "sand"; use sea, sea-low-salinity, '),
        ("ground=loam", 'give it as material = "loam"'),
        ("material=land", 'give it as ground = "land"'),
        ("material=conrete", 'did you mean "concrete"?'),
        ("ground=-", "use sea, "),
    ],
)
def test_a_bad_ground_is_refused_by_name(groundsweep, words, cause):
    assert cause in groundsweep("eval", "ground", "freq=1GHz", *words.split(), status=2).stderr


@pytest.mark.parametrize(
    ("words", "points", "cause"),
    [
        ("", "material,salinity\nsea-water,5\nice,5", 'stdin:3: row 3: the material "ice" does'),
        ("salinity=5", "material\nsea-water\nice", 'stdin:3: row 3: the material "ice" does not'),
        ("material=ice", "salinity\n5", 'stdin:1: the material "ice" does not take "salinity"'),
        ("", "material,salinity\nice,\nsea-water,", '3: the salinity of "sea-water" is missing'),
        ("material=ice temp=-5", "temperature\n-3", '"temperature" is given twice'),
        ("", "material,temperature (°F)\nice,5", "convert it to °C"),
    ],
)
def test_a_bad_row_of_materials_is_named(groundsweep, words, points, cause):
    words = ["ground", "freq=1GHz", *words.split(), "--input", "-"]
    assert cause in groundsweep("eval", *words, input=points, status=2).stderr


@pytest.mark.parametrize(
    ("points", "words"),
    [
        ("eps_r,Resistivity (ohm m)\n9,50", "eps_r=9 resistivity=50"),
        ("resistivity_ohm_m,eps_r\n50,9", "eps_r=9 resistivity=50"),
        ("Material;Moisture;Temp\n-;%;°C\nLoam;12,5;8", "material=loam moisture=0.125 temp=8"),
        ("salinity_g_kg,material\n7,Sea Water", "material=sea-water salinity=7"),
    ],
)
def test_the_new_inputs_may_be_columns(evaluate, points, words):
    (row,) = evaluate("ground freq=1GHz", *CONSTANTS, points=points)
    assert permittivity(row) == permittivity(*evaluate(f"ground freq=1GHz {words}", *CONSTANTS))


@pytest.mark.parametrize(
    ("words", "points"),
    [
        ("ground freq=1MHz", "ground,{}\nsea,{}"),
        ("ground ground=sea", "{},freq\n{},1e6"),
        ("ground freq=1MHz", "eps_r,sigma_mS_m,{}\n4,1,{}"),
        ("ground ground=sea", "freq;{}\nMHz;°F\n1.5;{}\n2,500;1,5"),
    ],
)
def test_beside_a_ground_a_column_with_a_new_name_is_passed_through(groundsweep, words, points):
    def outcome(heading, cell):
        options = {"input": points.format(heading, cell), "status": None}
        result = groundsweep("eval", *words.split(), "--input", "-", **options)
        return result.returncode, result.stdout.replace(heading, "Remark"), result.stderr

    cells = {"material": "ice", "Temperature (C)": "mild", "moisture": "40", "resistivity": "-1"}
    for heading, cell in cells.items():
        assert outcome(heading, cell) == outcome("Remark", cell)


def test_a_column_replaces_the_default_ground_only_if_it_names_a_material(groundsweep, evaluate):
    point = "site-attenuation freq=1GHz distance=3 tx_height=1"
    metal, concrete = (evaluate(f"{point} {g}")[0]["nsa"] for g in ("", "material=concrete"))
    assert evaluate(point, points="material\nconcrete")[0]["nsa"] == concrete != metal
    points = "polarization,material,resistivity\nV,steel,1e-7"
    result = groundsweep("eval", *point.split(), "--input", "-", input=points)
    assert csv_rows(result.stdout)[0]["nsa"] == metal
    assert '"material" and "resistivity" are passed through' in result.stderr


@pytest.mark.parametrize(
    ("defined", "used"),
    [("free-space", "free-space"), ("free_space", "free-space"), ("Poor", "poor"), ("ice", "ice")],
)
def test_a_configs_own_ground_wins_over_a_new_name(sweep, defined, used):
    atlas, _ = sweep(f"""model = "ground"
        outputs = ["complex_permittivity"]
        grounds.{defined} = {{ permittivity = 2.5, conductivity = 0 }}
        axes = {{ ground = ["{used}"], frequency = [1e6] }}""")
    assert (atlas["ground"][0].decode(), atlas["complex_permittivity_re"][0, 0]) == (defined, 2.5)


def test_one_axis_may_hold_every_kind_of_ground(sweep, evaluate):
    atlas, attributes = sweep("""model = "ground"
        outputs = ["complex_permittivity"]
        axes = { wavelength = [0.1, 1, 10], ground = ["poor", "baltic", "rock", "dune"] }
        [grounds]
        baltic = { material = "Sea Water", salinity = 7 }
        rock = { permittivity = 5, resistivity = "2000 ohm-m" }
        dune = { permittivity = 3, loss_tangent = 0.1 }""")
    same = [
        "ground=poor",
        "material=sea-water salinity=7",
        "eps_r=5 sigma=5e-4",
        "eps_r=3 loss_tangent=0.1",
    ]
    values = atlas["complex_permittivity_re"] + 1j * atlas["complex_permittivity_im"]
    for column, words in zip(values.T, same, strict=True):
        rows = evaluate(f"ground {words}", *CONSTANTS, points="wavelength\n0.1\n1\n10")
        assert list(column) == pytest.approx([permittivity(row) for row in rows], rel=1e-14)
    assert values[:, 3] == pytest.approx(3 - 0.3j)
    np.testing.assert_equal(attributes["ground"]["permittivity"], [13, np.nan, 5, 3])
    np.testing.assert_equal(attributes["ground"]["salinity"], [np.nan, 7, np.nan, np.nan])


def test_a_condition_that_a_definition_leaves_open_may_be_an_axis(sweep):
    text = 'model = "ground"\nfixed.frequency = 1e9\n'
    texture = "sand = 40, clay = 20, silt = 40"
    swept, attributes = sweep(f"""{text}grounds.a = {{ {texture} }}
        axes = {{ ground = ["a"], moisture = [0.3] }}""")
    fixed, _ = sweep(f'{text}grounds.a = {{ {texture}, moisture = 0.3 }}\naxes.ground = ["a"]')
    assert swept["skin_depth"].item() == fixed["skin_depth"].item()
    assert attributes["ground"]["temperature"] == [20] and "moisture" not in attributes["ground"]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (
            'axes.material = ["loam", "ice"]\nfixed.moisture = 0.1',
            ':4: fixed.moisture: the material "ice" does not take "moisture"',
        ),
        (
            'axes.temp = [1]\naxes.ground = ["a"]\ngrounds.a = { material = "ice", temp = -3 }',
            ':3: axes.temp: the material "a" does not take "temperature"; [grounds] has set it',
        ),
        ('grounds.a = { material = "ice", salinity = 3 }', 'a.salinity: the material "ice" does'),
        ("grounds.a = { eps_r = 3, sigma = 1, temperature = 3 }", 'the ground "a" does not take'),
        ("grounds.a = { sand = 0.4, clay = 0.2, silt = 0.4 }", "add up to 1, not to 100"),
        ("grounds.a = { sand = 40, clay = 60 }", "or sand, clay and silt"),
        ('grounds.a = { material = "loam", eps_r = 4 }', "a ground takes permittivity with"),
        ("grounds.a = { material = 3 }", "a.material: must be one name in quotes"),
        (
            'grounds.a.layers = [{ thickness = 1, ground = "sea" }]',
            "nothing lies under the last layer",
        ),
        (
            'grounds.a = { temperature = -5, layers = [{ material = "ice" }] }',
            "put it in the layer",
        ),
    ],
)
def test_a_bad_ground_in_a_config_is_refused_at_its_place(groundsweep, tmp_path, lines, cause):
    (tmp_path / "bad.toml").write_text(f'model = "ground"\naxes.frequency = [1e9]\n{lines}')
    assert cause in groundsweep("run", "bad.toml", status=2).stderr


SOILS = {
    "distance": '{ from = 5, to = 200, points = 40, spacing = "log" }',
    "moisture": "{ from = 0, to = 0.35, points = 8 }",
    "material": '["loam", "silty-clay"]',
    "frequency": '{ from = "10 MHz", to = "30 MHz", points = 8 }',
    "temperature": "[10, 45]",
    "rx_height": "[2]",
}


def test_an_exact_sweep_over_materials_agrees_with_its_points(groundsweep, tmp_path, evaluate):
    groundsweep("run", write_config(tmp_path, SOILS, "exact"))
    stored = csv_rows(groundsweep("export", "sweep.h5").stdout)[::7]
    lines = [",".join(SOILS), *(",".join(row[name] for name in SOILS) for row in stored)]
    fresh = evaluate("field tx_height=7", "--outputs", "factor_db,status", points="\n".join(lines))
    assert {row["status"] for row in stored} == {"0", "1", "2"}
    for swept, alone in zip(stored, fresh, strict=True):
        level = pytest.approx(float(alone["factor_db"]), abs=2e-6, nan_ok=True)
        assert (float(swept["factor_db"]), swept["status"]) == (level, alone["status"])


def test_an_atlas_of_materials_is_like_any_other(groundsweep, program, tmp_path):
    write_config(tmp_path, SOILS)
    expected = clean_run(groundsweep, tmp_path)
    groundsweep("run", "sweep.toml", env=fault(program, 9, "kill"), status=-signal.SIGKILL)
    groundsweep("run", "sweep.toml", "--resume")
    for index in range(2):
        groundsweep("run", "sweep.toml", "--shard", f"{index}/2")
    groundsweep("merge", "sweep.0-of-2.shard", "sweep.1-of-2.shard", "-o", "merged.h5")
    assert (tmp_path / "sweep.h5").read_bytes() == (tmp_path / "merged.h5").read_bytes() == expected
    groundsweep("verify", "sweep.h5")
    assert "temperature (2): 10 °C, 45 °C" in groundsweep("info", "sweep.h5").stdout
    picked = groundsweep("export", "sweep.h5", "material=Silty Clay", "temperature=45C").stdout
    assert len(csv_rows(picked)) == 40 * 8 * 8


def test_the_examples_of_the_manual(root, evaluate, sweep):
    page = (root / "docs/guide/grounds.md").read_text(encoding="utf-8")
    examples = dict(re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL))
    command = examples["sh"].replace("\\", "").removeprefix("groundsweep eval")
    rows = evaluate(command) + evaluate("ground frequency=2GHz", points=examples["csv"])
    assert [row["status"] for row in rows] == ["0"] * 4
    assert not sweep(examples["toml"])[0]["status"].any()
