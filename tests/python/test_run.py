"""groundsweep.run, and the examples of docs/reference/python.md."""

import re

import groundsweep
import h5py
import numpy as np
import pytest

TOML = """
title = "A \\"quoted\\" $title$ in λ"
model = "surface-wave"
outputs = ["field_strength"]
[axes]
ground = ["sea", "my land"]
frequency = ["1 MHz", 2e6]
distance = [1000, 2000, 3000]
[grounds."my land"]
permittivity = 4
conductivity = inf
[[chart]]
at = { frequency = "2 MHz" }
"""
DICT = {
    "title": 'A "quoted" $title$ in λ',
    "model": "surface-wave",
    "outputs": ("field_strength",),
    "axes": {
        "ground": np.array(["sea", "my land"]),
        "frequency": ["1 MHz", np.float32(2e6)],
        "distance": np.arange(1, 4) * 1000,
    },
    "grounds": {"my land": {"permittivity": 4, "conductivity": np.inf}},
    "chart": [{"at": {"frequency": "2 MHz"}}],
}


@pytest.fixture
def config(tmp_path):
    (tmp_path / "a.toml").write_text(TOML, encoding="utf-8")
    return tmp_path / "a.toml"


def test_a_path_a_dict_and_the_command_line_make_the_same_atlas(cli, config, tmp_path):
    assert cli("run", config, "-o", "cli.h5").returncode == 0
    for name, source in {"path": config, "text": str(config), "dict": DICT}.items():
        atlas = groundsweep.run(source, tmp_path / name, threads=1)
        assert atlas.read_bytes() == (tmp_path / "cli.h5").read_bytes()


def test_overrides(config, tmp_path):
    overrides = {
        "axes.distance": np.array([5e3]),
        "fixed.method": "norton",
        "axes.frequency": [1e6],
    }
    with pytest.warns(UserWarning, match="a chart is left out"):
        atlas = groundsweep.run(config, tmp_path / "a.h5", overrides=overrides)
    inputs = {"frequency": 1e6, "distance": 5e3, "ground": "sea", "method": "norton"}
    expected = groundsweep.evaluate("surface-wave", **inputs)["field_strength"]
    with h5py.File(atlas) as file:
        assert file["field_strength"].shape == (2, 1, 1)
        assert file["field_strength"][0, 0, 0] == pytest.approx(expected)


def test_replaces_an_atlas_only_by_force(config, tmp_path):
    atlas = tmp_path / "a.h5"
    atlas.write_text("precious")
    with pytest.raises(ValueError, match="--force"):
        groundsweep.run(config, atlas)
    assert atlas.read_text() == "precious"
    assert h5py.is_hdf5(groundsweep.run(config, atlas, force=True))


def test_a_bad_file_has_the_command_lines_message(cli, config, tmp_path):
    config.write_text(TOML.replace("1 MHz", "1 MHs"), encoding="utf-8")
    for path in (config, tmp_path / "missing.toml"):
        with pytest.raises(ValueError) as error:
            groundsweep.run(path, tmp_path / "a.h5")
        assert f"groundsweep: {error.value}\n" == cli("run", path).stderr


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"model": "feild"}, '^config: model: unknown model "feild"; did you mean "field"'),
        ({"fixed": {"power": None}}, "^config: fixed.power: .* not NoneType"),
        ({"fixed": {"power": np.nan}}, "^config: fixed.power: "),
        ({"axes": {"power": np.ma.array([1, 2], mask=[0, 1])}}, "^config: axes.power: .*masked"),
        ({"fixed": {"power": type("Quantity", (float,), {"units": "kW"})(1)}}, "would be lost"),
        ({"fixed": {'a" = 1, "power': 1}}, "unknown input"),
    ],
)
def test_a_bad_dict_is_named_by_key(tmp_path, change, message):
    with pytest.raises(ValueError, match=message):
        groundsweep.run(DICT | change, tmp_path / "a.h5")
    assert not list(tmp_path.iterdir())


def test_ctrl_c_saves_the_work(interrupted, tmp_path):
    lists = "{'frequency': numpy.geomspace(1e6, 1e9, 9999), 'distance': numpy.arange(1, 9999)}"
    fixed = {"ground": "land", "tx_height": 1, "rx_height": 2}
    config = f"dict(model='field', outputs=['factor_db'], axes={lists}, fixed={fixed})"
    assert interrupted(f"groundsweep.run({config}, 'a.h5', threads=1)") == "interrupted 0\n"
    assert not (tmp_path / "a.h5").exists()
    with pytest.raises(ValueError, match="cannot resume: .*config"):
        groundsweep.run(DICT, tmp_path / "a.h5", resume=True)


def test_the_examples_of_the_manual(root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (root / "docs/reference/python.md").read_text(encoding="utf-8")
    names = {}
    exec("\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), names)
    # xarray, h5py and evaluate() each arrive at the same curve.
    np.testing.assert_array_equal(names["curve"].values, names["values"])
    inputs = {"frequency": "1 MHz", "ground": "land", "distance": names["distance"]}
    expected = groundsweep.evaluate("surface-wave", **inputs)["field_strength"]
    np.testing.assert_allclose(names["values"], expected, rtol=1e-9)
